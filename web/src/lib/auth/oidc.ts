import { base64Url, sha256, utf8 } from '$lib/api/bytes';
import { runtimeConfig } from '$lib/api/config';
import { ApiError, errorText } from '$lib/api/error';
import type { components } from '$lib/api/generated/openapi';
import { publicRequest } from '$lib/api/public';
import { loadRefusals } from '$lib/api/refusal';
import { t } from '$lib/i18n/auth';
import { browserTimeZone } from '$lib/i18n/format';
import { language } from '$lib/i18n/language.svelte';
import { generateKey } from '$lib/session/device';
import { inviteIn, returnPath } from '$lib/session/return-path';
import { deviceName } from './device-name';
import { saveAttempt, takeAttempt, type Attempt } from './attempts';
import { completeSignIn, savePending } from './pending';

const timeoutMs = 20_000;
const longestRefusal = 500;

interface Provider {
	authorizationEndpoint: string;
	tokenEndpoint: string;
}

export interface Outcome {
	returnTo: string;
	/** The provider vouches for no address, so the player has yet to prove one by a code. */
	unproven?: boolean;
	failure?: { cause: 'state' | 'provider' | 'token'; detail?: string };
}

const redirectUri = (): string => `${location.origin}/auth/callback`;
const clientId = async (): Promise<string> => (await runtimeConfig()).oidc_client_id ?? '';
const randomToken = (): string => base64Url(crypto.getRandomValues(new Uint8Array(32)));

async function refusal(...words: (string | null | undefined)[]): Promise<ApiError> {
	await loadRefusals();
	const said = words.filter(Boolean).join(': ').slice(0, longestRefusal);
	return new ApiError('invalid_request', said, 'provider_refused', { said });
}

/** What is no refusal is the browser's own error, in its own language, about a provider that it cannot use. */
export function failureText(error: unknown): string {
	return error instanceof ApiError ? errorText(error) : t('sso.unreachable');
}

async function askProvider(
	url: string | URL,
	form?: Record<string, string>
): Promise<Record<string, string>> {
	const response = await fetch(url, {
		method: form ? 'POST' : 'GET',
		body: form && new URLSearchParams(form),
		signal: AbortSignal.timeout(timeoutMs)
	});
	const answer = (await response.json()) as Record<string, string>;
	if (!response.ok) throw await refusal(answer.error ?? `HTTP ${response.status}`, answer.error_description);
	return answer;
}

function webAddress(text: string): URL {
	const url = new URL(text);
	if (!/^https?:$/.test(url.protocol)) throw new Error('the provider lists an endpoint that is not HTTP');
	return url;
}

async function discover(): Promise<Provider> {
	const { oidc_issuer: issuer = '' } = await runtimeConfig();
	const discovery = await askProvider(`${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`);
	if (discovery.issuer !== issuer) throw new Error('the discovery document names another issuer');
	return { authorizationEndpoint: discovery.authorization_endpoint, tokenEndpoint: discovery.token_endpoint };
}

/** Leaves for the provider. The nonce ties the ID token to a device key made now. */
export async function startSingleSignOn(returnTo: string): Promise<void> {
	const key = await generateKey();
	const { nonce, authorization_endpoint: named } = await publicRequest<{
		nonce: string;
		authorization_endpoint?: string;
	}>('auth/oidc-nonce', {
		client_public_key: key.publicKey
	});
	const url = webAddress(named ?? (await discover()).authorizationEndpoint);
	const attempt: Attempt = {
		state: randomToken(),
		verifier: randomToken(),
		returnTo,
		key,
		serverRedeems: !!named
	};
	await saveAttempt(attempt);

	const query = {
		response_type: 'code',
		client_id: await clientId(),
		redirect_uri: redirectUri(),
		scope: 'openid email profile',
		state: attempt.state,
		nonce,
		code_challenge: base64Url(await sha256(utf8(attempt.verifier))),
		code_challenge_method: 'S256',
		ui_locales: language.current
	};
	for (const [name, value] of Object.entries(query)) url.searchParams.set(name, value);
	location.assign(url);
}

/** Handles the provider's answer: signs the player in, or says which step failed. */
export async function finishSingleSignOn(answer: URLSearchParams): Promise<Outcome> {
	const attempt = await takeAttempt();
	const returnTo = returnPath(attempt?.returnTo);
	if (!attempt || attempt.state !== answer.get('state')) return { returnTo, failure: { cause: 'state' } };

	const code = answer.get('code');
	if (!code) {
		const said = await refusal(answer.get('error'), answer.get('error_description'));
		return { returnTo, failure: { cause: 'provider', detail: said.message && errorText(said) } };
	}
	try {
		return { returnTo, unproven: !(await signIn(code, attempt)) };
	} catch (error) {
		return { returnTo, failure: { cause: 'token', detail: failureText(error) } };
	}
}

async function redeem(grant: Record<string, string>): Promise<string> {
	const form = { ...grant, grant_type: 'authorization_code', client_id: await clientId() };
	return (await askProvider(webAddress((await discover()).tokenEndpoint), form)).id_token;
}

/** Resolves to false if the server wants an address proven first. */
async function signIn(code: string, { verifier, key, serverRedeems, returnTo }: Attempt): Promise<boolean> {
	const grant = { code, redirect_uri: redirectUri(), code_verifier: verifier };
	const answer = await publicRequest<components['schemas']['SignOn']>('auth/finish-oidc', {
		...(serverRedeems ? grant : { id_token: await redeem(grant) }),
		client_public_key: key.publicKey,
		device_name: deviceName(),
		time_zone: browserTimeZone(),
		invite_code: inviteIn(returnTo),
		locale: language.current
	});
	const sessionId = answer.device_session_id;
	if (sessionId) await completeSignIn({ sessionId, privateKey: key.privateKey, method: 'oidc' });
	else await savePending({ email: answer.email ?? '', key, linkTicket: answer.link_ticket });
	return !!sessionId;
}
