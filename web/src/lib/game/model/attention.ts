// What needs the player's attention this turn, the most urgent first.
import type { Group, Planet, Route } from '../wire/types';
import { canSettle, oversights } from './advice';
import { groupBy, type Atlas, type World } from './atlas';
import { defendersOf, isArmed, isFree, isScout, threats, totalMass, type Threat } from './forces';
import { massOf } from './formulas';
import { classesOnOrder, queueOf, unscouted } from './plans';

export type Concern = { planet: number } & (
	| { kind: 'threat'; threat: Threat }
	| { kind: 'siege' }
	| { kind: 'unsettled' | 'idleShips'; groups: Group[] }
	| { kind: 'idlePlanet' | 'surplus'; maker: Planet }
	| { kind: 'emptyRoute'; route: Route }
	| { kind: 'unscouted'; worlds: World[] }
);

/** Transports that no route takes, and warships over a planet that has nobody to guard or to bomb. */
function isUnemployed(group: Group, atlas: Atlas): boolean {
	if (!isFree(group, atlas) || canSettle(group, atlas)) return false;
	if (isArmed(group)) return atlas.worlds.get(group.planet)?.standing === 'uninhabited';
	const routes = atlas.report.routes.filter(({ origin }) => origin === group.planet);
	return (
		group.capacity > 0 && !group.fleet && !routes.some(({ kind }) => !group.cargo || kind === group.cargo)
	);
}

/** A route that has cargo waiting, and no transport at either end or on the way to one. */
function lacksTransports({ origin, kind, target }: Route, atlas: Atlas): boolean {
	const planet = atlas.worlds.get(origin)?.planet;
	if (!planet || !(kind === 'colonists' || kind === 'capital' || kind === 'materials') || planet[kind] < 1)
		return false;
	const returns = atlas.report.routes.some((route) => route.origin === target && route.target === origin);
	const ships = [
		...atlas.groupsBoundFor(origin),
		...atlas.groupsAt(origin),
		...(returns ? atlas.groupsBoundFor(target) : [])
	];
	const isBuilding = planet.product === 'ship' && Boolean(atlas.shipClass(planet.product_name)?.hold);
	return !isBuilding && !ships.some((group) => group.capacity > 0 && !group.fleet);
}

const mostSpareShips = 5;

/** A planet that builds unarmed ships without end, while those that it has built stand about. */
function buildsSurplus(planet: Planet, atlas: Atlas): boolean {
	if (planet.product !== 'ship' || queueOf(planet, atlas).length > 1) return false;
	return atlas
		.groupsAt(planet.number)
		.some(
			(group) =>
				group.ship_class === planet.product_name &&
				group.ships >= mostSpareShips &&
				!isArmed(group) &&
				(isScout(group) ? isFree(group, atlas) : isUnemployed(group, atlas))
		);
}

function scouting(atlas: Atlas): Concern[] {
	const worlds = unscouted(atlas);
	const planet = atlas.home?.number;
	const areComing = classesOnOrder(atlas).some((design) => design.drive === massOf(design));
	const areHere = atlas.report.my_groups.some(
		(group) => isScout(group) && group.ships > 1 && isFree(group, atlas)
	);
	return planet && worlds.length > 0 && (areHere || !areComing)
		? [{ kind: 'unscouted', planet, worlds }]
		: [];
}

export function concerns(atlas: Atlas): Concern[] {
	const { report } = atlas;
	const { idle, unsettled } = oversights(atlas);
	const bombed = new Set(report.bombings.map(({ planet }) => planet));
	const byPlanet = (kind: 'unsettled' | 'idleShips', groups: Group[]): Concern[] =>
		[...groupBy(groups, (group) => group.planet)].map(([planet, here]) => ({ kind, planet, groups: here }));
	return [
		...report.my_planets
			.filter(({ number }) => atlas.hostileAt(number).some(isArmed) || bombed.has(number))
			.map(({ number }): Concern => ({ kind: 'siege', planet: number })),
		...threats(report)
			.filter((threat) => totalMass(defendersOf(threat, atlas)) < threat.mass)
			.map((threat): Concern => ({ kind: 'threat', planet: threat.planet, threat })),
		...byPlanet('unsettled', unsettled),
		...idle.map((maker): Concern => ({ kind: 'idlePlanet', planet: maker.number, maker })),
		...report.my_planets
			.filter((planet) => buildsSurplus(planet, atlas))
			.map((maker): Concern => ({ kind: 'surplus', planet: maker.number, maker })),
		...scouting(atlas),
		...byPlanet(
			'idleShips',
			report.my_groups.filter((group) => isUnemployed(group, atlas))
		),
		...report.routes
			.filter((route) => lacksTransports(route, atlas))
			.map((route): Concern => ({ kind: 'emptyRoute', planet: route.origin, route }))
	];
}
