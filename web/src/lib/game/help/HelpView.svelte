<script lang="ts">
	import { t } from '$lib/i18n/guide';
	import Button from '$lib/ui/Button.svelte';
	import LanguagePicker from '$lib/ui/LanguagePicker.svelte';
	import { useBoard } from '../board.svelte';
	import Page from '../parts/Page.svelte';
	import Guide from './Guide.svelte';
	import { checklist, isBeginning } from './preference.svelte';

	const board = useBoard();
</script>

<Page name="help">
	<div class="help stack">
		<div class="row">
			<h2>{t('title')}</h2>
			{#if (checklist.dismissed || checklist.passed.length > 0) && board.order && isBeginning(board.report)}
				<Button small onclick={checklist.restart}>{t('checklist.restore')}</Button>
			{/if}
			<LanguagePicker />
		</div>
		<Guide heading="h3" />
	</div>
</Page>

<style>
	.help {
		--gap: var(--space-2);
		width: min(100%, 48rem);
		margin: auto;
	}

	h2 {
		flex: 1;
		font-size: var(--text-xl);
	}
</style>
