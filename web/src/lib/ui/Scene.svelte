<!-- @component The frame of the pages that need no account: one card in front of a ringed world. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import { t } from '$lib/i18n/common';
	import LanguagePicker from './LanguagePicker.svelte';
	import Planet from './Planet.svelte';
	import Title from './Title.svelte';
	import Wordmark from './Wordmark.svelte';

	/** `about` adds cells to the grid: one under the pitch, then rows of the whole width. */
	let { title, about, children }: { title: string; about?: Snippet; children: Snippet } = $props();
</script>

<Title text={title} />

<div class="scene starfield">
	<header><Wordmark /><a href="/rules">{t('rules')}</a><LanguagePicker /></header>
	<main class:about>
		<div class="pitch">
			<p class="genre eyebrow">{t('genre')}</p>
			<p class="motto">{t('motto')}</p>
			<p class="promise">{t('pitch')}</p>
			<div class="world"><Planet seed="galaxy" hue={18} ringed /></div>
			<div class="moon"><Planet seed="moon" hue={195} ringed={false} /></div>
		</div>
		<div class="card panel stack">
			<h1>{title}</h1>
			{@render children()}
		</div>
		{@render about?.()}
	</main>
</div>

<style>
	.scene {
		position: relative;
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
		align-items: center;
	}

	header > a {
		margin-left: auto;
		padding: var(--space-3) var(--space-2);
		font-size: var(--text-sm);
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

	.genre {
		margin-bottom: var(--space-2);
		color: var(--color-accent);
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

	@media (min-width: 861px) {
		/* The card keeps its place while the rest loads. */
		.about {
			grid-template-rows: auto 1fr;
			align-items: start;
			row-gap: var(--space-6);
		}

		.about .pitch {
			position: static;
			padding-bottom: 0;
		}

		.about .motto {
			font-size: clamp(1.875rem, 3.6vw, 3rem);
		}

		.about .promise {
			max-width: none;
		}

		.about .card {
			grid-area: 1 / 2 / 3;
			margin-top: var(--space-3);
		}

		.about .world {
			inset: 19rem auto auto calc(50% + 4rem);
			width: 42rem;
		}

		.about .moon {
			display: none;
		}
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
