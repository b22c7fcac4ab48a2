<!-- @component A player's diplomatic mail in one game. It fills its parent's height. -->
<script lang="ts">
	import { raceColor } from '$lib/ui/seeded';
	import { setColorOf } from './colors';
	import Mailbox from './Mailbox.svelte';

	interface Props {
		gameId: string;
		myRace: string;
		/** The races that may be written to. */
		races: string[];
		colorOf?: (race: string) => string;
	}

	let { gameId, myRace, races, colorOf = raceColor }: Props = $props();

	setColorOf((race) => colorOf(race));
</script>

<div>
	{#key gameId}<Mailbox {gameId} {myRace} races={races.filter((race) => race !== myRace)} />{/key}
</div>

<style>
	div {
		height: 100%;
		container-type: inline-size;
	}
</style>
