import { base64Url, fromBase64 } from '$lib/api/bytes';
import { publicRequest } from '$lib/api/public';
import { call } from '$lib/api/transport';
import type { Payload } from '$lib/api/types';
import { session } from '$lib/session/session.svelte';
import { slot } from '$lib/storage';
import { subscriber } from './subscriber';

/** Whether this browser gets Web Push, and if it cannot, why. */
export type Standing = 'on' | 'off' | 'denied' | 'not-installed' | 'unsupported' | 'server-off';

const workerWithinMs = 30_000;

/** An offer that was turned down is not made again in this browser. */
const declined = slot<boolean>('localStorage', 'push-declined');

const isSupported = (): boolean =>
	'serviceWorker' in navigator && 'PushManager' in window && 'Notification' in window;

/** Only an iPhone or iPad has `standalone`, and has Web Push only once that is true. */
const mustInstall = (): boolean =>
	'standalone' in navigator && navigator.standalone === false && navigator.maxTouchPoints > 0;

async function serverKey(): Promise<string | undefined> {
	return (await publicRequest<{ web_push_public_key?: string }>('config')).web_push_public_key;
}

/** `ready` never settles in a browser that has refused the service worker. */
function findPushManager(): Promise<PushManager> {
	return new Promise((resolve, reject) => {
		setTimeout(() => reject(new DOMException('no service worker', 'TimeoutError')), workerWithinMs);
		void navigator.serviceWorker.ready.then(({ pushManager }) => resolve(pushManager));
	});
}

/** Subscribes anew if the browser has dropped its subscription, or the server has another key. */
async function subscribe(key: string): Promise<void> {
	const pushManager = await findPushManager();
	const held = await pushManager.getSubscription();
	const heldKey = held?.options.applicationServerKey;
	if (heldKey && base64Url(new Uint8Array(heldKey)) !== key) await held.unsubscribe();
	const subscription = await pushManager.subscribe({
		userVisibleOnly: true,
		applicationServerKey: fromBase64(key.replaceAll('-', '+').replaceAll('_', '/'))
	});
	await call('user.push.subscribe', subscription.toJSON() as Payload<'user.push.subscribe'>);
}

class PushDevice {
	standing = $state<Standing>();
	isDeclined = $state(declined.read() ?? false);

	/** Finds out how things stand, and never asks the player anything. */
	async look(): Promise<void> {
		if (!(await serverKey())) this.standing = 'server-off';
		else if (!isSupported()) this.standing = mustInstall() ? 'not-installed' : 'unsupported';
		else if (Notification.permission === 'denied') this.standing = 'denied';
		else this.standing = this.#isWanted() ? 'on' : 'off';
	}

	/** Call it from a click, before anything is awaited: Safari asks for permission only then. */
	async switchOn(): Promise<void> {
		const permission = await Notification.requestPermission();
		if (permission === 'granted') {
			const key = await serverKey();
			if (key) await subscribe(key);
			subscriber.write(session.device?.sessionId ?? '');
		}
		await this.look();
	}

	async switchOff(): Promise<void> {
		await call('user.push.unsubscribe', {});
		subscriber.clear();
		this.standing = 'off';
		this.decline();
		const pushManager = await findPushManager();
		await (await pushManager.getSubscription())?.unsubscribe();
	}

	decline(): void {
		this.isDeclined = true;
		declined.write(true);
	}

	/** A browser may replace its subscription at any time, so each visit tells the server the present one. */
	async renew(): Promise<void> {
		if (!this.#isWanted()) return;
		const key = await serverKey();
		if (key) await subscribe(key);
	}

	#isWanted(): boolean {
		return (
			isSupported() &&
			Notification.permission === 'granted' &&
			subscriber.read() === session.device?.sessionId
		);
	}
}

export const pushDevice = new PushDevice();
