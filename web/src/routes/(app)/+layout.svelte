<script lang="ts">
	import type { Snippet } from 'svelte';
	import { session } from '$lib/session/session.svelte';
	import Skeleton from '$lib/ui/Skeleton.svelte';

	let { children }: { children: Snippet } = $props();
</script>

{#if session.account}{@render children()}{:else}<Skeleton />{/if}
