<script lang="ts">
	let { text }: { text: string } = $props();
</script>

<svelte:head><title>{text} · Galaxy</title></svelte:head>
