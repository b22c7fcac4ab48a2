<!-- @component A main column and a narrower one, which goes beneath it on a small screen. -->
<script lang="ts">
	import type { Snippet } from 'svelte';

	let { children, side }: { children: Snippet; side: Snippet } = $props();
</script>

<div class="columns">
	<div class="stack">{@render children()}</div>
	<div class="stack">{@render side()}</div>
</div>

<style>
	.columns {
		display: grid;
		align-items: start;
		gap: var(--space-5);
	}

	.stack {
		gap: var(--space-5);
	}

	@media (min-width: 900px) {
		.columns {
			grid-template-columns: 1fr 24rem;
		}
	}
</style>
