import { createPrivateKey, createPublicKey, createHash, sign } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { base64, utf8 } from './bytes';
import { signRequest, verifyEvent, verifyResponse } from './envelope';

const pkcs8 = Buffer.concat([Buffer.from('302e020100300506032b657004220420', 'hex'), Buffer.alloc(32, 7)]);
const nodeKey = createPrivateKey({ key: pkcs8, format: 'der', type: 'pkcs8' });
const spki = createPublicKey(nodeKey).export({ type: 'spki', format: 'der' });
const privateKey = await crypto.subtle.importKey('pkcs8', pkcs8, 'Ed25519', false, ['sign']);
const publicKey = await crypto.subtle.importKey('spki', spki, 'Ed25519', false, ['verify']);

const request = {
	deviceSessionId: '00000000-0000-4000-8000-000000000001',
	messageType: 'user.account.get',
	timestampMs: 1800000000000n,
	requestId: 'r-1',
	payloadFormat: 'json',
	payloadBytes: utf8('{}')
};

function signed(...leading) {
	const payloadHash = createHash('sha256').update('{}').digest();
	const parts = [...leading, '5', ...(leading[0].includes('response') ? ['ok'] : []), 'json', payloadHash];
	const bytes = Buffer.concat(
		parts.flatMap((part) => [Buffer.from([0, 0, 0, part.length]), Buffer.from(part)])
	);
	return {
		timestampMs: 5n,
		payloadFormat: 'json',
		payloadBytes: utf8('{}'),
		payloadHash,
		signature: sign(null, bytes, nodeKey)
	};
}

test("a request is signed as in the protocol's example", async () => {
	const { signature } = await signRequest(privateKey, request);
	expect(base64(signature)).toBe(
		'3OgHuFnOKGKn4D3KftNjnQ4TLQvWadjazK6Gpu+wkclY53R99sG+Ej61mmaufMqLDiohXodptmdfovmsYETbDA=='
	);
});

describe('a response', () => {
	const response = {
		...signed('galaxy-response-v1', request.deviceSessionId, 'r-1'),
		requestId: 'r-1',
		resultCode: 'ok'
	};

	test('verifies only as the answer to its own request', async () => {
		expect(await verifyResponse(publicKey, request, response)).toBe(true);
		expect(await verifyResponse(publicKey, { ...request, requestId: 'r-2' }, response)).toBe(false);
	});

	test.each([
		{ payloadBytes: utf8('[]') },
		{ resultCode: 'conflict' },
		{ payloadHash: new Uint8Array() },
		{ signature: new Uint8Array() }
	])('fails with a changed %o', async (change) => {
		expect(await verifyResponse(publicKey, request, { ...response, ...change })).toBe(false);
	});
});

test('an event verifies only for its own device and cursor', async () => {
	const fields = { eventType: 'game.paused', eventId: 'e', cursor: '9', correlationId: '' };
	const event = { ...signed('galaxy-event-v1', 'device', ...Object.values(fields)), ...fields };
	expect(await verifyEvent(publicKey, 'device', event)).toBe(true);
	expect(await verifyEvent(publicKey, 'other', event)).toBe(false);
	expect(await verifyEvent(publicKey, 'device', { ...event, cursor: '10' })).toBe(false);
});
