<script lang="ts">
	import GameMail from '$lib/overview/GameMail.svelte';
	import type { PageProps } from './$types';

	let { params }: PageProps = $props();
</script>

{#key params.id}<GameMail gameId={params.id} />{/key}
