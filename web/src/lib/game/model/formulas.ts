// The rules' arithmetic, for what the page shows before the server has answered.
import type { Planet, ShipClass, Tech } from '../wire/types';

export const slack = 1e-9;
export const techs = ['drive', 'weapons', 'shields', 'cargo'] as const;
export const cargoes = ['colonists', 'capital', 'materials'] as const;
export const routeKinds = [...cargoes, 'empty'] as const;
export const peoplePerColonist = 8;

export type TechName = (typeof techs)[number];
export type Cargo = (typeof cargoes)[number];
export type Design = Pick<ShipClass, 'drive' | 'guns' | 'gun_power' | 'shields' | 'hold'>;
type Workshop = Pick<Planet, 'points' | 'resources' | 'materials'>;

export interface ShipFigures {
	mass: number;
	fullMass: number;
	capacity: number;
	speed: number;
	attack: number;
	defence: number;
	bombing: number;
}

/** The mass of the part that each technology improves. */
export function partMasses(design: Design): Tech {
	const weapons = (design.gun_power * (design.guns + 1)) / 2;
	return { drive: design.drive, weapons, shields: design.shields, cargo: design.hold };
}

export function massOf(design: Design): number {
	const parts = partMasses(design);
	return parts.drive + parts.weapons + parts.shields + parts.cargo;
}

export function shipFigures(design: Design, tech: Tech, load = 0): ShipFigures {
	const mass = massOf(design);
	const fullMass = mass + (load > 0 && tech.cargo > 0 ? load / tech.cargo : 0);
	const attack = design.gun_power * tech.weapons;
	return {
		mass,
		fullMass,
		capacity: tech.cargo * (design.hold + design.hold ** 2 / 20),
		speed: fullMass > 0 ? (20 * design.drive * tech.drive) / fullMass : 0,
		attack,
		defence: fullMass > 0 ? design.shields * tech.shields * Math.cbrt(30 / fullMass) : 0,
		bombing: (Math.sqrt(attack) / 10 + 1) * attack * design.guns
	};
}

/** The chance that one shot destroys its target. */
export function killChance(attack: number, defence: number): number {
	if (attack <= 0) return 0;
	if (defence <= 0) return 1;
	const chance = (Math.log2(attack / defence) / 2 + 1) / 2;
	return chance < 0.001 ? 0 : Math.min(1, chance);
}

export function designProblem(design: Design): 'values' | 'guns' | 'empty' | undefined {
	const parts = [design.drive, design.gun_power, design.shields, design.hold];
	if ([...parts, design.guns].some((part) => !Number.isFinite(part) || (part !== 0 && part < 1)))
		return 'values';
	if (!Number.isInteger(design.guns) || design.guns > 0 !== design.gun_power > 0) return 'guns';
	return parts.every((part) => part === 0) ? 'empty' : undefined;
}

export function turnsToFly(distance: number, speed: number): number {
	return Math.max(1, Math.ceil(distance / speed - slack));
}

/** How many units a budget buys, when each takes `price` points and a material that may have to be mined. */
function affordable(planet: Workshop, budget: number, price: number): number {
	if (planet.materials >= budget / price) return budget / price;
	if (planet.resources <= 0) return planet.materials;
	return (budget + planet.materials / planet.resources) / (price + 1 / planet.resources);
}

/** A turn's yield of anything but ships: units of capital or materials, or levels of technology. */
export function output(planet: Workshop, product: string): number {
	if (product === 'materials') return planet.points * planet.resources;
	return product === 'capital' ? affordable(planet, planet.points, 5) : planet.points / 5000;
}

/** The ships finished this turn, and the turns until the first one. */
export function shipOutput(planet: Workshop, mass: number, progress = 0): { ships: number; turns: number } {
	const cost = 10 * mass + (mass > planet.materials ? (mass - planet.materials) / planet.resources : 0);
	return {
		ships: Math.floor(affordable(planet, planet.points + progress, 10) / mass + slack),
		turns: Math.max(1, Math.ceil((cost - progress) / planet.points - slack))
	};
}

/** The levels that an upgrade aims at. A `cap` of 0 is the race's own level. */
export function upgradeTarget(design: Design, from: Tech, race: Tech, part: string, cap: number): Tech {
	const target = { ...from };
	for (const tech of techs) {
		if (partMasses(design)[tech] === 0 || (part !== 'all' && part !== tech)) continue;
		target[tech] = Math.max(from[tech], cap > 0 ? Math.min(cap, race[tech]) : race[tech]);
	}
	return target;
}

/** Points for one ship. */
export function upgradeCost(design: Design, from: Tech, to: Tech): number {
	const masses = partMasses(design);
	return techs.reduce(
		(sum, tech) => sum + (to[tech] ? 10 * masses[tech] * (1 - from[tech] / to[tech]) : 0),
		0
	);
}
