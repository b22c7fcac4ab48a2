import { expect, test } from 'vitest';
import { conversationsOf } from './conversations';

const message = (minute, fields) => ({
	message_id: `m${minute}`,
	created_at: `2027-01-01T10:0${minute}:00Z`,
	kind: 'personal',
	sender_kind: 'player',
	broadcast_scope: 'single',
	...fields
});

test("personal mail threads by race; notices and one's own broadcasts stand alone", () => {
	const inbox = [
		message(7, { sender_race_name: 'Orion', broadcast_scope: 'game_broadcast' }),
		message(4, { kind: 'admin', sender_kind: 'system' }),
		message(3, { kind: 'admin', sender_race_name: 'Orion' }),
		message(1, { sender_race_name: 'Orion' })
	];
	const sent = [
		message(6, { broadcast_scope: 'game_broadcast' }),
		message(5, { recipient_race_name: 'Lyra' }),
		message(2, { recipient_race_name: 'Orion' })
	];
	const summary = conversationsOf(inbox, sent).map(({ kind, letters }) => [
		kind,
		...letters.map((letter) => letter.message_id)
	]);
	expect(summary).toEqual([
		['race', 'm1', 'm2', 'm7'],
		['broadcast', 'm6'],
		['race', 'm5'],
		['system', 'm4'],
		['owner', 'm3']
	]);
});
