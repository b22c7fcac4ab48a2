<script lang="ts">
	import { useBoard } from '../board.svelte';
	import Page from '../parts/Page.svelte';
	import Tabs from '../parts/Tabs.svelte';
	import { term } from '../words';
	import GroupTable from './GroupTable.svelte';
	import PlanetTable from './PlanetTable.svelte';

	const board = useBoard();
	const labels = $derived({
		planets: `${term('planets')} · ${board.position.my_planets.length}`,
		groups: `${term('groups')} · ${board.position.my_groups.length}`
	});
</script>

<Page name="empire">
	<Tabs {labels} bind:value={board.empireTab} />
	{#if board.empireTab === 'planets'}<PlanetTable />{:else}<GroupTable />{/if}
</Page>
