<script lang="ts">
	import { t } from '$lib/i18n/push';
	import { Live } from '$lib/stream/live.svelte';
	import ActionButton from '$lib/ui/ActionButton.svelte';
	import Loaded from '$lib/ui/Loaded.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import { pushDevice } from './device.svelte';
	import SwitchOn from './SwitchOn.svelte';

	const looked = new Live(() => pushDevice.look().then(() => true));
	const standing = $derived(pushDevice.standing ?? 'off');
</script>

<!-- The player may come back from the browser's settings. -->
<svelte:window onfocus={looked.reload} />

<Loaded data={looked} rows={1}>
	{#if standing === 'on' || standing === 'off'}
		<div class="row">
			<p class="small">{t(`standing.${standing}`)}</p>
			{#if standing === 'on'}
				<ActionButton run={() => pushDevice.switchOff()}>{t('switchOff')}</ActionButton>
			{:else}
				<SwitchOn label={t('switchOn')} />
			{/if}
		</div>
	{:else}
		<Notice tone={standing === 'denied' ? 'warning' : 'info'}>{t(`standing.${standing}`)}</Notice>
	{/if}
</Loaded>

<style>
	p {
		flex: 1 1 14rem;
	}
</style>
