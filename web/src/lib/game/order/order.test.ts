import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { ApiError } from '$lib/api/error';
import { sampleReport } from '../sample';
import { Order } from './order.svelte';

const rename = (name, planet = 1) => ({ rename_planet: { planet, name } });
const science = (name) => ({ create_science: { name, drive: 1, weapons: 0, shields: 0, cargo: 0 } });

/** Keeps the server's promises: revisions, conflicts and the turn's window. */
class FakeServer {
	turn = 4;
	orders = new Map();
	refusal;
	losesAnswers = false;

	async currentTurn() {
		if (this.refusal === 'offline') throw new ApiError('offline');
		return this.turn;
	}

	restore(turn) {
		this.turn = turn;
		this.orders.clear();
	}

	async get(turn) {
		if (this.refusal === 'offline') throw new ApiError('offline');
		return structuredClone(this.orders.get(turn) ?? { revision: 0, commands: [], ready: false });
	}

	async save(turn, order) {
		if (this.refusal) throw new ApiError(this.refusal);
		if (turn < this.turn) throw new ApiError('turn_already_closed');
		if (order.revision !== (this.orders.get(turn)?.revision ?? 0)) throw new ApiError('conflict');
		this.orders.set(turn, structuredClone({ ...order, revision: order.revision + 1 }));
		if (this.losesAnswers) throw new ApiError('offline');
		return { ...(await this.preview(turn, order.commands)), revision: order.revision + 1 };
	}

	async preview(turn, commands) {
		if (this.refusal) throw new ApiError(this.refusal);
		return { results: commands.map(() => ({ ok: true })) };
	}

	get commands() {
		return this.orders.get(this.turn)?.commands ?? [];
	}
}

function newDevice() {
	const records = new Map();
	return {
		get: async (key) => structuredClone(records.get(key)),
		set: async (key, value) => void records.set(key, structuredClone(value))
	};
}

let server;
const settle = () => vi.advanceTimersByTimeAsync(11_000);

async function open(drafts = newDevice(), report = {}) {
	const position = sampleReport({ turn: server.turn, ...report });
	const order = new Order(position, { server, drafts, key: 'order', onrefusal() {} });
	await order.open();
	await order.sync();
	return order;
}

beforeEach(() => {
	vi.useFakeTimers();
	server = new FakeServer();
});
afterEach(() => vi.useRealTimers());

test('a command shows at once, is called saved only once stored, and reaches a new device', async () => {
	const order = await open();
	order.give(rename('Terra'));
	expect([order.position.my_planets[0].name, order.state]).toEqual(['Terra', 'saving']);
	await settle();
	expect([order.state, server.commands]).toEqual(['saved', [rename('Terra')]]);
	expect((await open()).commands).toEqual([rename('Terra')]);
});

test.each([
	['offline', 'offline'],
	['game_paused', 'paused'],
	['unauthenticated', 'refused']
])('commands wait through %s and a reload', async (refusal, state) => {
	const device = newDevice();
	const order = await open(device);
	server.refusal = refusal;
	order.give(rename('Terra'));
	await settle();
	expect(order.state).toBe(state);
	order.close();

	const reloaded = await open(device);
	server.refusal = undefined;
	await settle();
	expect([reloaded.state, server.commands]).toEqual(['saved', [rename('Terra')]]);
});

test('a lost answer is no conflict, even if the player then undoes what was stored', async () => {
	const order = await open();
	server.losesAnswers = true;
	order.give(rename('Terra'));
	await order.sync();
	order.undo();
	expect(order.state).not.toBe('saved');
	server.losesAnswers = false;
	await settle();
	expect([order.state, server.commands]).toEqual(['saved', []]);
});

test.each([
	['theirs', ['New']],
	['mine', ['Stale']],
	['both', ['New', 'Stale']]
])('a stale device overwrites nothing until the player keeps %s', async (keep, names) => {
	const [stale, fresh] = [await open(), await open()];
	fresh.give(science('New'));
	await settle();
	stale.give(science('Stale'));
	await settle();
	expect([stale.state, server.commands]).toEqual(['conflict', [science('New')]]);
	stale.resolve(keep);
	await settle();
	expect([stale.state, server.commands]).toEqual(['saved', names.map(science)]);
});

