<script lang="ts">
	import { errorText, hasCode } from '$lib/api/error';
	import { t } from '$lib/i18n/common';
	import Button from './Button.svelte';
	import EmptyState from './EmptyState.svelte';

	let { error, onretry }: { error: unknown; onretry?: () => void } = $props();
</script>

<div role="alert">
	<EmptyState
		icon={hasCode(error, 'offline') ? 'offline' : 'alert'}
		title={t('loadFailed')}
		text={errorText(error)}
	>
		{#if onretry}<Button icon="rewind" onclick={() => onretry()}>{t('retry')}</Button>{/if}
	</EmptyState>
</div>
