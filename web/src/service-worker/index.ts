import { dropUnusedReleases, serve, storeRelease } from './bundle';
import './push';
import { scope } from './scope';

// A new worker need not wait for the old tabs to close, since it serves their files too.
scope.addEventListener('install', (event) => event.waitUntil(storeRelease().then(() => scope.skipWaiting())));
scope.addEventListener('activate', (event) =>
	event.waitUntil(scope.clients.claim().then(dropUnusedReleases))
);
scope.addEventListener('fetch', serve);
