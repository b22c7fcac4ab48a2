<script lang="ts">
	import type { Snippet } from 'svelte';

	interface Control {
		id: string;
		'aria-describedby'?: string;
		'aria-invalid'?: true;
	}

	interface Props {
		label: string;
		hint?: string;
		error?: string;
		/** Receives the attributes that tie a control to its label and note. */
		children: Snippet<[Control]>;
	}

	let { label, hint, error, children }: Props = $props();
	const id = $props.id();
</script>

<div class="field">
	<label for={id}>{label}</label>
	{@render children({
		id,
		'aria-describedby': error || hint ? `${id}-note` : undefined,
		'aria-invalid': error ? true : undefined
	})}
	{#if error}
		<p id="{id}-note" class="error" role="alert">{error}</p>
	{:else if hint}
		<p id="{id}-note" class="muted">{hint}</p>
	{/if}
</div>

<style>
	.field {
		display: flex;
		flex-direction: column;
		gap: 0.375rem;
		min-width: 0;
	}

	label {
		font-size: var(--text-sm);
		font-weight: 500;
	}

	p {
		font-size: 0.8125rem;
	}

	.error {
		color: var(--color-danger);
	}
</style>
