import { session } from '$lib/session/session.svelte';
import { fromUtf8, utf8 } from './bytes';
import { execute } from './edge';
import type { PayloadFormat } from './envelope';
import { ApiError, hasCode } from './error';
import { once } from './once';
import type { Answer, Item, MessageType, Payload } from './types';

const largestPage = 200;

async function send(messageType: string, format: PayloadFormat, payload: Uint8Array): Promise<Uint8Array> {
	const { device, userId } = session;
	if (!device) throw new ApiError('unauthenticated');
	try {
		const answer = await execute(device, messageType, format, payload);
		// Storage that is blocked or full costs only the promise.
		if (messageType === 'lobby.game.get' && userId)
			await import('$lib/proof/promise')
				.then(({ keepPromise }) => keepPromise(userId, device.sessionId, answer))
				.catch(() => {});
		return answer.payloadBytes;
	} catch (error) {
		if (hasCode(error, 'unauthenticated')) void session.end(device, 'expired');
		throw error;
	}
}

/** A signed JSON call as the signed-in device. Throws ApiError. */
async function callJson<Answer>(messageType: string, payload: object = {}): Promise<Answer> {
	return JSON.parse(fromUtf8(await send(messageType, 'json', utf8(JSON.stringify(payload))))) as Answer;
}

/** A signed FlatBuffers call as the signed-in device. Throws ApiError. */
export function callFlatBuffers(messageType: string, payload: Uint8Array): Promise<Uint8Array> {
	return send(messageType, 'flatbuffers', payload);
}

/** A signed JSON call, typed from the OpenAPI document. Throws ApiError. */
export function call<Type extends MessageType>(type: Type, payload: Payload<Type>): Promise<Answer<Type>> {
	return once(type, payload as object, (sent) => callJson(type, sent));
}

/** Every item of a paged list. */
export async function callAll<Type extends MessageType>(
	type: Type,
	payload: Payload<Type>
): Promise<Item<Type>[]> {
	const items: Item<Type>[] = [];
	let cursor: string | undefined;
	do {
		const page = await callJson<{ items: Item<Type>[]; next_cursor?: string }>(type, {
			...(payload as object),
			cursor,
			limit: largestPage
		});
		items.push(...page.items);
		cursor = page.next_cursor;
	} while (cursor);
	return items;
}
