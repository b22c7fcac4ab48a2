<!-- @component A line across the screen, under the top bar. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import { toneColor, type Tone } from '$lib/ui/tone';

	let { tone = 'info', text, children }: { tone?: Tone; text: string; children?: Snippet } = $props();
</script>

<div class="banner" style:--tone={toneColor(tone)}>
	<p role={tone === 'danger' ? 'alert' : 'status'}>{text}</p>
	{@render children?.()}
</div>

<style>
	.banner {
		display: flex;
		align-items: center;
		justify-content: center;
		gap: var(--space-3);
		padding: var(--space-1) var(--space-3);
		border-bottom: 1px solid color-mix(in srgb, var(--tone) 35%, transparent);
		background: color-mix(in srgb, var(--tone) 12%, var(--color-bg));
		font-size: 0.8125rem;
	}

	.banner > :global(.button) {
		flex: none;
	}
</style>
