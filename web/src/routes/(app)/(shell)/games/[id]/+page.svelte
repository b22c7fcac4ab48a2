<script lang="ts">
	import { page } from '$app/state';
	import Overview from '$lib/overview/Overview.svelte';
	import type { PageProps } from './$types';

	let { params }: PageProps = $props();
</script>

{#key params.id}<Overview gameId={params.id} enter={page.url.searchParams.has('enter')} />{/key}
