import { expect, type BrowserContext } from '@playwright/test';
import { createECDH, randomBytes, randomUUID, type ECDH } from 'node:crypto';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';
import { listen } from './loopback';

const ece = createRequire(import.meta.url)('http_ece') as {
	decrypt(body: Buffer, keys: { version: 'aes128gcm'; privateKey: ECDH; authSecret: Buffer }): Buffer;
};

/** Stands in for a browser maker's push service. A GET takes the oldest message of an endpoint. */
export async function startPushService() {
	const waiting = new Map<string | undefined, Buffer[]>();
	const server = createServer(async (request, response) => {
		if (request.method === 'GET') return void response.end(waiting.get(request.url)?.shift());
		const body = await buffer(request);
		waiting.set(request.url, [...(waiting.get(request.url) ?? []), body]);
		response.writeHead(201).end();
	});
	return { url: await listen(server), stop: (): void => void server.close() };
}

/** A browser's subscription at that service. */
export class Subscription {
	private readonly endpoint = `${process.env.GALAXY_TEST_PUSH_SERVICE}/${randomUUID()}`;
	private readonly privateKey = createECDH('prime256v1');
	private readonly authSecret = randomBytes(16);

	/** Makes the browser hand this out, in place of asking its maker. */
	async standIn(context: BrowserContext): Promise<void> {
		const keys = {
			p256dh: this.privateKey.generateKeys('base64url'),
			auth: this.authSecret.toString('base64url')
		};
		await context.addInitScript(
			(json) => {
				const held = { options: {}, toJSON: () => json, unsubscribe: async () => true };
				const hand = async () => held as unknown as PushSubscription;
				if ('PushManager' in window)
					PushManager.prototype.subscribe = PushManager.prototype.getSubscription = hand;
			},
			{ endpoint: this.endpoint, expirationTime: null, keys }
		);
	}

	/** Waits for the next message, and decrypts it. */
	async next(): Promise<string> {
		let body = Buffer.alloc(0);
		await expect(async () => {
			body = Buffer.from(await (await fetch(this.endpoint)).arrayBuffer());
			expect(body.length).toBeGreaterThan(0);
		}).toPass({ timeout: 60_000, intervals: [100] });
		const { privateKey, authSecret } = this;
		return ece.decrypt(body, { version: 'aes128gcm', privateKey, authSecret }).toString();
	}
}
