<script lang="ts">
	import { useBoard } from '../board.svelte';
	import FleetInspector from './FleetInspector.svelte';
	import GroupInspector from './GroupInspector.svelte';
	import PlanetInspector from './PlanetInspector.svelte';

	const board = useBoard();
	const { selected } = $derived(board);
	const onclose = (): void => (board.selection = undefined);
</script>

{#key board.selection}
	{#if selected && 'standing' in selected}
		<PlanetInspector world={selected} {onclose} />
	{:else if selected && 'id' in selected}
		<GroupInspector group={selected} {onclose} />
	{:else if selected}
		<FleetInspector fleet={selected} {onclose} />
	{/if}
{/key}
