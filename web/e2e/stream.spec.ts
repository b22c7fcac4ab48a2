import { layCable } from './support/cable';
import { expect, fillSignIn, newAddress, Remote, test } from './support/fixtures';

test('eight tabs share one stream, all learn of a turn, and the last can save', async ({
	page,
	context,
	server,
	signIn
}) => {
	const streams = new Set();
	context.on('request', (request) => request.url().endsWith('/SubscribeEvents') && streams.add(request));
	context.on('requestfailed', (request) => streams.delete(request));
	const remote = await Remote.signIn(server, await signIn(page));
	const gameId = await remote.startGame();

	const tabs = [page];
	while (tabs.length < 8) {
		tabs.push(await context.newPage());
		await tabs.at(-1).goto('/lobby');
		await expect(tabs.at(-1).getByTestId('turn')).toHaveText('0');
	}
	await server.forceTurn(gameId);
	for (const tab of tabs) await expect(tab.getByTestId('turn')).toHaveText('1');
	expect(streams.size).toBe(1);

	const last = tabs.at(-1);
	await last.getByRole('link', { name: 'Account' }).click();
	await last.getByLabel('Display name').fill('Eighth');
	await last.getByRole('button', { name: 'Save profile' }).click();
	await expect(last.getByTestId('toasts')).toContainText('Profile saved.');

	// Whichever of them was reading, another takes over.
	for (const tab of tabs.slice(0, -1)) await tab.close();
	await server.forceTurn(gameId);
	await expect(last.getByTestId('toasts')).toContainText('turn 2 is ready');
});

test('a turn that runs while the connection is cut arrives once when it returns', async ({
	page,
	server,
	consoleErrors
}) => {
	consoleErrors.allow(/net::ERR_/);
	const email = newAddress();
	const remote = await Remote.signIn(server, email);
	const game_id = await remote.startGame();
	const cable = await layCable(server.endpoints.gateway);
	const opened = page.waitForResponse(/SubscribeEvents/);
	await page.goto(`${cable.url}/login`);
	await fillSignIn(page, server, email);
	await opened;
	await server.forceTurn(game_id);
	await expect(page.getByTestId('turn')).toHaveText('1');
	await page.evaluate(() => {
		window.announced = [];
		new MutationObserver((changes) => {
			for (const { addedNodes } of changes)
				addedNodes.forEach((node) => window.announced.push(node.textContent));
		}).observe(document.querySelector('[data-testid=toasts]'), { childList: true });
	});

	cable.cut();
	await expect(page.getByText('No connection')).toBeVisible();
	await server.forceTurn(game_id);
	await expect.poll(async () => (await remote.call('lobby.game.get', { game_id })).current_turn).toBe(2);
	cable.mend();
	await expect(page.getByTestId('turn')).toHaveText('2');
	await expect(page.getByText('No connection')).toBeHidden();

	// Events come in order, so a repeat of turn 2 would be here before turn 3.
	await server.forceTurn(game_id);
	await expect(page.getByTestId('toasts')).toContainText('turn 3 is ready');
	expect(
		(await page.evaluate(() => window.announced)).filter((text) => text.includes('turn 2'))
	).toHaveLength(1);
	cable.remove();
});

test('a clock that is wrong, or changes, shows no error and bends no countdown', async ({
	page,
	server,
	signIn,
	consoleErrors
}) => {
	consoleErrors.allow(/status of 400.*ExecuteCommand/);
	await page.addInitScript(() => {
		const now = Date.now;
		window.skewMs = -10 * 60_000;
		Date.now = () => now() + window.skewMs;
	});
	const remote = await Remote.signIn(server, await signIn(page));
	const gameId = await remote.startGame({ turn_schedule: '@every 30m' });
	await page.goto(`/games/${gameId}`);
	await expect(page.getByTestId('countdown')).toHaveText(/^(2[5-9]|30)m/);

	await page.evaluate(() => (window.skewMs = 3 * 3600_000));
	const beforeTick = await page.getByTestId('countdown').innerText();
	await expect(page.getByTestId('countdown')).not.toHaveText(beforeTick);
	await expect(page.getByTestId('countdown')).toHaveText(/^(2[5-9]|30)m/);
	await page.getByRole('button', { name: 'Pause', exact: true }).click();
	await expect(page.getByRole('button', { name: 'Resume', exact: true })).toBeVisible();
	await expect(page.getByRole('alert')).toHaveCount(0);
});
