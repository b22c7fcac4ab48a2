<!-- @component How a design fares, shot for shot, against a foreign class in the report. -->
<script lang="ts">
	import { t } from '$lib/i18n/game';
	import { useBoard } from '../board.svelte';
	import { raceName } from '../model/atlas';
	import { killChance, shipFigures, type ShipFigures } from '../model/formulas';
	import Figures from '../parts/Figures.svelte';
	import { percent } from '../words';

	let { ship }: { ship: ShipFigures } = $props();

	const board = useBoard();
	const classes = $derived(board.report.foreign_ship_classes);
	let chosen = $state(0);

	const enemy = $derived.by(() => {
		const design = classes.at(chosen) ?? classes[0];
		const { foreign_groups, players } = board.report;
		// Ships that are in sight show their own levels; otherwise assume the race's latest.
		const seen = foreign_groups.find(
			(group) => group.race === design.race && group.ship_class === design.name
		);
		const tech = seen?.tech ?? players.find((player) => raceName(player) === design.race)?.tech;
		return shipFigures(design, tech ?? board.atlas.tech, seen?.load);
	});
</script>

<section class="stack">
	<h3>{t('odds')}</h3>
	{#if classes.length === 0}
		<p class="muted small">{t('odds.none')}</p>
	{:else}
		<select aria-label={t('odds')} bind:value={chosen}>
			{#each classes as { race, name }, index (index)}<option value={index}>{race} · {name}</option>{/each}
		</select>
		{@const odds = [
			{ label: t('odds.mine'), share: killChance(ship.attack, enemy.defence) },
			{ label: t('odds.theirs'), share: killChance(enemy.attack, ship.defence) }
		]}
		<Figures columns={2} figures={odds.map((figure) => ({ ...figure, value: percent(figure.share) }))} />
	{/if}
</section>

<style>
	section {
		--gap: var(--space-2);
	}
</style>
