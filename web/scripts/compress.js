// Writes .br and .gz siblings of the bundle's text assets, for the gateway to serve as they are.
import { gzipSync } from 'fflate';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync } from 'node:zlib';

const dist = process.env.GALAXY_WEB_OUT ?? 'dist';
const smallestWorthCompressing = 1024;

for (const name of readdirSync(dist, { recursive: true })) {
	if (!/\.(js|css|svg|json)$/.test(name)) continue;
	const path = join(dist, name);
	const content = readFileSync(path);
	if (content.length < smallestWorthCompressing) continue;
	writeFileSync(`${path}.br`, brotliCompressSync(content));
	// Node's zlib picks its algorithm by CPU; fflate gives the same bytes everywhere.
	writeFileSync(`${path}.gz`, gzipSync(content, { level: 9, mtime: 0 }));
}
