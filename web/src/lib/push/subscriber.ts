import { slot } from '$lib/storage';

/** The device session that switched Web Push on in this browser. Whoever signs in next chooses anew. */
export const subscriber = slot<string>('localStorage', 'push-subscriber');

/** Loads the rest only for a player who uses it. After a failure, the next visit tries again. */
export function renewPush(): void {
	if (!subscriber.read()) return;
	import('./device.svelte').then(({ pushDevice }) => pushDevice.renew()).catch(() => {});
}
