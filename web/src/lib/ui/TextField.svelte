<script lang="ts">
	import type { HTMLInputAttributes } from 'svelte/elements';
	import Field from './Field.svelte';

	let {
		label,
		hint,
		error,
		value = $bindable(),
		...rest
	}: HTMLInputAttributes & { label: string; hint?: string; error?: string } = $props();
</script>

<Field {label} {hint} {error}>
	{#snippet children(control)}<input autocomplete="off" {...control} {...rest} bind:value />{/snippet}
</Field>
