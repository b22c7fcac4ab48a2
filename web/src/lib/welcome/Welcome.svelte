<!-- @component What the game is, for a visitor. Its two parts take their places in the grid of ui/Scene. -->
<script lang="ts">
	import { language } from '$lib/i18n/language.svelte';
	import { t } from '$lib/i18n/welcome';
	import Button from '$lib/ui/Button.svelte';
	import Icon from '$lib/ui/Icon.svelte';

	const pictures = import.meta.glob<string>('./map-*.webp', { eager: true, import: 'default' });
	const points = [
		['empire', 'planet'],
		['pace', 'clock'],
		['people', 'users']
	] as const;
</script>

<figure>
	<img
		src={pictures[`./map-${language.current}.webp`] ?? pictures['./map-en.webp']}
		alt={t('picture')}
		width="1280"
		height="800"
		fetchpriority="low"
	/>
</figure>

<section aria-label={t('about')}>
	{#each points as [point, icon] (point)}
		<div class="panel stack">
			<h2><Icon name={icon} size={22} />{t(`${point}.title`)}</h2>
			<p class="muted">{t(`${point}.text`)}</p>
		</div>
	{/each}
	<div class="rules"><Button icon="help" href="/rules">{t('readRules')}</Button></div>
</section>

<style>
	figure {
		grid-column: 1;
	}

	img {
		display: block;
		width: 100%;
		height: auto;
		border: 1px solid var(--color-border);
		border-radius: var(--radius-md);
		background: var(--color-surface);
		box-shadow: var(--shadow-panel);
	}

	section {
		display: grid;
		grid-column: 1 / -1;
		grid-template-columns: repeat(3, 1fr);
		gap: var(--space-4);
	}

	.stack {
		--gap: var(--space-2);
		align-content: start;
	}

	h2 {
		display: flex;
		align-items: center;
		gap: var(--space-2);
		font-size: var(--text-lg);
	}

	h2 > :global(svg) {
		flex: none;
		color: var(--color-accent);
	}

	.rules {
		grid-column: 1 / -1;
		text-align: center;
	}

	@media (max-width: 860px) {
		figure {
			margin-block: var(--space-5);
		}

		section {
			grid-template-columns: minmax(0, 1fr);
		}
	}
</style>
