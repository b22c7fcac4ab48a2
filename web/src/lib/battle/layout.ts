import { largestRadius, type Squadron } from './replay';

const goldenAngle = Math.PI * (3 - Math.sqrt(5));
/** Leaves room for the largest circle and its label between neighbours on the spiral. */
const spiralStep = 48;
const labelRoom = 26;
const planetRoom = 30;
const widestRing = 300;

export interface Point {
	x: number;
	y: number;
}

/** Coordinates are pixels from the planet. */
export interface Layout {
	ring: number;
	/** Below 1 when the fleets need more room than the scene has. */
	zoom: number;
	races: ({ race: string } & Point)[];
	squadrons: (Squadron & Point)[];
}

/** The points of a Vogel sunflower, centred on the origin. */
function sunflower(count: number, rotation: number): Point[] {
	return Array.from({ length: count }, (_, i) => {
		const radius = count === 1 ? 0 : spiralStep * Math.sqrt(i + 0.5);
		const angle = rotation + i * goldenAngle;
		return { x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
	});
}

/** Spreads the races evenly on a ring, each as a cloud with its most numerous class nearest the planet. */
export function layOut(squadrons: Squadron[], width: number, height: number): Layout {
	const races = [...new Set(squadrons.map(({ race }) => race))];
	const firstAngle = width > height ? Math.PI : -Math.PI / 2;
	const clouds = races.map((race, i) => {
		const angle = firstAngle + (2 * Math.PI * i) / races.length;
		const members = squadrons.filter((squadron) => squadron.race === race).sort((a, b) => b.left - a.left);
		const points = sunflower(members.length, angle + Math.PI);
		const reach = Math.max(...points.map(({ x, y }) => Math.hypot(x, y))) + largestRadius + labelRoom;
		return { race, members, points, reach, cos: Math.cos(angle), sin: Math.sin(angle) };
	});

	const reach = Math.max(0, ...clouds.map((cloud) => cloud.reach));
	const needed = Math.max(
		reach + planetRoom,
		races.length > 2 ? reach / Math.sin(Math.PI / races.length) : 0
	);
	const available = clouds.flatMap(({ cos, sin }) => [
		Math.max(0, width / 2 - reach) / Math.max(Math.abs(cos), 1e-6),
		Math.max(0, height / 2 - reach) / Math.max(Math.abs(sin), 1e-6)
	]);
	const ring = Math.max(needed, Math.min(widestRing, ...available));

	const placed = clouds.map(({ race, members, points, cos, sin }) => {
		const spots = points
			.map(({ x, y }) => ({ x: x + ring * cos, y: y + ring * sin }))
			.sort((a, b) => Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y));
		const squadrons = members.map((member, i) => ({ ...member, ...spots[i] }));
		const top = Math.min(...squadrons.map(({ y, radius }) => y - radius));
		return { banner: { race, x: ring * cos, y: top - 12 }, squadrons };
	});
	const all = placed.flatMap((cloud) => cloud.squadrons);
	const margin = largestRadius + labelRoom;
	const fits = all.flatMap(({ x, y }) => [
		width / 2 / (Math.abs(x) + margin),
		height / 2 / (Math.abs(y) + margin)
	]);
	return {
		ring,
		zoom: Math.min(1, ...fits),
		races: placed.map(({ banner }) => banner),
		squadrons: all
	};
}
