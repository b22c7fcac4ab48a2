import { createHash } from 'node:crypto';
import { createServer, request, type IncomingMessage, type ServerResponse } from 'node:http';
import { listen } from './loopback';

const hashed = '_app/immutable/';
const hashedFile = /_app\/immutable\/(?=\w)/g;

/**
 * A proxy in front of the gateway that can go down, and can pass the bundle off as a later release: one with
 * another version, in which every hashed file has another address and the earlier ones are gone.
 */
export async function serveReleases(gateway: string) {
	const { version } = await (await fetch(`${gateway}/_app/version.json`)).json();
	let release = 0;
	let isDown = false;

	async function serveFile(path: string, answer: ServerResponse): Promise<void> {
		const folder = `${hashed}${release}/`;
		if (path.includes(hashed) && !path.includes(folder)) return void answer.writeHead(404).end();
		const file = await fetch(gateway + path.replace(folder, hashed));
		const type = file.headers.get('Content-Type') ?? '';
		let policy = file.headers.get('Content-Security-Policy') ?? '';
		let body: Buffer | string = Buffer.from(await file.arrayBuffer());
		if (/html|javascript|json|css/.test(type)) {
			body = body.toString().replaceAll(hashedFile, folder).replaceAll(version, `${version}-${release}`);
			const script = /<script>(.*?)<\/script>/s.exec(body)?.[1];
			if (script)
				policy = policy.replace(
					/sha256-[^']+/,
					`sha256-${createHash('sha256').update(script).digest('base64')}`
				);
		}
		// The browser's own cache would hide a file that the worker has lost.
		const headers = { 'Content-Type': type, 'Content-Security-Policy': policy, 'Cache-Control': 'no-store' };
		answer.writeHead(file.status, headers).end(body);
	}

	function pass(asked: IncomingMessage, answer: ServerResponse): void {
		const passed = request(gateway + asked.url, { method: asked.method, headers: asked.headers }, (given) =>
			given.on('error', () => answer.destroy()).pipe(answer.writeHead(given.statusCode ?? 502, given.headers))
		);
		asked.pipe(passed).on('error', () => answer.destroy());
		answer.on('close', () => passed.destroy());
	}

	const proxy = createServer((asked, answer) => {
		if (isDown) answer.writeHead(502).end();
		else if (asked.method === 'GET') serveFile(asked.url ?? '/', answer).catch(() => answer.destroy());
		else pass(asked, answer);
	});

	return {
		url: await listen(proxy.unref()),
		stop(): void {
			isDown = true;
			proxy.closeAllConnections();
		},
		start: (): void => void (isDown = false),
		upgrade: (): void => void release++,
		remove(): void {
			proxy.close().closeAllConnections();
		}
	};
}
