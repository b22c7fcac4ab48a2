<script lang="ts">
	import { formatNumber } from '$lib/i18n/format';
	import { t } from '$lib/i18n/orders';
	import { useBoard } from '../board.svelte';
	import { groupBy, sum } from '../model/atlas';
	import { techs } from '../model/formulas';
	import Figures from '../parts/Figures.svelte';
	import PlanetLink from '../parts/PlanetLink.svelte';
	import type { Forecast } from '../wire/types';
	import { shipsText, term } from '../words';

	let { forecast, isFresh }: { forecast: Forecast; isFresh: boolean } = $props();

	const board = useBoard();

	const figures = $derived([
		...(['population', 'industry'] as const).map((key) => ({
			label: term(key),
			value: formatNumber(forecast[key], 0),
			change:
				forecast[key] - (board.report.players.find(({ name }) => name === board.report.race)?.[key] ?? 0)
		})),
		...techs.map((tech) => ({
			label: term(tech),
			value: forecast.tech[tech],
			change: forecast.tech[tech] - board.atlas.tech[tech]
		}))
	]);
	const built = $derived(
		[
			...groupBy(
				forecast.planets.filter((row) => row.product === 'ship' && row.output > 0),
				(row) => row.product_name
			)
		].map(([ship_class, yards]) => shipsText({ ship_class, ships: sum(yards, (yard) => yard.output) }))
	);
	const destinations = $derived([...new Set(forecast.arrivals.map((arrival) => arrival.planet))]);
</script>

<section class="stack">
	<h3>{t('forecast', { turn: forecast.turn })}</h3>
	<Figures {figures} columns={2} />
	{#if built.length > 0}<p><span class="muted">{t('forecast.built')}</span> {built.join(', ')}</p>{/if}
	{#if destinations.length > 0}
		<p class="row">
			<span class="muted">{t('forecast.arrivals')}</span>
			{#each destinations as planet (planet)}<PlanetLink {planet} />{/each}
		</p>
	{/if}
	<p class="muted">{t(isFresh ? 'forecast.caveat' : 'forecast.stale')}</p>
</section>
