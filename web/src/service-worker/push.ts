import { scope } from './scope';

/** What the server's Web Push message holds, already in the player's language. */
interface Message {
	title: string;
	body: string;
	language: string;
	path: string;
	tag: string;
}

function read(data: PushMessageData | null): Partial<Message> {
	try {
		return (data?.json() as Partial<Message> | null) ?? {};
	} catch {
		return {};
	}
}

const pathOf = (client: WindowClient): string => new URL(client.url).pathname;

/** Only a page of our own, whatever the message says. */
function ownPath(path: unknown): string {
	return typeof path === 'string' && /^(\/[\w-]+)+$/.test(path) ? path : '/lobby';
}

const gameOf = (path: string): string | undefined => /^\/games\/([^/]+)/.exec(path)?.[1];

async function windowsOfGame(path: string): Promise<WindowClient[]> {
	const windows = await scope.clients.matchAll({ type: 'window', includeUncontrolled: true });
	return windows.filter(
		(client) => pathOf(client) === path || (gameOf(path) && gameOf(pathOf(client)) === gameOf(path))
	);
}

/** A browser ends the subscription of a site that shows nothing, so even an unreadable message is shown. */
async function show({ title, body, language, path, tag = 'galaxy' }: Partial<Message>): Promise<void> {
	const page = ownPath(path);
	const isWatching = (await windowsOfGame(page)).some((client) => client.focused);
	const options: NotificationOptions & { renotify: boolean } = {
		body,
		lang: language,
		icon: '/icons/icon-192.png',
		tag,
		data: page,
		renotify: !isWatching,
		silent: isWatching
	};
	await scope.registration.showNotification(title ?? 'Galaxy', options);
	// The page tells its own news.
	if (isWatching) for (const shown of await scope.registration.getNotifications({ tag })) shown.close();
}

/** Brings up a window of the game if there is one, and leaves those of other games alone. */
async function open(path: string): Promise<void> {
	const windows = await windowsOfGame(path);
	const client = windows.find((candidate) => pathOf(candidate) === path) ?? windows.at(0);
	if (!client) {
		await scope.clients.openWindow(path);
		return;
	}
	// A refused focus must not keep the page from opening.
	await client.focus().catch(() => {});
	if (pathOf(client) !== path) await client.navigate(path).catch(() => scope.clients.openWindow(path));
}

scope.addEventListener('push', (event) => event.waitUntil(show(read(event.data))));

scope.addEventListener('notificationclick', (event) => {
	event.notification.close();
	event.waitUntil(open(ownPath(event.notification.data)));
});
