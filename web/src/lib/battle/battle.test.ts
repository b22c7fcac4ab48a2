import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { layOut } from './layout';
import { Playback } from './playback.svelte';
import { frameAt, lastFrame } from './replay';

const group = (race, ship_class, ships, ships_left, full_mass, in_battle = true) => ({
	race,
	ship_class,
	ships,
	ships_left,
	full_mass,
	in_battle
});
const battle = {
	groups: [
		group('Vega', 'Lancer', 2, 2, 100),
		group('Vega', 'Lancer', 3, 1, 100),
		group('Orion', 'Drone', 1, 0, 1),
		group('Lyra', 'Guard', 4, 4, 25),
		group('Hydra', 'Ark', 1, 1, 900, false)
	],
	protocol: [
		{ attacker: 0, defender: 2, destroyed: true },
		{ attacker: 3, defender: 1, destroyed: false },
		{ attacker: 3, defender: 1, destroyed: true }
	],
	truncated: true
};
const labels = (index) =>
	frameAt(battle, index).squadrons.map(({ shipClass, left }) => `${shipClass}:${left}`);

afterEach(() => vi.useRealTimers());

test('variants of a class merge, and onlookers are not drawn', () => {
	expect(labels(0)).toEqual(['Lancer:5', 'Drone:1', 'Guard:4']);
});

test('the heaviest ship that fights has the largest circle', () => {
	expect(frameAt(battle, 0).squadrons.map(({ radius }) => radius)).toEqual([24, 7.8, 15]);
});

test('an eliminated race stays for the shot that ends it, and is gone from the next frame', () => {
	expect(labels(1)).toEqual(['Lancer:5', 'Drone:0', 'Guard:4']);
	expect(labels(2)).toEqual(['Lancer:5', 'Guard:4']);
});

test('the outcome is exact even when the protocol was cut short', () => {
	expect(labels(3)).toEqual(['Lancer:4', 'Guard:4']);
	expect(labels(lastFrame(battle))).toEqual(['Lancer:3', 'Guard:4']);
});

test('every fleet fits the scene without overlap, its most numerous class nearest the planet', () => {
	const fleets = fc.array(fc.array(fc.integer({ min: 1, max: 500 }), { minLength: 1, maxLength: 12 }), {
		minLength: 1,
		maxLength: 7
	});
	const side = fc.integer({ min: 200, max: 1600 });
	const distance = (a, b = { x: 0, y: 0 }) => Math.hypot(a.x - b.x, a.y - b.y);
	const property = fc.property(fleets, side, side, (races, width, height) => {
		const input = races.flatMap((counts, race) => counts.map((left) => ({ race, left, radius: 24 })));
		const { squadrons, zoom } = layOut(input, width, height);
		const fits = (a) => (Math.abs(a.x) + 24) * zoom <= width / 2 && (Math.abs(a.y) + 24) * zoom <= height / 2;
		const ordered = (a, b) => a.race !== b.race || a.left <= b.left || distance(a) <= distance(b);
		return squadrons.every(
			(a) => fits(a) && squadrons.every((b) => a === b || (distance(a, b) >= 48 && ordered(a, b)))
		);
	});
	fc.assert(property, { seed: 1 });
});

test.each([
	[1, 400],
	[2, 200],
	[4, 100]
])('at %i× a frame lasts %i ms, and play stops at the end', (speed, frameMs) => {
	vi.useFakeTimers();
	const playback = new Playback(3);
	playback.speed = speed;
	playback.toggle();
	playback.run();
	vi.advanceTimersByTime(frameMs * 3 - 1);
	expect([playback.frame, playback.playing]).toEqual([2, true]);
	vi.advanceTimersByTime(1);
	expect([playback.frame, playback.playing]).toEqual([3, false]);
});
