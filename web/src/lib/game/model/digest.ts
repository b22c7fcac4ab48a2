import type { BattleSummary, Bombing, Report, Result } from '../wire/types';
import { Atlas, groupBy, raceName, sum } from './atlas';
import { techs, type TechName } from './formulas';

/** What changed for a race between two reports. Bare numbers are planets. */
export interface Digest {
	population: number;
	industry: number;
	research: { tech: TechName; level: number }[];
	gained: number[];
	lost: number[];
	arrivals: number[];
	threatened: number[];
	/** The change in the number of ships of each class. */
	ships: { name: string; change: number }[];
	battles: BattleSummary[];
	bombings: Bombing[];
	died: string[];
	failed: Result[];
}

function shipsByClass(report: Report): Map<string, number> {
	const classes = groupBy(report.my_groups, (group) => group.ship_class);
	return new Map([...classes].map(([name, groups]) => [name, sum(groups, (group) => group.ships)]));
}

export function digest(previous: Report, current: Report): Digest {
	const [before, after] = [new Atlas(previous), new Atlas(current)];
	const ownedOnlyIn = (one: Atlas, other: Atlas): number[] =>
		one.report.my_planets
			.map((planet) => planet.number)
			.filter((number) => other.worlds.get(number)?.standing !== 'mine');
	const [had, has] = [shipsByClass(previous), shipsByClass(current)];
	const arrived = current.my_groups.filter((group) => {
		const was = before.groups.get(group.id);
		if (group.state !== 'in_orbit') return false;
		// A group split off by last turn's order has no past; new ships appear only at the race's planets.
		if (!was) return before.worlds.get(group.planet)?.standing !== 'mine';
		return was.distance > 0 || was.planet !== group.planet;
	});
	const involvement = ({ sides }: BattleSummary): number =>
		sides.find(({ race }) => race === current.race)?.ships ?? 0;
	const wasAlive = new Set(previous.players.filter((player) => player.alive).map(raceName));

	return {
		population: (after.me?.population ?? 0) - (before.me?.population ?? 0),
		industry: (after.me?.industry ?? 0) - (before.me?.industry ?? 0),
		research: techs
			.filter((tech) => after.tech[tech] > before.tech[tech])
			.map((tech) => ({ tech, level: after.tech[tech] })),
		gained: ownedOnlyIn(after, before),
		lost: ownedOnlyIn(before, after),
		arrivals: [...new Set(arrived.map((group) => group.planet))],
		threatened: [...new Set(current.approaching_groups.map((group) => group.planet))],
		ships: [...new Set([...has.keys(), ...had.keys()])]
			.map((name) => ({ name, change: (has.get(name) ?? 0) - (had.get(name) ?? 0) }))
			.filter(({ change }) => change !== 0),
		battles: current.battles.toSorted((a, b) => involvement(b) - involvement(a)),
		bombings: current.bombings,
		died: current.players
			.filter((player) => !player.alive)
			.map(raceName)
			.filter((name) => wasAlive.has(name)),
		failed: current.command_results.filter((result) => !result.ok)
	};
}
