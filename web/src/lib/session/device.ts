import { base64, fromBase64 } from '$lib/api/bytes';
import { ed25519 } from '$lib/api/envelope';
import type { Account } from '$lib/api/types';
import { database } from './database';

export type SignInMethod = 'email' | 'oidc';
export type Obstacle = 'insecure' | 'browser' | 'storage';

export interface DeviceKey {
	/** Not extractable: scripts can sign with it, but cannot read it. */
	privateKey: CryptoKey;
	publicKey: string;
}

export interface Device {
	sessionId: string;
	privateKey: CryptoKey;
	method: SignInMethod;
	/** As last seen, so that a returning visitor need not wait for the network. */
	account?: Account;
}

export async function generateKey(): Promise<DeviceKey> {
	const pair = (await crypto.subtle.generateKey(ed25519, false, ['sign', 'verify'])) as CryptoKeyPair;
	const publicKey = new Uint8Array(await crypto.subtle.exportKey('raw', pair.publicKey));
	return { privateKey: pair.privateKey, publicKey: base64(publicKey) };
}

/** Does to a new key all that the client will. Firefox before 136 makes one, but cannot copy it into storage. */
async function workingKey(): Promise<DeviceKey> {
	const key = structuredClone(await generateKey());
	await crypto.subtle.importKey('raw', fromBase64(key.publicKey), ed25519, false, ['verify']);
	return key;
}

/** Generates and stores a key, and says what stood in the way if that failed. */
export async function probe(): Promise<Obstacle | undefined> {
	if (!isSecureContext) return 'insecure';
	const key = await workingKey().catch(() => undefined);
	if (!key || !navigator.locks) return 'browser';
	try {
		const db = await database();
		await db.put('device', key, 'probe');
		const stored = (await db.get('device', 'probe')) as DeviceKey;
		await crypto.subtle.sign(ed25519, stored.privateKey, new Uint8Array(1));
		return undefined;
	} catch {
		return 'storage';
	}
}

/** All that kept.ts stores. An array sorts after every number. */
const allKept = (): IDBKeyRange => IDBKeyRange.bound(['kept'], ['kept', []]);

export async function loadDevice(): Promise<Device | undefined> {
	return (await database()).get('device', 'current');
}

export async function saveDevice(device: Device): Promise<void> {
	const { store, done } = (await database()).transaction('device', 'readwrite');
	await Promise.all([store.delete(allKept()), store.put(device, 'current'), done]);
	// Not awaited: Firefox asks the player, and a refusal costs at most another sign-in.
	navigator.storage?.persist?.().catch(() => undefined);
}

/** Changes or forgets the stored device, unless another tab has replaced it meanwhile. */
export async function replaceDevice(sessionId: string, next: Device | undefined): Promise<void> {
	const { store, done } = (await database()).transaction('device', 'readwrite');
	const stored = (await store.get('current')) as Device | undefined;
	if (stored?.sessionId === sessionId)
		await (next
			? store.put(next, 'current')
			: Promise.all([store.delete('current'), store.delete(allKept())]));
	await done;
}
