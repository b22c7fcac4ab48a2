<!-- @component Live data once it is there; until then a skeleton, or the failure with a retry. -->
<script lang="ts" generics="T">
	import type { Snippet } from 'svelte';
	import type { Live } from '$lib/stream/live.svelte';
	import ErrorState from './ErrorState.svelte';
	import Skeleton from './Skeleton.svelte';

	let {
		data,
		rows = 2,
		height,
		children
	}: { data: Live<T>; rows?: number; height?: string; children: Snippet<[T]> } = $props();
</script>

{#if data.value !== undefined}
	{@render children(data.value)}
{:else if data.error}
	<ErrorState error={data.error} onretry={data.reload} />
{:else}
	<Skeleton {rows} {height} />
{/if}
