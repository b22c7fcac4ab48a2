import type { Battle, BattleGroup } from './battle';

const smallestRadius = 6;
export const largestRadius = 24;

/** All of a race's ships of one class, whatever their technology. */
export interface Squadron {
	key: string;
	race: string;
	shipClass: string;
	radius: number;
	ships: number;
	left: number;
}

export interface Frame {
	/** Those still fighting, and the one that this frame's shot has just wiped out. */
	squadrons: Squadron[];
	shot?: { from: string; to: string; destroyed: boolean };
	sides: { race: string; ships: number; left: number }[];
}

const keyOf = (group: BattleGroup): string => JSON.stringify([group.race, group.ship_class]);

/** Frame 0 is the opening position, frame n shows shot n, and the last frame is the outcome. */
export function lastFrame(battle: Battle): number {
	return battle.protocol.length + 1;
}

export function frameAt(battle: Battle, index: number): Frame {
	const squadrons = muster(battle.groups, shipsLeftAt(battle, index));
	const entry = battle.protocol[index - 1];
	const shot = entry && {
		from: keyOf(battle.groups[entry.attacker]),
		to: keyOf(battle.groups[entry.defender]),
		destroyed: entry.destroyed
	};
	const sides = [...new Set(squadrons.map(({ race }) => race))].map((race) => {
		const own = squadrons.filter((squadron) => squadron.race === race);
		return { race, ships: sum(own.map(({ ships }) => ships)), left: sum(own.map(({ left }) => left)) };
	});
	const isDrawn = ({ key, left }: Squadron): boolean => left > 0 || key === shot?.to || key === shot?.from;
	return { squadrons: squadrons.filter(isDrawn), shot, sides };
}

const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);

function shipsLeftAt(battle: Battle, index: number): number[] {
	if (index >= lastFrame(battle)) return battle.groups.map((group) => group.ships_left);
	const left = battle.groups.map((group) => group.ships);
	for (let i = 0; i < index; i++) {
		if (battle.protocol[i].destroyed) left[battle.protocol[i].defender]--;
	}
	return left;
}

function muster(groups: readonly BattleGroup[], left: number[]): Squadron[] {
	const heaviest = groups.reduce(
		(most, group) => (group.in_battle ? Math.max(most, group.full_mass) : most),
		0
	);
	const squadrons = new Map<string, Squadron>();
	groups.forEach((group, i) => {
		if (!group.in_battle) return;
		const key = keyOf(group);
		const squadron = squadrons.get(key) ?? {
			key,
			race: group.race,
			shipClass: group.ship_class,
			radius: 0,
			ships: 0,
			left: 0
		};
		// The square root makes a circle's area, which is what the eye compares, follow the mass.
		const share = heaviest > 0 ? Math.sqrt(group.full_mass / heaviest) : 0;
		squadron.radius = Math.max(squadron.radius, smallestRadius + (largestRadius - smallestRadius) * share);
		squadron.ships += group.ships;
		squadron.left += Math.max(0, left[i]);
		squadrons.set(key, squadron);
	});
	return [...squadrons.values()];
}
