<!-- @component The actions on the ticked rows, kept in view at the foot of the page. -->
<script lang="ts">
	import type { Snippet } from 'svelte';
	import { t } from '$lib/i18n/game';
	import Button from '$lib/ui/Button.svelte';

	let { count, onclear, children }: { count: number; onclear: () => void; children: Snippet } = $props();
</script>

{#if count > 0}
	<section class="row" aria-label={t('table.actions')}>
		<strong class="small">{t('table.ticked', { count })}</strong>
		{@render children()}
		<Button small variant="ghost" icon="close" label={t('table.untick')} onclick={onclear} />
	</section>
{/if}

<style>
	section {
		position: sticky;
		bottom: var(--space-3);
		align-self: start;
		padding: var(--space-2) var(--space-3);
		border: 1px solid var(--color-border-strong);
		border-radius: var(--radius-md);
		background: var(--color-surface);
		box-shadow: var(--shadow-panel);
	}
</style>
