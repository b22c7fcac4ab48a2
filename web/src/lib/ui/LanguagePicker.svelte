<script lang="ts">
	import { t } from '$lib/i18n/common';
	import { language } from '$lib/i18n/language.svelte';
	import { locales, matchLocale, type Locale } from '$lib/i18n/locales';
	import Icon from './Icon.svelte';

	let { onchoose }: { onchoose?: (locale: Locale) => void } = $props();

	function choose(code: string): void {
		language.choose(matchLocale([code]));
		onchoose?.(language.current);
	}
</script>

<div class="picker">
	<Icon name="globe" />
	<select
		aria-label={t('language')}
		value={language.current}
		onchange={(event) => choose(event.currentTarget.value)}
	>
		{#each locales as { code, name } (code)}
			<option value={code} lang={code}>{name}</option>
		{/each}
	</select>
</div>

<style>
	.picker {
		position: relative;
		display: inline-flex;
		align-items: center;
		color: var(--color-text-muted);
	}

	.picker :global(svg) {
		position: absolute;
		left: var(--space-3);
		pointer-events: none;
	}

	select {
		width: auto;
		padding-left: 2.375rem;
		border-color: transparent;
		background: none;
		font-size: var(--text-sm);
		appearance: none;
	}

	select:hover,
	option {
		background: var(--color-surface-hover);
		color: var(--color-text);
	}
</style>
