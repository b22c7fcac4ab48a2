<script lang="ts">
	let { text }: { text: string } = $props();

	// SvelteKit reads the title out as a navigation ends, when a page that loads data still has the last one's.
	$effect(() => {
		const announcement = document.getElementById('svelte-announcer')?.firstChild;
		if (announcement instanceof Text && announcement.data) announcement.data = `${text} · Galaxy`;
	});
</script>

<svelte:head><title>{text} · Galaxy</title></svelte:head>
