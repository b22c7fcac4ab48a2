import { slot } from '$lib/storage';
import type { Report } from '../wire/types';

const remembered = slot<boolean>('localStorage', 'checklist-dismissed');
let dismissed = $state(remembered.read() === true);

export const checklist = {
	get dismissed(): boolean {
		return dismissed;
	},
	set dismissed(value: boolean) {
		remembered.write((dismissed = value));
	}
};

export const startingPlanets = 3;
const lastBeginnersTurn = 25;

/** Whether the race has yet to found a colony, as opposed to having lost them all. */
export function isBeginning(report: Report): boolean {
	return report.my_planets.length <= startingPlanets && report.turn <= lastBeginnersTurn;
}
