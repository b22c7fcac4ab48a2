<script lang="ts">
	import Guide from '$lib/game/help/Guide.svelte';
	import { t } from '$lib/i18n/welcome';
	import Button from '$lib/ui/Button.svelte';
	import LanguagePicker from '$lib/ui/LanguagePicker.svelte';
	import Title from '$lib/ui/Title.svelte';
	import Wordmark from '$lib/ui/Wordmark.svelte';
</script>

<Title text={t('rules')} />

<div class="page starfield">
	<header class="row"><Wordmark /><LanguagePicker /></header>
	<main class="stack">
		<div class="row">
			<h1>{t('rules')}</h1>
			<Button variant="primary" icon="play" href="/lobby">{t('play')}</Button>
		</div>
		<p class="muted">{t('rules.text')}</p>
		<Guide heading="h2" />
	</main>
</div>

<style>
	.page {
		min-height: 100dvh;
		padding-bottom: var(--space-7);
	}

	header,
	main {
		width: min(50rem, 100%);
		margin-inline: auto;
		padding: var(--space-4);
	}

	main {
		--gap: var(--space-2);
	}

	.row {
		justify-content: space-between;
	}

	p {
		margin-bottom: var(--space-3);
	}
</style>
