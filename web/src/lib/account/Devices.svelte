<script lang="ts">
	import { call, callAll } from '$lib/api/transport';
	import { t } from '$lib/i18n/account';
	import { formatDateTime } from '$lib/i18n/format';
	import { signOutEverywhere } from '$lib/session/sign-out';
	import { Live } from '$lib/stream/live.svelte';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Badge from '$lib/ui/Badge.svelte';
	import ConfirmButton from '$lib/ui/ConfirmButton.svelte';
	import Icon from '$lib/ui/Icon.svelte';
	import ListRow from '$lib/ui/ListRow.svelte';
	import Loaded from '$lib/ui/Loaded.svelte';
	import Section from '$lib/ui/Section.svelte';

	const devices = new Live(() => callAll('user.sessions.list', {}));

	async function revoke(id: string): Promise<void> {
		await call('user.sessions.revoke', { device_session_id: id });
		await devices.reload();
	}
</script>

<Section title={t('devices')}>
	<Loaded data={devices}>
		{#snippet children(items)}
			<ul class="plain-list">
				{#each items as device (device.device_session_id)}
					<ListRow
						title={device.device_name || t('device.unnamed')}
						detail={t('device.seen', { time: formatDateTime(device.last_seen_at) })}
					>
						{#snippet picture()}<Icon name="device" size={24} />{/snippet}
						{#if device.current}
							<Badge tone="success">{t('device.current')}</Badge>
						{:else}
							<ActionButton small run={() => revoke(device.device_session_id)}>
								{t('device.revoke')}
							</ActionButton>
						{/if}
					</ListRow>
				{/each}
			</ul>
		{/snippet}
	</Loaded>
	<ConfirmButton
		question={t('revokeAll.question')}
		consequence={t('revokeAll.consequence')}
		confirm={t('revokeAll')}
		run={signOutEverywhere}
	>
		{t('revokeAll')}
	</ConfirmButton>
</Section>
