<script lang="ts">
	import { t } from '$lib/i18n/battle';
	import Button from '$lib/ui/Button.svelte';
	import { speeds, type Playback } from './playback.svelte';

	let { playback }: { playback: Playback } = $props();

	const position = $derived.by(() => {
		if (playback.frame === 0) return t('opening');
		if (playback.frame === playback.last) return t('outcome');
		return t('position', { shot: playback.frame, shots: playback.last - 1 });
	});
</script>

<div class="controls">
	<div class="buttons">
		<Button variant="ghost" icon="rewind" label={t('rewind')} onclick={() => playback.seek(0)} />
		<Button
			variant="ghost"
			icon="stepBack"
			label={t('stepBack')}
			onclick={() => playback.seek(playback.frame - 1)}
		/>
		<Button
			variant="primary"
			icon={playback.playing ? 'pause' : 'play'}
			label={t(playback.playing ? 'pause' : 'play')}
			onclick={() => playback.toggle()}
		/>
		<Button
			variant="ghost"
			icon="stepForward"
			label={t('stepForward')}
			onclick={() => playback.seek(playback.frame + 1)}
		/>
	</div>
	<div class="timeline">
		<input
			type="range"
			min="0"
			max={playback.last}
			value={playback.frame}
			aria-label={t('timeline')}
			aria-valuetext={position}
			oninput={(event) => playback.seek(event.currentTarget.valueAsNumber)}
		/>
		<span class="muted small numeric" data-testid="battle-position">{position}</span>
	</div>
	<div class="buttons" role="group" aria-label={t('speed')}>
		{#each speeds as speed (speed)}
			<Button
				variant="ghost"
				small
				aria-pressed={playback.speed === speed}
				onclick={() => (playback.speed = speed)}
			>
				{speed}×
			</Button>
		{/each}
	</div>
</div>

<style>
	.controls {
		display: flex;
		flex-wrap: wrap;
		align-items: center;
		justify-content: space-between;
		gap: var(--space-1) var(--space-4);
		padding: var(--space-2) var(--space-3);
		border-block: 1px solid var(--color-border);
	}

	.buttons,
	.timeline {
		display: flex;
		align-items: center;
	}

	.timeline {
		flex: 1;
		gap: var(--space-3);
	}

	input {
		flex: 1;
		min-width: 0;
		height: 1.5rem;
	}

	span {
		min-width: 8.5rem;
		text-align: right;
	}

	@media (max-width: 600px) {
		.controls {
			column-gap: 0;
		}

		.timeline {
			flex-basis: 100%;
			order: -1;
		}
	}
</style>
