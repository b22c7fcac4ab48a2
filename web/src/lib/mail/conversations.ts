import type { Item } from '$lib/api/types';

export type Message = Item<'diplomail.inbox'>;
export type Letter = Message & { outgoing: boolean };

export interface Conversation {
	key: string;
	/** Only a `race` conversation is a thread and takes replies; the others hold one letter. */
	kind: 'race' | 'system' | 'admin' | 'owner' | 'broadcast';
	race: string;
	/** Oldest first. */
	letters: Letter[];
}

export const isUnread = (letter: Letter): boolean => !letter.outgoing && !letter.read_at;
export const threadKey = (race: string): string => `race:${race}`;

function kindOf(letter: Letter): Conversation['kind'] {
	if (letter.kind === 'admin') return letter.sender_kind === 'player' ? 'owner' : letter.sender_kind;
	return letter.outgoing && letter.broadcast_scope !== 'single' ? 'broadcast' : 'race';
}

/** Groups personal mail by the other race and leaves the rest standing alone, the latest first. */
export function conversationsOf(inbox: Message[], sent: Message[]): Conversation[] {
	const letters: Letter[] = [
		...inbox.map((message) => ({ ...message, outgoing: false })),
		...sent.map((message) => ({ ...message, outgoing: true }))
	].sort((a, b) => Date.parse(a.created_at) - Date.parse(b.created_at));

	const conversations = new Map<string, Conversation>();
	for (const letter of letters) {
		const kind = kindOf(letter);
		const race = (letter.outgoing ? letter.recipient_race_name : letter.sender_race_name) ?? '';
		const key = kind === 'race' ? threadKey(race) : letter.message_id;
		const conversation = conversations.get(key) ?? { key, kind, race, letters: [] };
		conversation.letters.push(letter);
		// Inserting it again keeps the map ordered by each conversation's latest letter.
		conversations.delete(key);
		conversations.set(key, conversation);
	}
	return [...conversations.values()].reverse();
}
