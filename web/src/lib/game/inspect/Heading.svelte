<script lang="ts">
	import type { Snippet } from 'svelte';

	let { title, children }: { title: string; children: Snippet } = $props();
</script>

<div>
	<h2>{title}</h2>
	<p class="muted">{@render children()}</p>
</div>

<style>
	div {
		flex: 1;
		min-width: 0;
	}

	p {
		font-size: 0.8125rem;
	}
</style>
