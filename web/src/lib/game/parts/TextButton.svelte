<script lang="ts">
	import type { Snippet } from 'svelte';

	let { onclick, children }: { onclick: () => void; children: Snippet } = $props();
</script>

<button type="button" {onclick}>{@render children()}</button>

<style>
	button {
		min-width: 1.5rem;
		padding: 0;
		border: 0;
		background: none;
		color: var(--color-info);
		text-align: left;
	}

	button:hover {
		text-decoration: underline;
	}
</style>
