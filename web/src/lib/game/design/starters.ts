import type { Design } from '../model/formulas';

/** A home world builds 99 units of mass a turn, and each of these divides that with little left over. */
export const starters = {
	settler: { drive: 15, guns: 0, gun_power: 0, shields: 0, hold: 4.8 },
	scout: { drive: 1, guns: 0, gun_power: 0, shields: 0, hold: 0 },
	freighter: { drive: 34.5, guns: 0, gun_power: 0, shields: 0, hold: 15 },
	frigate: { drive: 14, guns: 2, gun_power: 4, shields: 4.75, hold: 0 },
	cruiser: { drive: 44, guns: 4, gun_power: 12, shields: 25, hold: 0 }
} satisfies Record<string, Design>;

export type Starter = keyof typeof starters;
