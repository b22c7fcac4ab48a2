import { publicRequest } from '$lib/api/public';
import { browserTimeZone } from '$lib/i18n/format';
import { language } from '$lib/i18n/language.svelte';
import { generateKey, type DeviceKey } from '$lib/session/device';
import { signOut } from '$lib/session/sign-out';
import { slot } from '$lib/storage';
import { deviceName } from './device-name';
import { completeSignIn } from './pending';

/** The secret leaves the address bar at once, and waits here for a reload. */
export const heldSecret = slot<string>('sessionStorage', 'sign-in-link');

/** One key for all tries, so that a try after a lost answer gets the same session. */
let key: DeviceKey | undefined;

export async function addressOfLink(secret: string): Promise<string> {
	return (await publicRequest<{ email: string }>('auth/preview-link', { secret })).email;
}

export async function useLink(secret: string): Promise<void> {
	key ??= await generateKey();
	const answer = await publicRequest<{ device_session_id: string }>('auth/use-link', {
		secret,
		client_public_key: key.publicKey,
		device_name: deviceName(),
		time_zone: browserTimeZone(),
		locale: language.current
	});
	// Only now, so that a dead link costs nobody the session that they had.
	await signOut();
	await completeSignIn({ sessionId: answer.device_session_id, privateKey: key.privateKey, method: 'email' });
	key = undefined;
	heldSecret.clear();
}
