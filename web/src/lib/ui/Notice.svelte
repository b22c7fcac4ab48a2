<!-- @component A message in the page. Only `danger` interrupts a screen reader. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import Icon from './Icon.svelte';
	import { toneColor, type Tone } from './tone';

	let { tone = 'info', children }: { tone?: Tone; children: Snippet } = $props();

	const icons = {
		neutral: 'info',
		info: 'info',
		success: 'check',
		warning: 'alert',
		danger: 'alert'
	} as const;
</script>

<div class="notice" role={tone === 'danger' ? 'alert' : 'status'} style:color={toneColor(tone)}>
	<Icon name={icons[tone]} size={20} />
	<div class="text">{@render children()}</div>
</div>

<style>
	.notice {
		display: flex;
		gap: var(--space-3);
		padding: var(--space-3) var(--space-4);
		border: 1px solid color-mix(in srgb, currentColor 30%, transparent);
		border-radius: var(--radius-md);
		background: color-mix(in srgb, currentColor 9%, var(--color-surface));
	}

	.text {
		flex: 1;
		min-width: 0;
		color: var(--color-text);
		font-size: var(--text-sm);
		overflow-wrap: anywhere;
	}
</style>
