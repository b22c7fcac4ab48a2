import type { Page, Worker } from '@playwright/test';
import { wholeBrowser } from './support/browser';
import { expect, inspect, Remote, test } from './support/fixtures';
import { Subscription } from './support/push-service';

test.use({ serviceWorkers: 'allow', launchOptions: wholeBrowser });

/** Hands the service worker a message, as the browser does once it has decrypted one. */
async function deliver(page: Page, data: string): Promise<void> {
	const devTools = await page.context().newCDPSession(page);
	const registered = new Promise<string>((resolve) =>
		devTools.on('ServiceWorker.workerRegistrationUpdated', ({ registrations }) => {
			if (registrations.length > 0) resolve(registrations[0].registrationId);
		})
	);
	await devTools.send('ServiceWorker.enable');
	const registrationId = await registered;
	await devTools.send('ServiceWorker.deliverPushMessage', {
		origin: new URL(page.url()).origin,
		registrationId,
		data
	});
}

const shownBy = (worker: Worker): Promise<string[]> =>
	worker.evaluate('registration.getNotifications().then((all) => all.map((n) => `${n.title}: ${n.body}`))');

/** No protocol clicks a notice, and only a real click may open a window. So the event is ours, and the address is noted. */
const click = (worker: Worker): Promise<string | undefined> =>
	worker.evaluate(`(async () => {
		let opened, work;
		clients.openWindow = async (path) => void (opened = path);
		const [notification] = await registration.getNotifications();
		const event = new NotificationEvent('notificationclick', { notification });
		event.waitUntil = (promise) => (work = promise);
		dispatchEvent(event);
		await work;
		return opened;
	})()`);

test('a waiting player accepts the offer, is told of the turn, and a click opens the game', async ({
	page,
	context,
	server,
	signIn
}) => {
	const subscription = new Subscription();
	await subscription.standIn(context);
	await context.grantPermissions(['notifications']);
	const me = await Remote.signIn(server, await signIn(page));
	const gameId = await me.startGame({ bots: 0 }, { Lyra: await Remote.signIn(server) });
	await me.call('user.games.order', { game_id: gameId, turn: 0, commands: [], ready: true });
	await page.goto(`/games/${gameId}/play`);
	await expect(page.getByText('Hear when the turn has run?')).toBeVisible();
	await inspect(page, 'push-offer');
	await page.getByRole('button', { name: 'Notify me' }).click();
	await expect(page.getByText('Hear when the turn has run?')).toBeHidden();

	await page.goto('/account');
	const section = page.getByRole('region', { name: 'Notifications' });
	await expect(section).toContainText('This device gets push notifications');
	await section.getByLabel('A letter: E-mail').check();
	await section.getByLabel('A vote: Push').uncheck();
	await section.getByRole('button', { name: 'Save' }).click();
	await expect(page.getByTestId('toasts')).toContainText('Notifications saved.');

	await server.forceTurn(gameId);
	const message = await subscription.next();
	const [worker] = context.serviceWorkers();
	await deliver(page, message);
	await expect.poll(() => shownBy(worker)).toEqual(['Orion Spur: Turn 1 is ready. See what has happened.']);
	expect(await click(worker)).toBe(`/games/${gameId}/play`);
	await expect.poll(() => shownBy(worker)).toEqual([]);

	await section.getByLabel('Quiet hours').check();
	await section.getByLabel('Until').fill('7:75');
	await section.getByRole('button', { name: 'Save' }).click();
	await expect(section.getByRole('alert')).toHaveText('Type it as 20:30.');
	await section.getByLabel('Until').fill('7.30');
	await section.getByRole('button', { name: 'Save' }).click();
	await expect
		.poll(() => me.call('user.account.get'))
		.toMatchObject({
			notify_letter: 'both',
			notify_vote: 'email',
			quiet_from: '23:00',
			quiet_until: '07:30'
		});
	await inspect(page, 'push-account');

	await deliver(page, message);
	await expect.poll(() => shownBy(worker)).toHaveLength(1);
	await page.goto(`/games/${gameId}`);
	expect(await click(worker), 'a window of the game is used again').toBeUndefined();
	await expect(page).toHaveURL(`/games/${gameId}/play`);

	await page.goto('/account');
	await section.getByRole('button', { name: 'Switch off here' }).click();
	await expect(section.getByRole('button', { name: 'Notify this device' })).toBeVisible();
});

test('a browser that cannot be notified says what to do', async ({ newBrowser, signIn }) => {
	const page = await newBrowser({ locale: 'ru', serviceWorkers: 'block' });
	await signIn(page);
	await page.addInitScript(() => Object.defineProperty(Notification, 'permission', { value: 'denied' }));
	await page.goto('/account');
	await expect(page.getByText('Уведомления от Galaxy запрещены')).toBeVisible();

	await page.addInitScript(() => {
		Reflect.deleteProperty(window, 'PushManager');
		Object.defineProperties(navigator, { standalone: { value: false }, maxTouchPoints: { value: 5 } });
	});
	await page.reload();
	await expect(page.getByText('Нажмите «Поделиться»')).toBeVisible();
	await page.getByLabel('Тихие часы').check();
	await inspect(page, 'push-iphone-ru');
});
