import type { Selection } from '../board.svelte';
import type { Point } from '../model/torus';
import type { Camera } from './camera';
import { crossAt, frameAt, markerOffset, ringAt, type Body, type Layers, type Scene } from './scene';

export type Hit = Selection | { battle: string } | { bombing: number };

/** The planet whose rim is nearest to a pixel, within `reach` pixels. */
export function planetAt(scene: Scene, camera: Camera, at: Point, reach: number): Body | undefined {
	let nearest: Body | undefined;
	for (const body of scene.bodies) {
		camera.copies(body, 50, (x, y) => {
			const gap = Math.hypot(at.x - x, at.y - y) - frameAt(body, camera.scale);
			if (gap < reach) [nearest, reach] = [body, gap];
		});
	}
	return nearest;
}

/** What a click means. A planet's own disc always selects it; its cross and ring are hit outside the disc. */
export function hitAt(
	scene: Scene,
	camera: Camera,
	layers: Layers,
	at: Point,
	reach: number
): Hit | undefined {
	const { scale } = camera;
	const under = planetAt(scene, camera, at, 1);
	if (under) return { planet: under.world.number };

	let found: Hit | undefined;
	let best = reach;
	const offer = (hit: Hit, gap: number): void => {
		if (gap < best) [found, best] = [hit, gap];
	};
	for (const body of scene.bodies) {
		camera.copies(body, 50, (x, y) => {
			const [dx, dy] = [Math.abs(at.x - x), Math.abs(at.y - y)];
			offer({ planet: body.world.number }, Math.hypot(dx, dy) - frameAt(body, scale));
			if (!layers.combat) return;
			const tip = crossAt(body, scale);
			// With two battles at a planet, the left arms open the first and the right arms the second.
			const battle = body.battles.at(at.x < x ? 0 : -1);
			if (battle) offer({ battle: battle.id }, Math.hypot(dx - tip + 2, dy - tip + 2) - 5);
			if (body.bombing)
				offer({ bombing: body.world.number }, Math.abs(Math.hypot(dx, dy) - ringAt(body, scale)));
		});
	}
	for (const flight of [
		...(layers.flights ? scene.flights : []),
		...(layers.approaching ? scene.approaching : [])
	]) {
		const shift = markerOffset(flight, scale);
		camera.copies(flight, 60, (x, y) => {
			offer(flight.selection, Math.hypot(at.x - x - shift.x, at.y - y - shift.y) - 6);
		});
	}
	return found;
}
