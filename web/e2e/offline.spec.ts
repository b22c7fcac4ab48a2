import type { Page } from '@playwright/test';
import { GameScreen } from './game/screen';
import { wholeBrowser } from './support/browser';
import { expect, fillSignIn, inspect, newAddress, Remote, test } from './support/fixtures';
import { serveReleases } from './support/releases';

test.use({ serviceWorkers: 'allow', launchOptions: wholeBrowser });

/** The numbers of the releases whose files the worker holds. */
const storedReleases = (page: Page): Promise<string[]> =>
	page.evaluate(async () => (await caches.keys()).map((name) => name.split('-')[1]));

const runningRelease = (page: Page): Promise<string | undefined> =>
	page.evaluate(() => /immutable\/(\d+)\//.exec(document.head.innerHTML)?.[1]);

const keptEntries = (page: Page): Promise<number> =>
	page.evaluate(
		() =>
			new Promise<number>((resolve) => {
				const opening = indexedDB.open('galaxy');
				opening.onsuccess = () => {
					const store = opening.result.transaction('device').objectStore('device');
					const counting = store.count(IDBKeyRange.bound(['kept'], ['kept', []]));
					counting.onsuccess = () => resolve(counting.result);
				};
			})
	);

/** Does what loads the next release's worker, and waits until that has taken over and tidied up. */
async function untilWorkerChanges(page: Page, cause: () => unknown): Promise<void> {
	const earlier = await page.evaluateHandle(() => navigator.serviceWorker.controller);
	await cause();
	await page.waitForFunction((earlier) => {
		const { controller } = navigator.serviceWorker;
		return controller !== earlier && controller?.state === 'activated';
	}, earlier);
}

test('the client installs, opens offline on the last report, and loses no order to an upgrade', async ({
	page,
	context,
	server,
	consoleErrors
}) => {
	consoleErrors.allow(/Failed to load resource: (net::ERR_|.* 502)/);
	consoleErrors.allowRevocation();
	const site = await serveReleases(server.endpoints.gateway);
	const email = newAddress();
	const remote = await Remote.signIn(server, email);
	const game_id = await remote.startGame();
	const stored = async () => (await remote.call('user.games.order.get', { game_id, turn: 0 })).commands;
	const game = new GameScreen(page);
	const offline = page.getByText(/^Offline: this is the game as of/);

	await page.goto(`${site.url}/login`);
	await untilWorkerChanges(page, () => fillSignIn(page, server, email));
	const devTools = await context.newCDPSession(page);
	const { installabilityErrors } = await devTools.send('Page.getInstallabilityErrors');
	expect(installabilityErrors.filter(({ errorId }) => errorId !== 'in-incognito')).toEqual([]);
	expect((await devTools.send('Page.getAppManifest')).errors).toEqual([]);
	await page.getByRole('link', { name: 'Play', exact: true }).click();
	await expect(game.mark).toHaveText('Saved');
	await expect.poll(() => keptEntries(page)).toBe(4);

	await test.step('with no network, the home screen’s icon opens the report and takes commands', async () => {
		site.stop();
		await context.setOffline(true);
		await page.goto(site.url);
		await expect(offline).toBeVisible();
		await game.openHome();
		await game.rename('Far away');
		await expect(game.mark).toHaveText('Offline');
		await inspect(page, 'offline-game');
	});

	await test.step('while the server is down, the lobby leads to it', async () => {
		await context.setOffline(false);
		await page.goto(`${site.url}/lobby`);
		await expect(page.getByText('No connection. Reconnecting…')).toBeVisible();
		await expect(page.getByTestId('game-tile')).toBeVisible();
		await inspect(page, 'offline-lobby');
		await page.getByRole('link', { name: 'Play', exact: true }).click();
		await expect(offline).toBeVisible();
		expect(await stored()).toEqual([]);
	});

	const lobby = await context.newPage();
	await lobby.goto(`${site.url}/lobby`);
	await expect(lobby.getByTestId('game-tile')).toBeVisible();

	await test.step('the server comes back upgraded, and the old tabs carry on', async () => {
		await untilWorkerChanges(page, async () => {
			site.upgrade();
			site.start();
			await page.evaluate(() => dispatchEvent(new Event('online')));
		});
		await expect(game.mark).toHaveText('Saved');
		await expect(offline).toBeHidden();
		expect(await stored()).toMatchObject([{ rename_planet: { name: 'Far away' } }]);
		expect(await storedReleases(page)).toEqual(['0', '1']);
		await lobby.getByRole('button', { name: 'New game' }).click();
		await expect(lobby.getByRole('dialog')).toBeVisible();
		await lobby.keyboard.press('Escape');
		expect(await runningRelease(lobby)).toBe('0');
	});

	await test.step('a link, or the game’s button, brings the new release', async () => {
		await Promise.all([lobby.waitForEvent('load'), lobby.getByRole('link', { name: 'Account' }).click()]);
		expect(await runningRelease(lobby)).toBe('1');
		await game.openHome();
		await inspect(page, 'new-release');
		await game.rename('Last second');
		await Promise.all([page.waitForEvent('load'), game.press('Reload')]);
		expect(await runningRelease(page)).toBe('1');
		expect(await stored()).toMatchObject([{ rename_planet: { name: 'Last second' } }]);
		await expect(game.mark).toHaveText('Saved');
	});

	await test.step('the next upgrade drops what no tab runs, and signing out what was kept', async () => {
		await untilWorkerChanges(page, () => {
			site.stop();
			site.upgrade();
			site.start();
		});
		expect(await storedReleases(page)).toEqual(['1', '2']);
		await lobby.getByRole('button', { name: 'Sign out', exact: true }).click();
		await expect(page).toHaveURL(/\/login/);
		await expect.poll(() => keptEntries(page)).toBe(0);
	});
	await context.close();
	site.remove();
});
