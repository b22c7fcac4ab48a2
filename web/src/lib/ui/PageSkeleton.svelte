<script lang="ts">
	import Skeleton from './Skeleton.svelte';
</script>

<main class="starfield">
	<div><Skeleton rows={3} height="9rem" /></div>
</main>

<style>
	main {
		min-height: 100dvh;
	}

	div {
		max-width: 72rem;
		margin-inline: auto;
		padding: 6rem var(--space-4) 0;
	}
</style>
