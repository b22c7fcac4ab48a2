import 'fake-indexeddb/auto';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { database } from '$lib/session/database';
import { recordFailure, saveAttempt, takeAttempt } from './attempts';
import { normalizeCode } from './email';
import { keepsMailToItself } from './inbox';
import { loadPending, savePending } from './pending';

const minutes = (count) => vi.setSystemTime(Date.now() + count * 60_000);
const attempt = { state: 's', verifier: 'v', returnTo: '/account', key: {} };

beforeEach(() => {
	const items = new Map();
	vi.stubGlobal('sessionStorage', {
		getItem: (key) => items.get(key) ?? null,
		setItem: (key, value) => items.set(key, value),
		removeItem: (key) => items.delete(key)
	});
	vi.useFakeTimers({ toFake: ['Date'] });
});

afterEach(() => vi.useRealTimers());

test.each([
	'123456',
	' 123 456\n',
	'123\u00a0456',
	'123-456',
	'\u200e123456',
	'１２３４５６',
	'١٢٣٤٥٦',
	'“123456”.',
	'To a654321@example.org: 123456, within 10 min.'
])('%j is a code', (typed) => {
	expect(normalizeCode(typed)).toBe('123456');
});

test.each(['', '12345', '1234567', '12345o'])('%j is not a code', (typed) => {
	expect(normalizeCode(typed)).toBeUndefined();
});

test('a sign-on attempt is handed out once', async () => {
	await saveAttempt(attempt);
	expect(await takeAttempt()).toMatchObject(attempt);
	expect(await takeAttempt()).toBeUndefined();
});

test('attempts are erased after five minutes, abandoned ones too', async () => {
	await saveAttempt({ ...attempt, state: 'abandoned' });
	await saveAttempt(attempt);
	minutes(5);
	expect(await takeAttempt()).toBeUndefined();
	expect(await (await database()).count('device')).toBe(0);
});

test('a pending sign-in is kept for half an hour, and a link only for the page that links', async () => {
	await savePending({ email: 'a@example.org', key: {}, linkTicket: 't' });
	minutes(29);
	expect(await loadPending(false)).toBeUndefined();
	expect(await loadPending(true)).toMatchObject({ linkTicket: 't' });
	minutes(1);
	expect(await loadPending(true)).toBeUndefined();
	expect(await (await database()).count('device')).toBe(0);
});

test('only the failures of the last five minutes count', () => {
	expect([recordFailure(), recordFailure()]).toEqual([false, false]);
	minutes(5);
	expect([recordFailure(), recordFailure(), recordFailure()]).toEqual([false, false, true]);
});

test.each([
	[{}, 'galaxy.example', false],
	[{ no_mail: true }, 'galaxy.example', true],
	[{ mailbox_url: 'http://127.0.0.1:8025' }, 'galaxy.example', true],
	[{ mailbox_url: 'http://127.0.0.1:8025' }, 'localhost', false],
	[{ mailbox_url: 'https://inbox.example' }, 'galaxy.example', false]
])('with %o, a visitor of %s is out of reach of mail: %s', (config, host, expected) => {
	expect(keepsMailToItself(config, host)).toBe(expected);
});
