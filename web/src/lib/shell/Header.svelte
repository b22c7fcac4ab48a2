<script lang="ts">
	import { page } from '$app/state';
	import { followInterfaceLanguage } from '$lib/account/choose-language';
	import { errorText } from '$lib/api/error';
	import type { Locale } from '$lib/i18n/locales';
	import { t } from '$lib/i18n/shell';
	import { Unseen } from '$lib/notifications/unseen.svelte';
	import Icon from '$lib/ui/Icon.svelte';
	import LanguagePicker from '$lib/ui/LanguagePicker.svelte';
	import { toast } from '$lib/ui/toasts.svelte';
	import Wordmark from '$lib/ui/Wordmark.svelte';

	const links = [
		{ name: 'lobby', icon: 'planet' },
		{ name: 'notifications', icon: 'bell' },
		{ name: 'account', icon: 'user' }
	] as const;

	const unseen = new Unseen();

	function onchoose(locale: Locale): void {
		followInterfaceLanguage(locale).catch((error: unknown) => toast(errorText(error), { tone: 'danger' }));
	}
</script>

<header>
	<Wordmark />
	<nav aria-label={t('navigation')}>
		{#each links as { name, icon } (name)}
			<a href="/{name}" aria-current={page.url.pathname === `/${name}` ? 'page' : undefined}>
				<Icon name={icon} />
				{t(name)}
				{#if name === 'notifications' && unseen.any}
					<span class="dot"><span class="sr-only">{t('unseen')}</span></span>
				{/if}
			</a>
		{/each}
	</nav>
	<LanguagePicker {onchoose} />
</header>

<style>
	header {
		display: flex;
		align-items: center;
		justify-content: space-between;
		gap: var(--space-5);
		min-height: 4.25rem;
	}

	nav {
		display: flex;
		flex: 1;
		justify-content: end;
	}

	a {
		position: relative;
		display: flex;
		align-items: center;
		gap: var(--space-2);
		padding: 0.625rem var(--space-4);
		border-radius: var(--radius-md);
		color: var(--color-text-muted);
		font: 600 0.9375rem var(--font-display);
		text-decoration: none;
	}

	a:hover {
		color: var(--color-text);
	}

	a[aria-current] {
		color: var(--color-accent);
	}

	.dot {
		position: absolute;
		top: 0.5rem;
		left: 1.75rem;
		width: 0.5rem;
		height: 0.5rem;
		border-radius: 50%;
		background: var(--color-accent);
	}

	/* Within a thumb's reach. */
	@media (max-width: 760px) {
		nav {
			position: fixed;
			z-index: 10;
			inset: auto 0 0;
			padding-bottom: env(safe-area-inset-bottom);
			border-top: 1px solid var(--color-border);
			background: var(--color-surface);
		}

		a {
			flex: 1;
			flex-direction: column;
			gap: var(--space-1);
			padding-inline: 0;
			outline-offset: -2px;
			font-size: var(--text-xs);
		}

		.dot {
			left: calc(50% + 0.25rem);
		}
	}
</style>
