import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inviteIn, returnPath } from './return-path';

test('a local path keeps its query', () => {
	expect(returnPath('/games/7/play?view=mail&turn=3')).toBe('/games/7/play?view=mail&turn=3');
});

test.each([
	null,
	'',
	'account',
	'//example.com',
	'/\\example.com',
	'/\t/example.com',
	'/.//example.com',
	'https://example.com/',
	'//',
	'/login?from=/login'
])('%j leads to the lobby', (from) => {
	expect(returnPath(from)).toBe('/lobby');
});

test('nothing leads to another site', () => {
	const piece = fc.constantFrom('/', '\\', '.', '..', '\t', '\n', '%2f', '@', ':', '?', '#', 'example.com');
	const staysHere = (pieces) =>
		new URL(returnPath(`/${pieces.join('')}`), 'https://here.test').host === 'here.test';
	fc.assert(fc.property(fc.array(piece), staysHere), { seed: 1, numRuns: 2000 });
});

test('only the path of an invite carries one', () => {
	expect(inviteIn('/invite/0f3a?utm_source=chat')).toBe('0f3a');
	expect([null, '/lobby', '/games/7?from=/invite/0f3a'].map(inviteIn)).toEqual([
		undefined,
		undefined,
		undefined
	]);
});
