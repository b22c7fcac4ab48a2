import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

const sources = readdirSync('src', { recursive: true })
	.map((name) => join('src', name))
	.filter((path) => /\.(ts|svelte)$/.test(path) && !path.includes('/generated/'));

function importsOf(path) {
	return [...readFileSync(path, 'utf8').matchAll(/(?:from|import) '(\.[^']*|\$lib\/[^']*)'/g)]
		.map(([, name]) => (name.startsWith('.') ? join(dirname(path), name) : name.replace('$lib', 'src/lib')))
		.flatMap((name) => [name, `${name}.ts`].find((candidate) => sources.includes(candidate)) ?? []);
}

function circles(paths, importsOf) {
	const done = new Set();
	function visit(path, trail) {
		if (trail.includes(path)) return [[...trail.slice(trail.indexOf(path)), path].join(' → ')];
		if (done.has(path)) return [];
		done.add(path);
		return importsOf(path).flatMap((next) => visit(next, [...trail, path]));
	}
	return paths.flatMap((path) => visit(path, []));
}

test('no module imports itself through others, even for a type', () => {
	expect(circles(['a'], (name) => ({ a: ['b'], b: ['c'], c: ['b'] })[name])).toEqual(['b → c → b']);
	expect(importsOf('src/lib/game/tables/columns.ts')).toContain('src/lib/game/board.svelte.ts');
	expect(circles(sources, importsOf)).toEqual([]);
});

test('numbers and times are typed only into NumberField and TimeField', () => {
	const markup = sources.filter((path) => path.endsWith('.svelte'));
	expect(markup.filter((path) => /type="(number|time)"/.test(readFileSync(path, 'utf8')))).toEqual([]);
});
