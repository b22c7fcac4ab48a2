// Fails when the sign-in page and the lobby together need more gzipped JavaScript than the budget.
import { gzipSync } from 'fflate';
import { readFileSync } from 'node:fs';

const budgetBytes = 150_000;
const routes = ['/login', '/(app)/(shell)/lobby'];

const output = '.svelte-kit/output/client';
const generated = '.svelte-kit/generated/client-optimized';
const manifest = JSON.parse(readFileSync(`${output}/.vite/manifest.json`, 'utf8'));
const app = readFileSync(`${generated}/app.js`, 'utf8');

/** The numbers of a route's page and layout nodes, from SvelteKit's route dictionary. */
function nodesOf(route) {
	const line = app.split('\n').find((text) => text.trim().startsWith(`"${route}":`));
	if (!line) throw new Error(`the bundle has no route ${route}`);
	return line.split(':').at(-1).match(/\d+/g);
}

const files = new Set();
function include(key) {
	const chunk = manifest[key];
	if (files.has(chunk.file)) return;
	files.add(chunk.file);
	chunk.imports?.forEach(include);
}

// Every page loads both entry points, the root layout (0) and the error page (1).
Object.keys(manifest)
	.filter((key) => manifest[key].name?.startsWith('entry/'))
	.forEach(include);
for (const node of [0, 1, ...routes.flatMap(nodesOf)]) include(`${generated}/nodes/${node}.js`);

const total = [...files].reduce(
	(sum, file) => sum + gzipSync(readFileSync(`${output}/${file}`), { level: 9 }).length,
	0
);
console.log(`Sign-in and lobby load ${total} bytes of gzipped JavaScript; the budget is ${budgetBytes}.`);
if (total > budgetBytes) process.exitCode = 1;
