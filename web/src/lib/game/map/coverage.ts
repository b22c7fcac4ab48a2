import { offset, type Point } from '../model/torus';

export interface Arc extends Point {
	radius: number;
	from: number;
	to: number;
}

const turn = 2 * Math.PI;

/** The outline of the union of equal circles on the torus. */
export function outline(centres: readonly Point[], radius: number, side: number): Arc[] {
	if (radius <= 0 || radius >= side * Math.SQRT1_2) return [];
	const shifts = 4 * radius > side ? [-side, 0, side] : [0];
	return centres.flatMap((centre) => {
		const covered: [number, number][] = [];
		for (const other of centres) {
			const nearest = offset(centre, other, side);
			for (const x of shifts.map((shift) => nearest.x + shift)) {
				for (const y of shifts.map((shift) => nearest.y + shift)) {
					const apart = Math.sqrt(x * x + y * y);
					if (apart === 0 || apart >= 2 * radius) continue;
					const half = Math.acos(apart / (2 * radius));
					const from = (Math.atan2(y, x) - half + turn) % turn;
					covered.push([from, from + 2 * half]);
					if (from + 2 * half > turn) covered.push([0, from + 2 * half - turn]);
				}
			}
		}
		covered.sort((a, b) => a[0] - b[0]).push([turn, turn]);
		const arcs: Arc[] = [];
		let reached = 0;
		for (const [from, to] of covered) {
			if (from > reached) arcs.push({ x: centre.x, y: centre.y, radius, from: reached, to: from });
			reached = Math.max(reached, to);
		}
		return arcs;
	});
}
