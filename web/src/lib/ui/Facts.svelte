<script lang="ts">
	let { facts }: { facts: [name: string, value: string][] } = $props();
</script>

<dl class="small">
	{#each facts as [name, value] (name)}
		<dt class="muted">{name}</dt>
		<dd>{value}</dd>
	{/each}
</dl>

<style>
	dl {
		display: grid;
		grid-template-columns: fit-content(50%) 1fr;
		gap: var(--space-2) var(--space-4);
	}

	dd {
		overflow-wrap: anywhere;
		text-align: right;
	}
</style>
