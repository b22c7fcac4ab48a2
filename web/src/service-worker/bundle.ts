// Keeps each release's files for as long as a tab runs it. They are the same for everyone: no answer of the api is here.
import { build, files, version } from '$service-worker';
import { nameOfRelease, namesARelease } from '../lib/release/names';

const patienceMs = 4000;
const offlineStart = '/offline';
const cacheName = nameOfRelease(version);
const entry = build.find((path) => path.includes('/entry/app.')) ?? '';
const assets = [...build, ...files];
const anyEncoding = { ignoreVary: true };

const isHashed = (path: string): boolean => path.startsWith('/_app/immutable/');
const isPage = (path: string): boolean => !/^\/(api\/|healthz|readyz)/.test(path);

/** Fails unless it gets the whole release, and the browser then tries again later. */
export async function storeRelease(): Promise<void> {
	const cache = await caches.open(cacheName);
	await Promise.all(
		assets.map(async (path) => {
			const unchanged = isHashed(path) && (await caches.match(path, anyEncoding));
			await (unchanged ? cache.put(path, unchanged) : cache.add(path));
		})
	);
	if (!(await storePage(await fetch('/')))) throw new Error('The server has moved on to another release.');
}

/** The page holds the gateway's settings, which may change without a release. */
async function storePage(page: Response): Promise<boolean> {
	const isOurs = page.ok && (await page.clone().text()).includes(entry);
	if (isOurs) await (await caches.open(cacheName)).put('/', page);
	return isOurs;
}

export async function dropUnusedReleases(): Promise<void> {
	const { held = [] } = await navigator.locks.query();
	const inUse = [cacheName, ...held.map(({ name }) => name)];
	const unused = (await caches.keys()).filter((name) => namesARelease(name) && !inUse.includes(name));
	await Promise.all(unused.map((name) => caches.delete(name)));
}

export function serve(event: FetchEvent): void {
	const { request } = event;
	const { origin, pathname } = new URL(request.url);
	if (request.method !== 'GET' || origin !== location.origin) return;
	if (isHashed(pathname)) event.respondWith(fromAnyRelease(request));
	else if (assets.includes(pathname)) event.respondWith(freshOr(fetch(request), () => stored(pathname)));
	else if (request.mode === 'navigate' && isPage(pathname)) event.respondWith(openPage(event, pathname));
}

async function openPage(event: FetchEvent, path: string): Promise<Response> {
	if (path === offlineStart) return (await stored('/')) ?? fetch(event.request);
	const fresh = fetch(event.request);
	event.waitUntil(fresh.then((page) => storePage(page.clone())).catch(() => false));
	return freshOr(fresh, async () => (path === '/' ? Response.redirect(offlineStart) : stored('/')));
}

function stored(path: string): Promise<Response | undefined> {
	return caches.match(path, { ...anyEncoding, cacheName });
}

async function fromAnyRelease(request: Request): Promise<Response> {
	return (await caches.match(request, anyEncoding).catch(() => undefined)) ?? fetch(request);
}

/** The server comes first, so that a reload brings the newest release. A proxy answers 502 for one that is down. */
async function freshOr(
	fresh: Promise<Response>,
	otherwise: () => Promise<Response | undefined>
): Promise<Response> {
	const tooLate = new Promise<undefined>((resolve) => setTimeout(resolve, patienceMs));
	const answer = await Promise.race([fresh.catch(() => undefined), tooLate]);
	if (answer && answer.status < 500) return answer;
	return (await otherwise()) ?? fresh;
}
