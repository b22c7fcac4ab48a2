// Turns a position into things to draw. It is built once for each change, not for each frame.

import type { Selection } from '../board.svelte';
import { groupBy, sum, type Atlas, type World } from '../model/atlas';
import { offset, type Point } from '../model/torus';
import type { ForeignGroup, Group } from '../wire/types';
import { outline, type Arc } from './coverage';
import { palette, routeColors } from './palette';

export const layerNames = [
	'flights',
	'approaching',
	'routes',
	'flightRange',
	'sightRange',
	'combat'
] as const;
export type Layers = Record<(typeof layerNames)[number], boolean>;

/** Ships in orbit. `size` is their marker's, in pixels, and 0 if they are mere scouts. */
export interface Presence {
	color: string;
	size: number;
}

export interface Body extends Point {
	world: World;
	/** In pixels, before the zoom's magnification. */
	radius: number;
	color: string;
	myShips?: Presence;
	/** The race whose ships in orbit weigh most. */
	visitors?: Presence;
	battles: { id: string; shots: number }[];
	bombing?: 'damaged' | 'wiped';
}

export interface Line extends Point {
	/** The shortest way to its end. */
	way: Point;
	color: string;
	from?: Body;
	to?: Body;
}

export interface Flight extends Line {
	arrival: number;
	selection: Selection;
}

export interface Scene {
	/** The most important first. */
	bodies: Body[];
	flights: Flight[];
	approaching: Flight[];
	contacts: Point[];
	routes: Line[];
	flightRange: Arc[];
	sightRange: Arc[];
}

const importance = { mine: 4, enemy: 3, neutral: 3, uninhabited: 2, unidentified: 0 };

function colorOf({ planet }: World, atlas: Atlas): string {
	return planet?.owner ? atlas.colorOf(planet.owner) : palette[planet ? 'uninhabited' : 'unidentified'];
}

function presenceOf(groups: readonly (Group | ForeignGroup)[], color: string): Presence {
	const mass = sum(groups, (group) =>
		group.tech.weapons || group.tech.cargo ? group.ships * group.full_mass : 0
	);
	return { color, size: mass && Math.min(7, 2.5 + 1.2 * Math.log10(1 + mass)) };
}

function visitorsAt(planet: number, atlas: Atlas): Presence | undefined {
	return [...groupBy(atlas.foreignAt(planet), (group) => group.race)]
		.map(([race, groups]) => presenceOf(groups, atlas.colorOf(race)))
		.sort((a, b) => b.size - a.size)
		.at(0);
}

function bodiesOf(atlas: Atlas): Body[] {
	const battles = groupBy(atlas.report.battles, (battle) => battle.planet);
	const bombings = groupBy(atlas.report.bombings, (bombing) => bombing.planet);
	const bodies = [...atlas.worlds.values()].map((world): Body => {
		const mine = atlas.groupsAt(world.number);
		const attacks = bombings.get(world.number);
		return {
			x: world.x,
			y: world.y,
			world,
			radius: world.planet ? 3.5 + 7 * Math.sqrt(Math.min(world.planet.size, 2500) / 1000) : 3.5,
			color: colorOf(world, atlas),
			myShips: mine.length > 0 ? presenceOf(mine, palette.mine) : undefined,
			visitors: visitorsAt(world.number, atlas),
			battles: battles.get(world.number) ?? [],
			bombing: attacks && (attacks.some((attack) => attack.wiped) ? 'wiped' : 'damaged')
		};
	});
	const weight = (body: Body): number => importance[body.world.standing] * 100 + body.radius;
	return bodies.sort((a, b) => weight(b) - weight(a));
}

export function buildScene(atlas: Atlas): Scene {
	const { report } = atlas;
	const bodies = bodiesOf(atlas);
	const byNumber = new Map(bodies.map((body) => [body.world.number, body]));
	const line = (start: Point, target: number, color: string, from?: Body): Line => {
		const to = byNumber.get(target);
		return { x: start.x, y: start.y, way: offset(start, to ?? start, report.map_size), color, from, to };
	};

	const underway = report.my_groups.filter((group) => group.distance > 0);
	const convoys = groupBy(underway, (group) => [group.x, group.y, group.planet, group.arrival_turn].join());
	const flights = [...convoys.values()].map((groups): Flight => {
		const [{ id, fleet, planet, origin, state, arrival_turn }] = groups;
		const launched = state === 'launched' ? byNumber.get(origin) : undefined;
		return {
			...line(groups[0], planet, launched ? palette.accent : palette.mine, launched),
			arrival: arrival_turn,
			selection: fleet && groups.every((group) => group.fleet === fleet) ? { fleet } : { group: id }
		};
	});

	return {
		bodies,
		flights,
		approaching: report.approaching_groups.map((group) => ({
			...line(group, group.planet, palette.danger),
			arrival: group.arrival_turn,
			selection: { planet: group.planet }
		})),
		contacts: report.unidentified_groups,
		routes: report.routes.flatMap(({ origin, kind, target }) => {
			const from = byNumber.get(origin);
			return from ? line(from, target, routeColors[kind], from) : [];
		}),
		flightRange: outline(report.my_planets, report.flight_range, report.map_size),
		sightRange: outline(report.my_planets, report.sight_range, report.map_size)
	};
}

let zoom = { scale: 0, factor: 0 };

/** Planets grow with the zoom, but less than the distances between them. */
export function radiusAt(body: Body, scale: number): number {
	if (scale !== zoom.scale) zoom = { scale, factor: Math.min(2.2, Math.max(0.25, (scale / 7) ** 0.6)) };
	return Math.round(2 * body.radius * zoom.factor) / 2;
}

/** The radius of a planet with its owner's frame. */
export function frameAt(body: Body, scale: number): number {
	const radius = radiusAt(body, scale);
	if (!body.world.planet?.owner) return radius;
	return radius * (body.world.standing === 'enemy' ? 1.42 : 1.2) + 2.5;
}

/** Half the side of the square through whose corners a battle's cross runs. */
export function crossAt(body: Body, scale: number): number {
	return frameAt(body, scale) + 6;
}

export function ringAt(body: Body, scale: number): number {
	return frameAt(body, scale) + 6;
}

/** Where a flight's marker is drawn, relative to its start: launched ships wait beside their planet. */
export function markerOffset(flight: Line, scale: number): Point {
	const length = Math.hypot(flight.way.x, flight.way.y) || 1;
	const clear = flight.from ? Math.min(frameAt(flight.from, scale) + 14, (length * scale) / 2) : 0;
	return { x: (flight.way.x / length) * clear, y: (flight.way.y / length) * clear };
}
