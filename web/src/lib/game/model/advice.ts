// What a player has probably overlooked before ending the turn.
import type { Group, Planet } from '../wire/types';
import type { Atlas } from './atlas';

/** A planet is idle when it makes what it already has plenty of, or nothing at all. */
export function isIdle(planet: Planet, atlas: Atlas): boolean {
	const exported = atlas.report.routes.some(
		(route) => route.origin === planet.number && route.kind === planet.product
	);
	if (exported) return false;
	if (planet.product === 'capital') return planet.industry + planet.capital >= planet.size;
	if (planet.product === 'materials') return planet.points > 0 && planet.materials >= planet.points;
	return planet.product === '';
}

/** Whether unloading the group would claim the planet under it. */
export function canSettle(group: Group, atlas: Atlas): boolean {
	return (
		group.state === 'in_orbit' &&
		group.cargo === 'colonists' &&
		atlas.worlds.get(group.planet)?.standing === 'uninhabited'
	);
}

export function oversights(atlas: Atlas): { idle: Planet[]; unsettled: Group[] } {
	return {
		idle: atlas.report.my_planets.filter((planet) => isIdle(planet, atlas)),
		unsettled: atlas.report.my_groups.filter((group) => canSettle(group, atlas))
	};
}
