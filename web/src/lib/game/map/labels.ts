export interface Box {
	x: number;
	y: number;
	width: number;
	height: number;
}

const cell = 64;

export function overlap(a: Box, b: Box): boolean {
	return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

/** Hands out room for labels, first come first served, so that none covers another or a planet. */
export class LabelSpace {
	readonly #cells = new Map<number, Box[]>();

	constructor(private readonly bounds: Box) {}

	block(box: Box): void {
		for (const key of this.#keys(box)) {
			const boxes = this.#cells.get(key);
			if (boxes) boxes.push(box);
			else this.#cells.set(key, [box]);
		}
	}

	/** A free place below, above or beside a point: `gap` away from it, and `sideGap` to the sides. */
	place(x: number, y: number, gap: number, sideGap: number, width: number, height: number): Box | undefined {
		const box = [
			{ x: x - width / 2, y: y + gap, width, height },
			{ x: x - width / 2, y: y - gap - height, width, height },
			{ x: x + sideGap, y: y - height / 2, width, height },
			{ x: x - sideGap - width, y: y - height / 2, width, height },
			{ x, y: y + gap, width, height },
			{ x: x - width, y: y - gap - height, width, height }
		].find((candidate) => this.#isFree(candidate));
		if (box) this.block(box);
		return box;
	}

	#isFree(box: Box): boolean {
		const { x, y, width, height } = this.bounds;
		if (box.x < x || box.y < y || box.x + box.width > x + width || box.y + box.height > y + height)
			return false;
		return this.#keys(box).every((key) => !this.#cells.get(key)?.some((other) => overlap(box, other)));
	}

	#keys({ x, y, width, height }: Box): number[] {
		const keys = [];
		for (let column = Math.floor(x / cell); column * cell <= x + width; column++) {
			for (let row = Math.floor(y / cell); row * cell <= y + height; row++) keys.push(column * 4096 + row);
		}
		return keys;
	}
}
