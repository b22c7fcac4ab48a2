<script lang="ts">
	import type { Snippet } from 'svelte';
	import ListRow from '$lib/ui/ListRow.svelte';
	import Planet from '$lib/ui/Planet.svelte';

	interface Props {
		game: { game_id: string; game_name: string };
		detail: string;
		linked?: boolean;
		children: Snippet;
	}

	let { game, detail, linked = true, children }: Props = $props();
</script>

<ListRow title={game.game_name} href={linked ? `/games/${game.game_id}` : undefined} {detail}>
	{#snippet picture()}<div><Planet seed={game.game_id} /></div>{/snippet}
	{@render children()}
</ListRow>

<style>
	div {
		width: 4.25rem;
		margin-inline: calc(-1 * var(--space-2));
	}
</style>
