import { publicRequest } from '$lib/api/public';
import { browserTimeZone } from '$lib/i18n/format';
import { language } from '$lib/i18n/language.svelte';
import { generateKey } from '$lib/session/device';
import { session } from '$lib/session/session.svelte';
import { deviceName } from './device-name';

/** Resolves to the id of the challenge that the mailed code answers. */
export async function sendCode(email: string): Promise<string> {
	const body = { email, locale: language.current };
	return (await publicRequest<{ challenge_id: string }>('auth/send-email-code', body)).challenge_id;
}

/** The six digits of a code as typed or pasted, with spaces, dashes or invisible marks among them. */
export function normalizeCode(typed: string): string | undefined {
	const code = typed.normalize('NFKC').replace(/[\s\p{Pd}\p{Cf}]/gu, '');
	return /^\d{6}$/.test(code) ? code : undefined;
}

export async function confirmCode(challengeId: string, code: string): Promise<void> {
	const { privateKey, publicKey } = await generateKey();
	const answer = await publicRequest<{ device_session_id: string }>('auth/confirm-email-code', {
		challenge_id: challengeId,
		code,
		client_public_key: publicKey,
		device_name: deviceName(),
		time_zone: browserTimeZone()
	});
	await session.begin({ sessionId: answer.device_session_id, privateKey, method: 'email' });
}
