import { fromBase64 } from './bytes';
import { ed25519 } from './envelope';
import { publicRequest } from './public';

export interface RuntimeConfig {
	response_public_key: string;
	mailbox_url?: string;
	no_mail?: boolean;
	oidc_issuer?: string;
	oidc_client_id?: string;
	sign_up?: string;
}

let config: RuntimeConfig | undefined;
let key: CryptoKey | undefined;

/** What the gateway wrote into the page. Vite's development server writes nothing, so there we ask. */
export async function runtimeConfig(): Promise<RuntimeConfig> {
	const injected = document.getElementById('galaxy-config')?.textContent;
	config ??= injected
		? (JSON.parse(injected) as RuntimeConfig)
		: await publicRequest<RuntimeConfig>('config');
	return config;
}

/** The key that signs every response and event. */
export async function gatewayKey(): Promise<CryptoKey> {
	const raw = fromBase64((await runtimeConfig()).response_public_key);
	key ??= await crypto.subtle.importKey('raw', raw, ed25519, false, ['verify']);
	return key;
}
