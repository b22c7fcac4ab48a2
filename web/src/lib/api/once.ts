import { slot } from '$lib/storage';
import { base64, sha256, utf8 } from './bytes';
import type { MessageType, Payload } from './types';

type Keyed = {
	[Type in MessageType]: 'idempotency_key' extends keyof Payload<Type> ? Type : never;
}[MessageType];

/** The type check holds this list to the api's. */
const keyed: Record<Keyed, true> = {
	'diplomail.announce': true,
	'diplomail.broadcast': true,
	'diplomail.send': true,
	'lobby.application.submit': true,
	'lobby.game.create': true,
	'lobby.game.extend_deadline': true,
	'lobby.game.join': true,
	'lobby.invite.create': true,
	'lobby.invite.redeem': true,
	'lobby.vote.cast': true
};

/** After this long, the same words are more likely a new letter than a second try. */
const repeatWithinMs = 3_600_000;

interface Attempt {
	/** A hash, so that no letter or code lies in storage. */
	request: string;
	key: string;
	at: number;
}

/** Stored, because a player whose answer is lost may well reload before trying again. */
const stored = slot<Attempt>('localStorage', 'unanswered');
let remembered: Attempt | undefined;

/** Sends a request that creates something under the key of its last attempt, unless that was seen to succeed. */
export async function once<Answer>(
	messageType: string,
	payload: object,
	send: (payload: object) => Promise<Answer>
): Promise<Answer> {
	if (!Object.hasOwn(keyed, messageType)) return send(payload);
	const request = base64(await sha256(utf8(JSON.stringify([messageType, payload]))));
	const earlier = [remembered, stored.read()].find(
		(attempt) => attempt?.request === request && Date.now() - attempt.at < repeatWithinMs
	);
	const key = earlier?.key ?? crypto.randomUUID();
	remembered = { request, key, at: Date.now() };
	stored.write(remembered);
	const answer = await send({ ...payload, idempotency_key: key });
	if (remembered?.key === key) remembered = undefined;
	if (stored.read()?.key === key) stored.clear();
	return answer;
}
