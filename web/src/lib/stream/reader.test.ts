import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { utf8 } from '$lib/api/bytes';
import { ApiError } from '$lib/api/error';
import { longestSilenceMs, Reader } from './reader';

const envelope = (eventType, cursor = '', more = {}) => ({
	eventType,
	eventId: cursor,
	cursor,
	timestampMs: 1n,
	payloadFormat: 'json',
	payloadBytes: utf8('{"turn":3}'),
	genuine: true,
	...more
});
const opening = (cursor) => envelope('gateway.server_time', cursor);
const heartbeat = envelope('gateway.heartbeat', '', { genuine: false });

let stop;

/** Each script is one connection: envelopes, then an error to throw or else silence. */
function read(...scripts) {
	const seen = { cursors: [], events: [], health: [] };
	const source = {
		verify: async ({ genuine }) => genuine,
		async *open(cursor, signal) {
			seen.cursors.push(cursor);
			for (const step of scripts.shift() ?? []) {
				if (step instanceof Error) throw step;
				yield step;
			}
			await new Promise((resolve) => (signal.onabort = resolve));
		}
	};
	const reader = new Reader(source, (report) =>
		report.kind === 'event' ? seen.events.push(report.event.type) : seen.health.push(report.online)
	);
	return { ...seen, ended: reader.run(stop.signal).catch((error) => error.code) };
}

beforeEach(() => {
	vi.useFakeTimers();
	stop = new AbortController();
});

afterEach(() => {
	stop.abort();
	vi.useRealTimers();
});

test.each(['offline', 'unavailable', 'internal_error', 'resource_exhausted', 'unimplemented'])(
	'after %s it resumes from the last cursor',
	async (code) => {
		const seen = read(
			[opening('4'), envelope('game.turn.ready', '5'), new ApiError(code)],
			[opening('5'), envelope('game.paused', '6')]
		);
		await vi.advanceTimersByTimeAsync(1000);
		expect(seen.cursors).toEqual([undefined, '5']);
		expect(seen.events).toEqual(['gateway.refetch', 'game.turn.ready', 'game.paused']);
		expect(seen.health).not.toContain(false);
	}
);

test('only unauthenticated ends it', async () => {
	expect(await read([opening('0'), new ApiError('unauthenticated')]).ended).toBe('unauthenticated');
});

test('an event that fails verification reaches no handler and does not move the cursor', async () => {
	const seen = read([opening('4'), envelope('game.paused', '5', { genuine: false })]);
	await vi.advanceTimersByTimeAsync(1000);
	expect(seen.events).toEqual(['gateway.refetch']);
	expect(seen.cursors).toEqual([undefined, '4']);
});

test('a heartbeat skips verification, reaches no handler and resets the backoff', async () => {
	const down = [new ApiError('offline')];
	const seen = read(down, down, down, down, [heartbeat, ...down]);
	while (seen.cursors.length < 5) await vi.advanceTimersByTimeAsync(10);
	await vi.advanceTimersByTimeAsync(500);
	expect(seen.cursors).toHaveLength(6);
	expect(seen.health).toContain(true);
	expect(seen.events).toEqual([]);
});

test('a silent connection is replaced', async () => {
	const seen = read([opening('4')]);
	await vi.advanceTimersByTimeAsync(longestSilenceMs + 1000);
	expect(seen.cursors).toEqual([undefined, '4']);
});

test('a wrong clock gets one silent retry', async () => {
	const stale = [new ApiError('failed_precondition')];
	const seen = read(stale, stale, [opening('0')]);
	await vi.advanceTimersByTimeAsync(2000);
	expect(seen.health).toEqual([false, true]);
});
