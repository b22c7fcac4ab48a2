import { expect, type Page } from '@playwright/test';
import { createHash, generateKeyPairSync, randomUUID, sign, type KeyObject } from 'node:crypto';
import type { Server } from './server';

export const newAddress = (): string => `player-${randomUUID().slice(0, 8)}@example.com`;

/** Signs in through the form that the page is showing, in either language. */
export async function fillSignIn(page: Page, server: Server, email: string): Promise<void> {
	await page.getByLabel(/^(E-mail|Эл\. почта)$/).fill(email);
	const code = await server.codeAfter(email, () => page.keyboard.press('Enter'));
	await page.getByLabel(/^(Code|Код)$/).fill(code);
	await page.keyboard.press('Enter');
	await expect(page).not.toHaveURL(/\/login/);
}

/** A second device of an account, outside the browser: it sets a scene, or acts behind the page's back. */
export class Remote {
	private constructor(
		private readonly gateway: string,
		private readonly key: KeyObject,
		readonly sessionId: string
	) {}

	static async signIn(server: Server, email = newAddress()): Promise<Remote> {
		const { gateway } = server.endpoints;
		const { publicKey, privateKey } = generateKeyPairSync('ed25519');
		let challenge = {};
		const code = await server.codeAfter(email, async () => {
			challenge = await post(`${gateway}/api/v1/public/auth/send-email-code`, { email });
		});
		const answer = await post(`${gateway}/api/v1/public/auth/confirm-email-code`, {
			...challenge,
			code,
			client_public_key: publicKey.export({ type: 'spki', format: 'der' }).subarray(-32).toString('base64'),
			time_zone: 'Europe/Berlin'
		});
		return new Remote(gateway, privateKey, answer.device_session_id);
	}

	/** Sends a signed JSON message, and fails the test unless the answer is ok. */
	async call(messageType: string, payload: object = {}) {
		const bytes = Buffer.from(JSON.stringify(payload));
		const hash = createHash('sha256').update(bytes).digest();
		const fields = {
			deviceSessionId: this.sessionId,
			messageType,
			timestampMs: String(Date.now()),
			requestId: randomUUID(),
			payloadFormat: 'json'
		};
		const signed = ['galaxy-request-v1', ...Object.values(fields), hash].flatMap((field) => {
			const length = Buffer.alloc(4);
			length.writeUInt32BE(Buffer.byteLength(field));
			return [length, Buffer.from(field)];
		});
		const response = await post(`${this.gateway}/galaxy.edge.v1.EdgeService/ExecuteCommand`, {
			...fields,
			payloadBytes: bytes.toString('base64'),
			payloadHash: hash.toString('base64'),
			signature: sign(null, Buffer.concat(signed), this.key).toString('base64')
		});
		const answer = Buffer.from(response.payloadBytes ?? '', 'base64').toString();
		expect(response.resultCode, `${messageType}: ${answer}`).toBe('ok');
		return JSON.parse(answer);
	}

	/** Creates a game, seats the guests under their race names, and waits until it runs. Returns its id. */
	async startGame(settings: object = {}, guests: Record<string, Remote> = {}): Promise<string> {
		const defaults = { game_name: 'Orion Spur', race_name: 'Vega', turn_schedule: '@every 24h', bots: 2 };
		const { game_id } = await this.call('lobby.game.create', { ...defaults, ...settings });
		await this.call('lobby.game.open_enrollment', { game_id });
		for (const [race_name, guest] of Object.entries(guests)) {
			const { code } = await this.call('lobby.invite.create', { game_id });
			await guest.call('lobby.invite.redeem', { code, race_name });
		}
		await this.call('lobby.game.ready_to_start', { game_id });
		await this.call('lobby.game.start', { game_id });
		await expect.poll(async () => (await this.call('lobby.game.get', { game_id })).status).toBe('running');
		return game_id;
	}

	/** Revokes every device of the account but this one. */
	async revokeOthers(): Promise<void> {
		for (const { device_session_id } of (await this.call('user.sessions.list')).items) {
			if (device_session_id !== this.sessionId)
				await this.call('user.sessions.revoke', { device_session_id });
		}
	}
}

async function post(url: string, body: object) {
	const headers = { 'Content-Type': 'application/json' };
	const response = await fetch(url, { method: 'POST', headers, body: JSON.stringify(body) });
	const text = await response.text();
	expect(response.ok, `${url}: ${text}`).toBe(true);
	return JSON.parse(text);
}
