import { expect, test } from 'vitest';
import { sampleReport } from '../sample';
import { apply } from './apply';
import { append, without } from './commands';

const split = (group, ships) => ({ split_group: { group, ships } });
const send = (group, planet) => ({ send_group: { group, planet, ships: 0 } });
const produce = (product, name = '') => ({ produce: { planet: 1, product, name } });

test('loading some ships and sending them across the edge leaves the report untouched', () => {
	const report = sampleReport();
	const load = { load: { group: 1, cargo: 'colonists', ships: 1, quantity: 0 } };
	const position = apply(report, [load, send(10, 3)], 10);
	expect(position.my_groups.map(({ id, ships }) => [id, ships])).toEqual([
		[1, 3],
		[2, 4],
		[10, 1]
	]);
	expect(position.my_groups[2]).toMatchObject({
		state: 'launched',
		distance: 20,
		load: 2.2,
		arrival_turn: 6
	});
	expect(position.my_planets[0].colonists).toBeCloseTo(7.8);
	expect(report).toEqual(sampleReport());
});

test('unloading colonists claims an empty planet', () => {
	const position = apply(sampleReport(), [{ unload: { group: 2, ships: 0, quantity: 0 } }], 10);
	expect(position.uninhabited_planets).toEqual([]);
	expect(position.my_planets[1]).toMatchObject({ owner: 'Vega', population: 64, product: 'capital' });
});

test('removing a split takes its dependants along and renumbers the later ones', () => {
	const commands = [split(1, 1), send(10, 2), split(2, 1), split(11, 0), send(11, 1)];
	expect(without(commands, 10, (_, index) => index === 0)).toEqual([split(2, 1), split(10, 0), send(10, 1)]);
});

test('a change of mind replaces a command, unless a deletion relies on it', () => {
	expect(append([produce('capital'), send(1, 2)], [produce('drive')])).toEqual([
		send(1, 2),
		produce('drive')
	]);
	const scrapping = [produce('capital'), { delete_ship_class: { name: 'Hauler' } }];
	expect(append(scrapping, [produce('drive')])).toEqual([...scrapping, produce('drive')]);
});
