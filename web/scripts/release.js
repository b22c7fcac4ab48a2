import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const isSource = (path) => !/\/\.|\.test\.ts$|\/testdata\//.test(path) && statSync(join(root, path)).isFile();

/** Names the bundle after all that goes into it, so that the same sources give the same bytes. */
export function releaseName() {
	const sources = ['src', 'static'].flatMap((folder) =>
		readdirSync(join(root, folder), { recursive: true }).map((name) => `${folder}/${name}`)
	);
	const hash = createHash('sha256');
	for (const path of [
		...sources.filter(isSource).sort(),
		'package-lock.json',
		'svelte.config.js',
		'vite.config.ts'
	])
		hash.update(`${path}\0`).update(readFileSync(join(root, path)));
	return hash.digest('hex').slice(0, 16);
}
