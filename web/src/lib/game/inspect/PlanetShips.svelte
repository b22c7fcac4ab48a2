<script lang="ts">
	import { t } from '$lib/i18n/game';
	import Button from '$lib/ui/Button.svelte';
	import { useBoard } from '../board.svelte';
	import { berthOf, canLaunch } from '../model/atlas';
	import Race from '../parts/Race.svelte';
	import RowButton from '../parts/RowButton.svelte';
	import type { Fleet, Group } from '../wire/types';
	import { cargoText, courseText, shipsText, techText } from '../words';
	import { aimFleet, aimGroups } from './actions';

	let { number }: { number: number } = $props();

	const board = useBoard();
	const { atlas } = $derived(board);
	const units = $derived([
		...atlas.report.my_fleets,
		...atlas.report.my_groups.filter((group) => !group.fleet)
	]);
	const present = $derived(units.filter((unit) => berthOf(unit) === number));
	const inbound = $derived(units.filter((unit) => unit.planet === number && unit.distance > 0));
	const visitors = $derived(
		atlas.foreignAt(number).toSorted((a, b) => b.ships * b.full_mass - a.ships * a.full_mass)
	);

	function noteOf(unit: Group | Fleet): string {
		const contents = 'id' in unit ? cargoText(unit) : t('ships', { count: unit.ships });
		const course =
			berthOf(unit) === number ? courseText(unit, atlas) : t('map.arrival', { turn: unit.arrival_turn });
		const note = [contents, unit.state !== 'in_orbit' && course].filter(Boolean).join(' · ');
		// Groups of one class differ in little but their technology.
		return note || ('id' in unit ? techText(unit.tech) : '');
	}
</script>

{#snippet list(title: string, listed: (Group | Fleet)[])}
	{#if listed.length > 0}
		<section class="stack">
			<h3>{title}</h3>
			{#each listed as unit ('id' in unit ? unit.id : unit.name)}
				{@const name = 'id' in unit ? shipsText(unit) : unit.name}
				<div class="unit">
					<RowButton
						title={name}
						note={noteOf(unit)}
						onclick={() => (board.selection = 'id' in unit ? { group: unit.id } : { fleet: unit.name })}
					/>
					{#if board.order && canLaunch(unit) && unit.state === 'in_orbit'}
						<Button
							variant="ghost"
							small
							icon="send"
							label={t('aim.send', { what: name })}
							onclick={() => board.startAim('id' in unit ? aimGroups([unit]) : aimFleet(unit))}
						/>
					{/if}
				</div>
			{/each}
		</section>
	{/if}
{/snippet}

{@render list(t('planet.inOrbit'), present)}
{@render list(t('planet.inbound'), inbound)}
{#if visitors.length > 0}
	<section class="stack">
		<h3>{t('legend.foreignShips')}</h3>
		{#each visitors as group, index (index)}
			<div class="visitor">
				<Race name={group.race} />
				<p>{shipsText(group)}<br /><span class="muted numeric">{techText(group.tech)}</span></p>
			</div>
		{/each}
	</section>
{/if}

<style>
	.unit {
		display: flex;
		align-items: center;
		gap: var(--space-1);
	}

	.visitor p {
		text-align: right;
		line-height: 1.25;
	}

	.visitor {
		display: flex;
		align-items: center;
		justify-content: space-between;
		column-gap: var(--space-2);
	}

	.visitor span {
		font-size: var(--text-xs);
	}
</style>
