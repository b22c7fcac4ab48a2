<script lang="ts">
	import { useBoard } from '../board.svelte';
	import PlanetLink from '../parts/PlanetLink.svelte';
	import type { Fleet, Group } from '../wire/types';
	import { arrivalText, lightYears } from '../words';

	let { ships }: { ships: Group | Fleet } = $props();

	const board = useBoard();
</script>

{#if ships.distance > 0}
	<div>
		<p>
			<PlanetLink planet={ships.origin} /> → <PlanetLink planet={ships.planet} /> · {lightYears(
				ships.distance
			)}
		</p>
		<p class="muted">{arrivalText(ships.arrival_turn, board.report.turn)}</p>
	</div>
{/if}
