<!-- @component Saves all that is stored about the account as one file. -->
<script lang="ts">
	import { call } from '$lib/api/transport';
	import { t } from '$lib/i18n/account';
	import { formatNumber } from '$lib/i18n/format';
	import { session } from '$lib/session/session.svelte';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import { saveJson } from '$lib/ui/save';
	import Section from '$lib/ui/Section.svelte';
	import { gather } from './export';

	let megabytes = $state(0);

	async function download(): Promise<void> {
		try {
			const pieces = await gather(
				(cursor) => call('user.account.export', { cursor }),
				(characters) => (megabytes = Math.floor(characters / 1e6))
			);
			saveJson(`galaxy-${session.account?.user_name}.json`, pieces);
		} finally {
			megabytes = 0;
		}
	}
</script>

<Section title={t('download')}>
	<p class="muted small">{t('download.text')}</p>
	<ActionButton icon="file" run={download}>{t('download.button')}</ActionButton>
	{#if megabytes > 0}
		<p class="muted small" role="status">{t('download.progress', { size: formatNumber(megabytes) })}</p>
	{/if}
</Section>
