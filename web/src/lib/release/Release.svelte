<!-- @component Keeps this tab's release on the device, and moves the tab to a newer one when that loses nothing. -->
<script lang="ts">
	import { onMount, untrack } from 'svelte';
	import { dev, version } from '$app/environment';
	import { beforeNavigate } from '$app/navigation';
	import { updated } from '$app/state';
	import { connection } from '$lib/stream/connection.svelte';
	import { nameOfRelease } from './names';

	onMount(() => {
		// The lock lasts as long as the tab, and tells a newer worker to spare this release's files.
		void navigator.locks.request(nameOfRelease(version), { mode: 'shared' }, () => new Promise(() => {}));
	});

	// An upgrade ends the event stream, so a connection that comes back is the time to look.
	$effect(() => {
		if (connection.state === 'online' && !dev) untrack(() => void lookForRelease());
	});

	async function lookForRelease(): Promise<void> {
		const isOutdated = await updated.check();
		try {
			const registration = await navigator.serviceWorker.register('/service-worker.js');
			if (isOutdated) await registration.update();
		} catch {
			// Without a worker the client only needs its connection.
		}
	}

	// A game sends the last of its order as it closes, which a page load would cut short. It has a button instead.
	beforeNavigate(({ type, from, to, willUnload, cancel }) => {
		const isPlaying = from?.route.id?.endsWith('/play');
		const staysOnPage = from?.route.id === to?.route.id;
		if (!updated.current || type !== 'link' || willUnload || !to || isPlaying || staysOnPage) return;
		cancel();
		location.assign(to.url);
	});
</script>
