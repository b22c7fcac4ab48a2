<!-- @component Says when the report on the screen, or the client itself, is not the newest. -->
<script lang="ts">
	import { updated } from '$app/state';
	import { formatDateTime } from '$lib/i18n/format';
	import { t } from '$lib/i18n/game';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import type { Campaign } from '../campaign.svelte';
	import Banner from './Banner.svelte';

	let { campaign }: { campaign: Campaign } = $props();

	/** What the server does not take stays in the draft, which the new page opens. */
	async function reload(): Promise<void> {
		await campaign.current?.order?.settle();
		location.reload();
	}
</script>

{#if campaign.keptAt}
	<Banner tone="warning" text={t('banner.kept', { time: formatDateTime(campaign.keptAt) })} />
{:else if updated.current}
	<Banner text={t('banner.release')}>
		<ActionButton small run={reload}>{t('banner.release.load')}</ActionButton>
	</Banner>
{/if}
