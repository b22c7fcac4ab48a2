// What can be done with ships and planets, shared by the inspectors and the tables.
import { t } from '$lib/i18n/game';
import type { Aim } from '../board.svelte';
import { berthOf, type Atlas } from '../model/atlas';
import { turnsToFly, upgradeCost, upgradeTarget, type Cargo } from '../model/formulas';
import type { Command, Fleet, Group } from '../wire/types';
import { shipsText, term } from '../words';

/** `ships` is how many of each group go; 0 is all. */
export function aimGroups(groups: Group[], ships = 0): Aim {
	const origins = new Set(groups.map(berthOf));
	const what =
		groups.length === 1
			? shipsText({ ...groups[0], ships: ships || groups[0].ships })
			: t('groups', { count: groups.length });
	return {
		title: t('aim.send', { what }),
		confirm: t('act.send'),
		...(origins.size === 1 && {
			origin: berthOf(groups[0]),
			speed: Math.min(...groups.map(({ speed }) => speed))
		}),
		commands: (planet) => groups.map(({ id }) => ({ send_group: { group: id, planet, ships } }))
	};
}

export function aimFleet(fleet: Fleet): Aim {
	return {
		title: t('aim.send', { what: fleet.name }),
		confirm: t('act.send'),
		origin: berthOf(fleet),
		speed: fleet.speed,
		commands: (planet) => [{ send_fleet: { fleet: fleet.name, planet } }]
	};
}

export function aimRoute(origins: number[], kind: string): Aim {
	return {
		title: t('aim.route', { kind: term(kind) }),
		confirm: t('act.setRoute'),
		origin: origins.length === 1 ? origins[0] : undefined,
		commands: (target) =>
			origins.filter((origin) => origin !== target).map((origin) => ({ set_route: { origin, kind, target } }))
	};
}

/** How much of a cargo waits on the planet for a group that could take it; otherwise 0. */
export function stockFor(group: Group, cargo: Cargo, atlas: Atlas): number {
	const world = atlas.worlds.get(group.planet);
	const hasRoom = group.load < group.capacity - 0.005 && (group.cargo === '' || group.cargo === cargo);
	const isOpen = world?.standing === 'mine' || world?.standing === 'uninhabited';
	return group.state === 'in_orbit' && hasRoom && isOpen ? (world.planet?.[cargo] ?? 0) : 0;
}

export function canUnload(group: Group, atlas: Atlas): boolean {
	const owner = atlas.worlds.get(group.planet)?.planet?.owner;
	const isWelcome = group.cargo !== 'colonists' || !owner || owner === atlas.report.race;
	return group.state === 'in_orbit' && group.cargo !== '' && isWelcome;
}

/** The points that upgrading one ship would take, or 0 if it cannot be upgraded. */
export function upgradePrice(group: Group, atlas: Atlas, part = 'all', cap = 0): number {
	const design = atlas.shipClass(group.ship_class);
	if (!design || group.state !== 'in_orbit' || atlas.worlds.get(group.planet)?.standing !== 'mine') return 0;
	return upgradeCost(design, group.tech, upgradeTarget(design, group.tech, atlas.tech, part, cap));
}

export interface Expedition {
	group: Group;
	turns: number;
	commands: Command[];
}

/** The idle transport that would bring colonists to a planet soonest, and the commands for one of its ships. */
export function expeditionTo(planet: number, atlas: Atlas, nextGroupId: number): Expedition | undefined {
	const plans = atlas.report.my_groups.flatMap((group): Expedition[] => {
		const isLoaded = group.cargo === 'colonists';
		const isFree = group.state === 'in_orbit' && !group.fleet && group.speed > 0 && group.planet !== planet;
		if (!isFree || (!isLoaded && stockFor(group, 'colonists', atlas) === 0)) return [];
		const ships = group.ships > 1 ? 1 : 0;
		const load = isLoaded ? 0 : Math.min(group.capacity, stockFor(group, 'colonists', atlas));
		const speed = (group.speed * group.full_mass) / (group.full_mass + load / group.tech.cargo);
		const commands: Command[] = isLoaded
			? [{ send_group: { group: group.id, planet, ships } }]
			: [
					{ load: { group: group.id, cargo: 'colonists', ships, quantity: 0 } },
					{ send_group: { group: ships ? nextGroupId : group.id, planet, ships: 0 } }
				];
		return [{ group, turns: turnsToFly(atlas.distance(group.planet, planet), speed), commands }];
	});
	return atlas.reaches(planet) ? plans.sort((a, b) => a.turns - b.turns)[0] : undefined;
}
