<script lang="ts">
	import type { Snippet } from 'svelte';
	import Icon from './Icon.svelte';
	import type { IconName } from './icons';

	let {
		icon = 'planet',
		title,
		text,
		children
	}: { icon?: IconName; title: string; text?: string; children?: Snippet } = $props();
</script>

<div class="empty">
	<div class="orbit"><Icon name={icon} size={26} /></div>
	<p class="title">{title}</p>
	{#if text}<p class="muted small">{text}</p>{/if}
	{#if children}<div class="row">{@render children()}</div>{/if}
</div>

<style>
	.empty {
		display: grid;
		justify-items: center;
		gap: var(--space-2);
		max-width: 28rem;
		margin: auto;
		padding: var(--space-5) var(--space-4);
		text-align: center;
	}

	.orbit {
		display: grid;
		place-items: center;
		width: 3.75rem;
		height: 3.75rem;
		margin-bottom: var(--space-1);
		border: 1px dashed var(--color-border-strong);
		border-radius: 50%;
		color: var(--color-info);
	}

	.title {
		font: 600 var(--text-lg) / 1.3 var(--font-display);
	}

	.row {
		justify-content: center;
		margin-top: var(--space-2);
	}
</style>
