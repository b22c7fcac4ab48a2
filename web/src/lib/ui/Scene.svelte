<!-- @component The frame of the pages that need no account: one card in front of a ringed world. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import { t } from '$lib/i18n/common';
	import LanguagePicker from './LanguagePicker.svelte';
	import Planet from './Planet.svelte';
	import Title from './Title.svelte';
	import Wordmark from './Wordmark.svelte';

	let { title, children }: { title: string; children: Snippet } = $props();
</script>

<Title text={title} />

<div class="scene starfield">
	<header><Wordmark /><LanguagePicker /></header>
	<main>
		<div class="pitch">
			<p class="motto">{t('motto')}</p>
			<p class="promise">{t('pitch')}</p>
			<div class="world"><Planet seed="galaxy" hue={18} ringed /></div>
			<div class="moon"><Planet seed="moon" hue={195} ringed={false} /></div>
		</div>
		<div class="card panel stack">
			<h1>{title}</h1>
			{@render children()}
		</div>
	</main>
</div>

<style>
	.scene {
		display: grid;
		grid-template: auto 1fr / minmax(0, 1fr);
		min-height: 100dvh;
		overflow: clip;
		isolation: isolate;
	}

	header,
	main {
		width: min(72rem, 100%);
		margin-inline: auto;
		padding: var(--space-4) var(--space-5);
	}

	header {
		display: flex;
		justify-content: space-between;
	}

	main {
		display: grid;
		grid-template-columns: 1fr 26rem;
		align-items: center;
		gap: var(--space-7);
		padding-bottom: 5rem;
	}

	.pitch {
		position: relative;
		padding-bottom: 17rem;
	}

	.motto {
		font: 700 clamp(1.875rem, 4.4vw, 3.5rem) / 1.08 var(--font-display);
		white-space: pre-line;
	}

	.promise {
		max-width: 30rem;
		margin-top: var(--space-4);
		color: var(--color-text-muted);
		font-size: 1.0625rem;
	}

	.world,
	.moon {
		position: absolute;
		z-index: -1;
	}

	.world {
		bottom: -22rem;
		left: -13rem;
		width: 58rem;
	}

	.moon {
		bottom: 10rem;
		left: 27rem;
		width: 7rem;
	}

	.card {
		padding: var(--space-6);
		box-shadow: var(--shadow-panel);
	}

	h1 {
		font-size: var(--text-xl);
	}

	@media (max-width: 860px) {
		header,
		main {
			padding-inline: var(--space-4);
		}

		main {
			grid-template-columns: minmax(0, 26rem);
			align-content: start;
			justify-content: center;
			gap: 0;
			padding-bottom: var(--space-5);
		}

		.pitch {
			padding-bottom: 6.5rem;
		}

		.promise {
			display: none;
		}

		.world {
			inset: auto -7rem -9rem auto;
			width: 24rem;
		}

		.moon {
			bottom: 2rem;
			left: 0;
			width: 4.5rem;
		}

		.card {
			padding: var(--space-5);
			background: var(--color-surface);
		}
	}
</style>
