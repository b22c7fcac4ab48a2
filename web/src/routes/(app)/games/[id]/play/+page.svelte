<script lang="ts">
	import { page } from '$app/state';
	import Play from '$lib/game/shell/Play.svelte';
	import { session } from '$lib/session/session.svelte';

	const gameId = $derived(page.params.id);
</script>

{#if gameId && session.userId}
	{#key `${gameId} ${session.userId}`}<Play {gameId} userId={session.userId} />{/key}
{/if}
