import { publicRequest } from '$lib/api/public';
import { browserTimeZone } from '$lib/i18n/format';
import { language } from '$lib/i18n/language.svelte';
import { generateKey } from '$lib/session/device';
import { inviteIn } from '$lib/session/return-path';
import { pastedDigits } from '$lib/text/pasted';
import { deviceName } from './device-name';
import { completeSignIn, savePending, type Pending } from './pending';

/** Has a code mailed, and stores what it takes to confirm it. */
export async function sendCode(email: string, earlier?: Pending): Promise<Pending> {
	const { key = await generateKey(), linkTicket } = earlier ?? {};
	const answer = await publicRequest<{ challenge_id: string }>('auth/send-email-code', {
		email,
		locale: language.current,
		link_ticket: linkTicket
	});
	const pending = { email, key, linkTicket, challengeId: answer.challenge_id };
	await savePending(pending);
	return pending;
}

/** The code in what was typed or pasted, be it a whole mail: the first word of six digits, or else all the digits. */
export function normalizeCode(typed: string): string | undefined {
	const words = typed.split(/\s/).filter((word) => !word.includes('@'));
	return [...words, typed].map(pastedDigits).find((digits) => digits.length === 6);
}

export async function confirmCode({ challengeId, key, linkTicket }: Pending, code: string): Promise<void> {
	const answer = await publicRequest<{ device_session_id: string }>('auth/confirm-email-code', {
		challenge_id: challengeId,
		code,
		client_public_key: key.publicKey,
		device_name: deviceName(),
		time_zone: browserTimeZone(),
		link_ticket: linkTicket,
		invite_code: inviteIn(new URLSearchParams(location.search).get('from')),
		repeat: true
	});
	const method = linkTicket ? 'oidc' : 'email';
	await completeSignIn({ sessionId: answer.device_session_id, privateKey: key.privateKey, method });
}
