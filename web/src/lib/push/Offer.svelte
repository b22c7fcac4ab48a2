<!-- @component Offers notifications to a player who has just begun to wait for others, until they answer. -->
<script lang="ts">
	import { onMount } from 'svelte';
	import Banner from '$lib/game/shell/Banner.svelte';
	import { t } from '$lib/i18n/push';
	import Button from '$lib/ui/Button.svelte';
	import Notice from '$lib/ui/Notice.svelte';
	import { pushDevice } from './device.svelte';
	import SwitchOn from './SwitchOn.svelte';

	let { awaiting }: { awaiting: 'turn' | 'start' } = $props();

	const isOpen = $derived(
		!pushDevice.isDeclined && (pushDevice.standing === 'off' || pushDevice.standing === 'not-installed')
	);

	// Without a service worker, or an answer from the server, there is simply no offer.
	onMount(() => {
		if (pushDevice.isDeclined || !('serviceWorker' in navigator)) return;
		navigator.serviceWorker.ready.then(() => pushDevice.look()).catch(() => {});
	});
</script>

{#snippet answers()}
	{#if pushDevice.standing === 'off'}
		<SwitchOn small label={t('offer.accept')} />
	{:else}
		<Button small href="/account#notifications">{t('offer.how')}</Button>
	{/if}
	<Button
		small
		variant="ghost"
		icon="close"
		label={t('offer.decline')}
		onclick={() => pushDevice.decline()}
	/>
{/snippet}

{#if isOpen && awaiting === 'turn'}
	<Banner text={t('offer.turn')}>{@render answers()}</Banner>
{:else if isOpen}
	<Notice>
		<div class="row">
			<p>{t('offer.start')}</p>
			{@render answers()}
		</div>
	</Notice>
{/if}

<style>
	p {
		flex: 1 1 14rem;
		align-self: start;
	}
</style>
