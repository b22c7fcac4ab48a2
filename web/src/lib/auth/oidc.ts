import { base64Url, sha256, utf8 } from '$lib/api/bytes';
import { runtimeConfig } from '$lib/api/config';
import { ApiError, errorText } from '$lib/api/error';
import { publicRequest } from '$lib/api/public';
import { browserTimeZone } from '$lib/i18n/format';
import { language } from '$lib/i18n/language.svelte';
import { generateKey } from '$lib/session/device';
import { returnPath } from '$lib/session/return-path';
import { session } from '$lib/session/session.svelte';
import { deviceName } from './device-name';
import { saveAttempt, takeAttempt, type Attempt } from './attempts';

const timeoutMs = 20_000;

interface Provider {
	clientId: string;
	authorizationEndpoint: URL;
	tokenEndpoint: URL;
}

export interface Outcome {
	returnTo: string;
	failure?: { cause: 'state' | 'provider' | 'token'; detail?: string };
}

const redirectUri = (): string => `${location.origin}/auth/callback`;
const randomToken = (): string => base64Url(crypto.getRandomValues(new Uint8Array(32)));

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
	if (!response.ok) throw new Error(answer.error ?? `HTTP ${response.status}`);
	return answer;
}

function webAddress(text: string): URL {
	const url = new URL(text);
	if (!/^https?:$/.test(url.protocol)) throw new Error('the provider lists an endpoint that is not HTTP');
	return url;
}

async function discover(): Promise<Provider> {
	const { oidc_issuer: issuer = '', oidc_client_id: clientId = '' } = await runtimeConfig();
	const discovery = await askProvider(`${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`);
	if (discovery.issuer !== issuer) throw new Error('the discovery document names another issuer');
	return {
		clientId,
		authorizationEndpoint: webAddress(discovery.authorization_endpoint),
		tokenEndpoint: webAddress(discovery.token_endpoint)
	};
}

/** Leaves for the provider. The nonce ties the ID token to a device key made now. */
export async function startSingleSignOn(returnTo: string): Promise<void> {
	const [{ clientId, authorizationEndpoint: url }, key] = await Promise.all([discover(), generateKey()]);
	const { nonce } = await publicRequest<{ nonce: string }>('auth/oidc-nonce', {
		client_public_key: key.publicKey
	});
	const attempt: Attempt = { state: randomToken(), verifier: randomToken(), returnTo, key };
	await saveAttempt(attempt);

	const query = {
		response_type: 'code',
		client_id: clientId,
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
		const detail = answer.get('error_description') ?? answer.get('error') ?? undefined;
		return { returnTo, failure: { cause: 'provider', detail } };
	}
	try {
		await redeem(code, attempt);
		return { returnTo };
	} catch (error) {
		const detail = error instanceof ApiError ? errorText(error) : (error as Error).message;
		return { returnTo, failure: { cause: 'token', detail } };
	}
}

async function redeem(code: string, { verifier, key }: Attempt): Promise<void> {
	const { clientId, tokenEndpoint } = await discover();
	const tokens = await askProvider(tokenEndpoint, {
		grant_type: 'authorization_code',
		code,
		client_id: clientId,
		redirect_uri: redirectUri(),
		code_verifier: verifier
	});
	const answer = await publicRequest<{ device_session_id: string }>('auth/confirm-oidc', {
		id_token: tokens.id_token,
		client_public_key: key.publicKey,
		device_name: deviceName(),
		time_zone: browserTimeZone(),
		locale: language.current
	});
	await session.begin({ sessionId: answer.device_session_id, privateKey: key.privateKey, method: 'oidc' });
}
