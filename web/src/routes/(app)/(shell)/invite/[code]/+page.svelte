<script lang="ts">
	import InviteCard from '$lib/lobby/InviteCard.svelte';
	import type { PageProps } from './$types';

	let { params }: PageProps = $props();
</script>

{#key params.code}<InviteCard code={params.code} />{/key}
