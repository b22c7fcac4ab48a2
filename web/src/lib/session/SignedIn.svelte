<!-- @component What runs for as long as one device session lasts. -->
<script lang="ts">
	import { onMount, type Component, type Snippet } from 'svelte';
	import { call } from '$lib/api/transport';
	import { watchUnread } from '$lib/mail/unread.svelte';
	import { watchMaintenance } from '$lib/maintenance/maintenance.svelte';
	import { announceEvents } from '$lib/notifications/announce';
	import { renewPush } from '$lib/push/subscriber';
	import { Live } from '$lib/stream/live.svelte';
	import { SharedStream } from '$lib/stream/shared';
	import ErrorState from '$lib/ui/ErrorState.svelte';
	import PageSkeleton from '$lib/ui/PageSkeleton.svelte';
	import { toasts } from '$lib/ui/toasts.svelte';
	import type { Device } from './device';
	import { session } from './session.svelte';

	let { device, children }: { device: Device; children: Snippet } = $props();

	let Release = $state.raw<Component>();

	const account = new Live(async () => {
		const asked = session.device;
		const answer = await call('user.account.get', {});
		if (session.device === asked) session.setAccount(answer);
	});

	watchUnread();
	watchMaintenance();
	onMount(announceEvents);
	onMount(renewPush);
	onMount(async () => {
		Release = (await import('$lib/release/Release.svelte').catch(() => undefined))?.default;
	});
	onMount(() => {
		const stream = new SharedStream(device);
		return () => {
			stream.close();
			toasts.items = [];
		};
	});
</script>

{#if Release}<Release />{/if}

{#if session.account}
	{@render children()}
{:else if account.error}
	<main><ErrorState error={account.error} onretry={account.reload} /></main>
{:else}
	<PageSkeleton />
{/if}

<style>
	main {
		padding-top: 25vh;
	}
</style>
