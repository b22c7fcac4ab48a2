<script lang="ts">
	import { formatNumber } from '$lib/i18n/format';
	import { t } from '$lib/i18n/game';
	import Button from '$lib/ui/Button.svelte';
	import PlanetPicture from '$lib/ui/Planet.svelte';
	import { useBoard } from '../board.svelte';
	import type { World } from '../model/atlas';
	import { cargoes } from '../model/formulas';
	import Figures, { type Figure } from '../parts/Figures.svelte';
	import NameDialog from '../parts/NameDialog.svelte';
	import Sheet from '../parts/Sheet.svelte';
	import { ownerText, productText, term } from '../words';
	import Colonise from './Colonise.svelte';
	import Heading from './Heading.svelte';
	import PlanetEvents from './PlanetEvents.svelte';
	import PlanetRoutes from './PlanetRoutes.svelte';
	import PlanetShips from './PlanetShips.svelte';
	import Production from './Production.svelte';

	let { world, onclose }: { world: World; onclose: () => void } = $props();

	const board = useBoard();
	const { planet, number } = $derived(world);
	const isMine = $derived(world.standing === 'mine');
	let renaming = $state(false);

	const figures = $derived.by((): Figure[] => {
		if (!planet) return [];
		const next = board.order?.isChecked
			? board.order.forecast?.planets.find((row) => row.number === number)
			: undefined;
		const figure = (key: 'population' | 'industry' | (typeof cargoes)[number]): Figure => ({
			label: term(key),
			value: formatNumber(planet[key], planet[key] < 100 ? 2 : 0),
			change: next && next[key] - planet[key]
		});
		const land = (['size', 'resources'] as const).map((key) => ({ label: term(key), value: planet[key] }));
		if (!planet.owner) return [...land, figure('capital'), figure('materials')];
		return [
			...(['population', 'industry'] as const).map((key) => ({
				...figure(key),
				share: planet[key] / planet.size
			})),
			{ label: term('points'), value: formatNumber(planet.points, 1) },
			...cargoes.map(figure),
			...land,
			...(isMine ? [] : [{ label: term('product'), value: productText(planet) }])
		];
	});
</script>

<Sheet label={t('inspector')} {onclose}>
	{#snippet header()}
		<div class="picture" class:unknown={!planet}><PlanetPicture seed="planet {number} {world.x}" /></div>
		<Heading title={world.name}>
			{ownerText(world)}{world.name === `#${number}` ? '' : ` · #${number}`}
			{#if planet?.owner && !isMine}· {term(world.standing === 'enemy' ? 'war' : 'peace')}{/if}
		</Heading>
		{#if isMine && board.order}
			<Button variant="ghost" small icon="edit" label={t('act.rename')} onclick={() => (renaming = true)} />
		{/if}
	{/snippet}

	{#if !planet?.owner && board.order}<Colonise {world} order={board.order} />{/if}
	{#if planet}
		<Figures {figures} columns={planet.owner ? 3 : 2} />
	{:else}
		<p class="muted">{t('planet.unidentified')}</p>
	{/if}
	<PlanetEvents {number} />
	{#if planet && isMine}<Production {planet} />{/if}
	<PlanetShips {number} />
	{#if isMine}<PlanetRoutes {number} />{/if}
</Sheet>

{#if renaming}
	<NameDialog
		title={t('planet.rename')}
		kind="planet"
		initial={planet?.name.replace('#', '') ?? ''}
		onname={(name) => board.give({ rename_planet: { planet: number, name } })}
		onclose={() => (renaming = false)}
	/>
{/if}

<style>
	.picture {
		display: grid;
		flex: none;
		width: 4.75rem;
		margin: -0.5rem 0 -0.5rem -0.75rem;
	}

	.unknown {
		filter: grayscale(1) brightness(0.55);
	}
</style>