test('an idle tab does not wipe the unsent draft of another', async () => {
	const device = newDevice();
	const [idle, busy, elsewhere] = [await open(device), await open(device), await open()];
	elsewhere.give(science('First'));
	await settle();
	await busy.refresh();
	server.refusal = 'game_paused';
	busy.give(science('Unsent'));
	await settle();
	busy.close();
	await idle.refresh();
	await settle();
	expect((await open(device)).commands).toEqual([science('First'), science('Unsent')]);
});

/** Gives a command that reaches only the device's storage. */
async function giveUnsent(order, command, refusal = 'game_paused') {
	server.refusal = refusal;
	order.give(command);
	await settle();
	order.close();
	server.refusal = undefined;
}

test('after a restore to an earlier turn, drafts are stored again', async () => {
	const device = newDevice();
	await giveUnsent(await open(device), science('Undone'));
	server.restore(2);
	await giveUnsent(await open(device), science('Anew'), 'offline');
	expect((await open(device)).commands).toEqual([science('Anew')]);
});

test('the draft of an undone turn does not return when the game gets there again', async () => {
	const device = newDevice();
	await giveUnsent(await open(device), science('Undone'));
	server.restore(2);
	(await open(device)).close();
	await settle();
	server.turn = 4;
	const order = await open(device);
	await settle();
	expect([order.commands, order.leftovers, server.commands]).toEqual([[], [], []]);
});

test.each([
	['a played turn', 5, 'game_paused'],
	['a played turn', 5, 'offline'],
	['an undone turn', 2, 'game_paused'],
	['an undone turn', 2, 'offline']
])('a tab left on %s spares the draft of turn %i (%s)', async (_, turn, refusal) => {
	const device = newDevice();
	const stale = await open(device);
	stale.give(science('Old'));
	await settle();
	server.turn = turn;
	await giveUnsent(await open(device), science('Newer'));
	await giveUnsent(stale, science('Stale'), refusal);
	expect((await open(device)).commands).toEqual([science('Newer')]);
});

test('a tab that opens a turn just as it ends spares the draft of the next', async () => {
	const device = newDevice();
	await giveUnsent(await open(device), science('Newer'));
	await giveUnsent(await open(device, { turn: server.turn - 1 }), science('Stale'));
	expect((await open(device)).commands).toEqual([science('Newer')]);
});

test('only what missed the deadline is offered again, with its new groups renumbered', async () => {
	const device = newDevice();
	const order = await open(device);
	order.give(rename('Played'));
	await settle();
	server.turn++;
	order.give({ split_group: { group: 1, ships: 2 } }, { send_group: { group: 10, planet: 2, ships: 0 } });
	await settle();
	expect(order.state).toBe('closed');
	order.close();

	const next = await open(device, { next_group_id: 15 });
	expect(next.commands).toEqual([]);
	next.settleLeftovers(true);
	await settle();
	expect(server.commands).toEqual([
		{ split_group: { group: 1, ships: 2 } },
		{ send_group: { group: 15, planet: 2, ships: 0 } }
	]);
});

test('whatever fails on two devices, keeping both loses and doubles no command', async () => {
	const event = fc.tuple(
		fc.nat(1),
		fc.constantFrom('give', 'sync', 'refresh', 'reload', 'cut', 'mute', 'mend')
	);
	const property = fc.asyncProperty(fc.array(event, { maxLength: 25, size: 'max' }), async (events) => {
		server = new FakeServer();
		const devices = [newDevice(), newDevice()];
		const orders = [await open(devices[0]), await open(devices[1])];
		const given = [];
		for (const [who, what] of events) {
			if (what === 'give') orders[who].give(science(`S${given.push(`S${given.length + 1}`)}`));
			if (what === 'sync' || what === 'refresh') await orders[who][what]();
			if (what === 'cut') server.refusal = 'offline';
			if (what === 'mute') server.losesAnswers = true;
			if (what === 'mend') Object.assign(server, { refusal: undefined, losesAnswers: false });
			if (what === 'reload') orders[who].close();
			await vi.advanceTimersByTimeAsync(1);
			if (what === 'reload') orders[who] = await open(devices[who]);
		}
		Object.assign(server, { refusal: undefined, losesAnswers: false });
		for (const order of [...orders, ...orders]) {
			await order.refresh();
			order.resolve('both');
			await order.sync();
		}
		orders.forEach((order) => order.close());
		expect(server.commands.map((command) => command.create_science.name).sort()).toEqual(given.sort());
	});
	await fc.assert(property, { seed: 8, numRuns: 300 });
}, 60_000);
