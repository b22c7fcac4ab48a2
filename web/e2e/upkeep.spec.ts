import { expect, inspect, Remote, test } from './support/fixtures';

test.afterEach(({ server }) => server.admin('POST', '/maintenance', { enabled: false }));

test('a player sits out maintenance, changes the pace, and erases the game', async ({
	page,
	server,
	signIn
}) => {
	const owner = await Remote.signIn(server, await signIn(page));
	const game_id = await owner.startGame({ early_turn: false });
	const setRuntime = (change: string) =>
		server.sql(`UPDATE runtime_records SET ${change} WHERE game_id = '${game_id}'`);
	await page.goto(`/games/${game_id}/play`);
	const sync = page.getByRole('status', { name: 'State of the order' });
	await expect(sync).toHaveText('Saved');

	await server.admin('POST', '/maintenance', { enabled: true, note: 'Back by 21:00 UTC.' });
	await expect(page.getByText(/closed for maintenance.*Back by 21:00/)).toBeVisible();
	await page.getByRole('button', { name: 'Ready', exact: true }).click();
	const anyway = page.getByRole('button', { name: 'Finish anyway' });
	await expect(anyway.or(sync.filter({ hasText: 'Waiting' }))).toBeVisible();
	if (await anyway.isVisible()) await anyway.click();
	await expect(sync).toHaveText('Waiting');
	await inspect(page, 'maintenance-game');
	await server.admin('POST', '/maintenance', { enabled: false });
	await expect(sync).toHaveText('Saved');
	await expect(page.getByText('closed for maintenance')).toBeHidden();
	expect((await owner.call('user.games.order.get', { game_id, turn: 0 })).ready).toBe(true);

	await page.goto(`/games/${game_id}`);
	await page.getByRole('button', { name: 'Change the pace' }).click();
	await page.getByRole('dialog').getByRole('checkbox').check();
	await inspect(page, 'pace');
	await page.getByRole('button', { name: 'Save', exact: true }).click();
	await expect(page.getByText('the pace changes after turn 0')).toBeVisible();

	setRuntime(`held = true, next_turn_at = now() - interval '1 hour'`);
	await page.reload();
	await expect(page.getByTestId('countdown')).toHaveText('on hold');
	await inspect(page, 'held');
	setRuntime('over_budget = true');
	await page.reload();
	await expect(page.getByText('nobody in this game has storage left')).toBeVisible();
	await inspect(page, 'over-budget');

	await owner.call('lobby.game.cancel', { game_id });
	await page.getByRole('button', { name: 'Erase' }).click({ trial: true });
	await inspect(page, 'erasable');
	await page.getByRole('button', { name: 'Erase' }).click();
	await inspect(page, 'erase');
	await page.getByRole('dialog').getByRole('button', { name: 'Erase' }).click();
	await expect(page).toHaveURL(/\/lobby$/);

	await server.admin('POST', '/maintenance', { enabled: true, note: 'До 21:00.' });
	await expect(page.getByText('closed for maintenance')).toBeVisible();
	await page.getByLabel('Language').selectOption('ru');
	await expect(page.getByText('На сервере идут работы').first()).toBeVisible();
	await inspect(page, 'maintenance-lobby-ru');
	await expect(page.getByRole('main').getByText('Orion Spur')).toBeHidden();
});
