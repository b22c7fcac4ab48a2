<script lang="ts">
	import type { Snippet } from 'svelte';
	import Icon from './Icon.svelte';
	import type { IconName } from './icons';
	import { toneColor, type Tone } from './tone';

	let { tone = 'neutral', icon, children }: { tone?: Tone; icon?: IconName; children: Snippet } = $props();
</script>

<span style:color={toneColor(tone)}>
	{#if icon}<Icon name={icon} size={13} />{/if}
	{@render children()}
</span>

<style>
	span {
		display: inline-flex;
		align-items: center;
		gap: 0.3rem;
		padding: 0.125rem 0.55rem;
		border-radius: 1rem;
		background: color-mix(in srgb, currentColor 13%, var(--color-surface));
		font-size: var(--text-xs);
		font-weight: 600;
		white-space: nowrap;
	}
</style>
