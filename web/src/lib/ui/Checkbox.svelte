<script lang="ts">
	let { label, hint, checked = $bindable() }: { label: string; hint?: string; checked: boolean } = $props();
	const id = $props.id();
</script>

<div>
	<input {id} type="checkbox" aria-describedby={hint && `${id}-hint`} bind:checked />
	<label for={id}>{label}</label>
	{#if hint}<p id="{id}-hint" class="muted">{hint}</p>{/if}
</div>

<style>
	div {
		display: grid;
		grid-template-columns: auto 1fr;
		align-items: start;
		gap: 0.125rem var(--space-3);
	}

	input {
		margin-top: 0.125rem;
	}

	label {
		font-size: var(--text-sm);
		font-weight: 500;
	}

	p {
		grid-column: 2;
		font-size: 0.8125rem;
	}
</style>
