<!-- @component The map with its tools and the inspector of what is selected. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import { t } from '$lib/i18n/game';
	import { slot } from '$lib/storage';
	import Button from '$lib/ui/Button.svelte';
	import { useBoard } from '../board.svelte';
	import Inspector from '../inspect/Inspector.svelte';
	import { isShortcut, phone } from '../parts/device';
	import AimBar from './AimBar.svelte';
	import MapLayers from './MapLayers.svelte';
	import MapSearch from './MapSearch.svelte';
	import type { Layers } from './scene';
	import StarMap from './StarMap.svelte';

	let { hidden, guide }: { hidden: boolean; guide?: Snippet } = $props();

	const board = useBoard();
	const remembered = slot<Layers>('localStorage', 'map-layers');
	let layers = $state.raw<Layers>({
		flights: true,
		approaching: true,
		routes: true,
		flightRange: true,
		sightRange: false,
		combat: true,
		...remembered.read()
	});
	let layersOpen = $state(false);
	let map: StarMap;
	let search: MapSearch;

	const inspecting = $derived(board.selected !== undefined && !board.aim && !board.orderOpen);
	const aimBarHeight = 150;
	let height = $state(0);
	const covered = $derived({
		x: inspecting && !phone.current ? 380 : 0,
		y: board.aim ? aimBarHeight : inspecting && phone.current ? height * 0.56 : 0
	});

	function stepThroughPlanets(step: number): void {
		const planets = board.position.my_planets;
		const index = planets.findIndex((planet) => board.atlas.worlds.get(planet.number) === board.selected);
		const next = planets.at((Math.max(index, -step) + step) % planets.length);
		if (next) board.show({ planet: next.number });
	}

	function onkeydown(event: KeyboardEvent): void {
		if (hidden || event.defaultPrevented || document.querySelector('dialog[open]')) return;
		if (event.key === 'Escape') {
			if (board.aim) board.aim = undefined;
			else if (layersOpen) layersOpen = false;
			else board.selection = undefined;
		}
		if (!isShortcut(event) || event.ctrlKey || event.metaKey) return;
		// By the key's place, so that they also work in a Russian layout.
		if (event.code === 'Slash' || event.key === '/') search.focus();
		else if (event.code === 'BracketRight') stepThroughPlanets(1);
		else if (event.code === 'BracketLeft') stepThroughPlanets(-1);
		else return;
		event.preventDefault();
	}
</script>

<svelte:window {onkeydown} />

<div class="map" class:hidden inert={hidden} bind:clientHeight={height}>
	<StarMap bind:this={map} {layers} {covered} />
	<div class="corner">
		<div class="tools">
			<MapSearch bind:this={search} />
			<Button small icon="planet" label={t('map.home')} onclick={() => map.home()} />
			<Button small icon="plus" label={t('map.zoomIn')} onclick={() => map.zoom(1.5)} />
			<Button small icon="minus" label={t('map.zoomOut')} onclick={() => map.zoom(1 / 1.5)} />
			<Button small aria-expanded={layersOpen} onclick={() => (layersOpen = !layersOpen)}>
				{t('map.layers')}
			</Button>
		</div>
		{#if layersOpen}
			<MapLayers {layers} onchange={(next) => remembered.write((layers = next))} />
		{:else if !board.aim && !(inspecting && phone.current)}
			{@render guide?.()}
		{/if}
	</div>
	{#if board.aim}
		<div class="aim"><AimBar aim={board.aim} /></div>
	{:else if inspecting}
		<Inspector />
	{/if}
</div>

<style>
	.map {
		position: absolute;
		inset: 0;
		overflow: clip;
	}

	.hidden {
		visibility: hidden;
	}

	.corner {
		position: absolute;
		inset: var(--space-3);
		display: flex;
		flex-direction: column;
		align-items: start;
		gap: var(--space-2);
		pointer-events: none;
	}

	.corner > :global(*) {
		max-width: 100%;
		pointer-events: auto;
	}

	.tools {
		display: flex;
		gap: var(--space-1);
	}

	.aim {
		position: absolute;
		inset: auto var(--space-2) var(--space-3);
		max-width: 30rem;
		margin: auto;
	}
</style>
