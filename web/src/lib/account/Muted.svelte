<!-- @component The players whom the account has muted. Without any, it shows nothing. -->
<script lang="ts">
	import { call } from '$lib/api/transport';
	import { formatDateTime } from '$lib/i18n/format';
	import { t } from '$lib/i18n/moderation';
	import { changesMutes } from '$lib/moderation/encounter';
	import { Live } from '$lib/stream/live.svelte';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import ListRow from '$lib/ui/ListRow.svelte';
	import Section from '$lib/ui/Section.svelte';

	const mutes = new Live(async () => (await call('user.mutes.list', {})).items, changesMutes);

	async function unmute(user_id: string): Promise<void> {
		await call('user.mutes.remove', { user_id });
		await mutes.reload();
	}
</script>

{#if mutes.value?.length}
	<Section title={t('mutes')}>
		<ul class="plain-list">
			{#each mutes.value as { user_id, user_name, race_name, created_at } (user_id)}
				<ListRow
					title={race_name ? `${race_name} (${user_name})` : user_name}
					detail={t('mutes.since', { time: formatDateTime(created_at) })}
				>
					<ActionButton small run={() => unmute(user_id)}>{t('unmute')}</ActionButton>
				</ListRow>
			{/each}
		</ul>
		<p class="muted small">{t('mutes.text')}</p>
	</Section>
{/if}
