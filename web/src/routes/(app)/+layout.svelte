<script lang="ts">
	import type { Snippet } from 'svelte';
	import Gate from '$lib/session/Gate.svelte';

	let { children }: { children: Snippet } = $props();
</script>

<Gate>{@render children()}</Gate>
