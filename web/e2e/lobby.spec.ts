import { expect, fillSignIn, newAddress, phone, Remote, test } from './support/fixtures';

const confirm = (page, name) => page.getByRole('dialog').getByRole('button', { name, exact: true }).click();

test('one click starts a practice game', async ({ page, signIn }) => {
	await signIn(page);
	await page.getByRole('button', { name: 'Practice against bots' }).click();
	await expect(page).toHaveURL(/\/games\/[\w-]+\/play/);
	await page.goto('/lobby');
	await expect(page.getByTestId('game-tile')).toContainText('Orders needed');
});

const fact = (page, name) => page.locator(`dt:text-is("${name}") + dd`);

test('a practice game takes the chosen options into the galaxy', async ({ page, signIn }) => {
	await signIn(page);
	await page.getByRole('button', { name: 'Custom practice' }).click();
	await page.getByLabel('Bots', { exact: true }).fill('1');
	await page.getByLabel('Bot level').selectOption('Hard');
	await page.getByLabel('Map').selectOption('Dense');
	await page.getByLabel('Turns of truce').fill('7');
	await confirm(page, 'Start');
	await expect(page).toHaveURL(/\/games\/[\w-]+\/play/);
	await page.getByRole('navigation').getByText('Races').click();
	await expect(page.getByText('A truce holds through turn 7')).toBeVisible();
	await expect(page.getByText('Votes can win from turn 50.')).toBeVisible();
	await page.goto(page.url().replace(/\/play.*/, ''));
	await expect(fact(page, 'Bot level')).toHaveText('Hard');
	await expect(fact(page, 'Map')).toHaveText('Dense');
});

test('a new game has the usual options until its owner changes them', async ({ page, signIn }) => {
	await signIn(page);
	await page.getByRole('button', { name: 'New game' }).click();
	await page.getByLabel('Name of the game').fill('Even Odds');
	await page.getByLabel('Your race').fill('Equals');
	await confirm(page, 'Create the game');
	await expect(fact(page, 'Map')).toHaveText('Balanced');
	await expect(fact(page, 'Truce')).toHaveText('20 turns');
	await page.getByRole('button', { name: 'Edit settings' }).click();
	await page.getByLabel('Turns of truce').clear();
	await page.getByLabel('Strict rules').uncheck();
	await confirm(page, 'Save');
	await expect(fact(page, 'Truce')).toHaveText('None');
	await expect(fact(page, 'Strict rules')).toHaveText('Off');
	await expect(fact(page, 'Victory by votes')).toHaveText('From turn 50');
});

test('two players go from an invite link to a running game', async ({
	page: owner,
	newBrowser,
	server,
	signIn
}) => {
	await signIn(owner);
	await owner.getByRole('button', { name: 'New game' }).click();
	await owner.getByLabel('Name of the game').fill('<b>Rim</b> War');
	await owner.getByLabel('Your race').fill('Vega');
	await owner.getByLabel('Min. players').fill('2');
	await owner.getByLabel('Turns', { exact: true }).selectOption('A schedule of my own');
	await owner.getByLabel('Schedule', { exact: true }).fill('0 0 30 2 *');
	await expect(owner.getByText('That schedule will not work.')).toBeVisible();
	await owner.getByLabel('Turns', { exact: true }).selectOption('Every day');
	await owner.getByLabel('Time zone').selectOption('Asia/Tokyo');
	// 20:00 in Tokyo, as a player in Berlin reads it in winter or summer.
	await expect(owner.getByTestId('deadlines').getByRole('listitem')).toHaveText(
		Array(5).fill(/12:00|1:00 PM|13:00/)
	);
	await confirm(owner, 'Create the game');
	await expect(owner.getByRole('heading', { level: 1 })).toHaveText('<b>Rim</b> War');
	await expect(owner.getByRole('button', { name: 'Start the game' })).toBeDisabled();
	await owner.getByRole('button', { name: 'Create an invite link' }).click();
	await owner.getByLabel('Your name').fill('Vera');
	await confirm(owner, 'Create an invite link');
	const link = await owner.getByLabel('Invite link').inputValue();

	const guest = await newBrowser({ viewport: phone });
	await guest.goto(link);
	await expect(guest.getByText('You have been invited to a game.')).toBeVisible();
	await fillSignIn(guest, server, newAddress());
	await expect(guest.getByText('Vera invites you')).toBeVisible();
	await guest.getByLabel('Your name').fill('Zoya');
	await guest.getByLabel('Your race').fill('VЕGA');
	await guest.getByRole('button', { name: 'Join the game' }).click();
	await expect(guest.getByRole('alert')).toContainText('belongs to another player');
	await guest.getByLabel('Your race').fill('Звезда');
	await guest.getByRole('button', { name: 'Join the game' }).click();

	await expect(owner.getByRole('region', { name: 'Players', exact: true })).toContainText('Звезда');
	await expect(owner.getByText('1 of 9 joined')).toBeVisible();
	await owner.getByRole('button', { name: 'Start the game' }).click();
	await confirm(owner, 'Start');
	for (const page of [owner, guest]) {
		await expect(page.getByRole('link', { name: 'Open the star map' })).toBeVisible();
		await expect(page.getByRole('region', { name: 'Standings' })).toContainText('0 of 2 ready');
	}
	await guest.goto(link);
	await expect(guest.getByText('You already have a seat in this game.')).toBeVisible();
});

test('an owner runs a game: readiness, deadline, pause, name, notice, removal, invitation and cancelling', async ({
	page,
	server,
	signIn
}) => {
	const [owner, guest] = [await Remote.signIn(server, await signIn(page)), await Remote.signIn(server)];
	const game_id = await owner.startGame({}, { Lyra: guest });
	await page.getByRole('link', { name: 'Orion Spur', exact: true }).click();
	await expect(page.getByText('0 of 2 ready')).toBeVisible();
	await guest.call('user.games.order', { game_id, turn: 0, commands: [], ready: true });
	await expect(page.getByText('1 of 2 ready')).toBeVisible();

	await page.getByRole('button', { name: 'Extend the deadline' }).click();
	await confirm(page, 'Extend');
	await expect(page.getByTestId('countdown')).toHaveText(/1d 23h|2d 0h/);
	await page.getByRole('button', { name: 'Pause', exact: true }).click();
	await expect(page.getByText('The owner has paused the game.')).toBeVisible();
	await page.getByRole('button', { name: 'Resume', exact: true }).click();
	await expect(page.getByTestId('countdown')).toBeVisible();

	await page.getByRole('button', { name: 'Edit settings' }).click();
	await page.getByLabel('Name of the game').fill('Perseus Arm');
	await confirm(page, 'Save');
	await expect(page.getByRole('heading', { level: 1 })).toHaveText('Perseus Arm');

	await page.getByRole('button', { name: 'Write to all players' }).click();
	await page.getByLabel('Subject').fill('A new name');
	await page.getByLabel('Message').fill('We play in the Perseus Arm now.');
	await confirm(page, 'Send');
	await expect(page.getByTestId('toasts')).toContainText('Sent to all players.');
	expect((await guest.call('diplomail.inbox', { game_id })).items).toContainEqual(
		expect.objectContaining({ subject: 'A new name', body: 'We play in the Perseus Arm now.' })
	);

	await page.getByRole('button', { name: 'Remove Lyra' }).click();
	await confirm(page, 'Remove');
	await expect(page.getByLabel('Race to take over').locator(':checked')).toHaveText('Lyra');

	const heir = await Remote.signIn(server);
	const { user_name } = await heir.call('user.account.get');
	await page.getByRole('button', { name: 'Invite by handle' }).click();
	await page.getByLabel('Player’s handle').fill(` ${user_name} `);
	await page.getByLabel('Your name').fill('Vera');
	await confirm(page, 'Invite');
	await expect(page.getByText(`${user_name} · Lyra`)).toBeVisible();
	expect((await heir.call('lobby.my.invites')).items).toMatchObject([{ game_id, race_name: 'Lyra' }]);

	await page.getByRole('button', { name: 'Cancel the game' }).click();
	await confirm(page, 'Cancel the game');
	await expect(page.getByText('The game was cancelled.')).toBeVisible();
});

test('an invitation and an application are answered live in the lobby', async ({ page, server, signIn }) => {
	const { game_id: publicId } = await server.admin('POST', '/games', {
		game_name: `Open ${Date.now()}`,
		turn_schedule: '@daily'
	});
	const { game_name } = await server.admin('POST', `/games/${publicId}/open-enrollment`);
	const [me, host] = [await Remote.signIn(server, await signIn(page)), await Remote.signIn(server)];

	const listed = page
		.getByRole('region', { name: 'Public games' })
		.getByRole('listitem')
		.filter({ hasText: game_name });
	await listed.getByRole('button', { name: 'Apply' }).click();
	await page.getByLabel('Your name').fill('Vera');
	await page.getByRole('button', { name: 'Suggest a name' }).click();
	await confirm(page, 'Send the application');
	await expect(listed).toContainText('Awaiting approval');
	const [{ application_id }] = (await me.call('lobby.my.applications')).items;
	await server.admin('POST', `/applications/${application_id}/approve`);
	await expect(page.getByTestId('game-tile')).toContainText(game_name);

	const { game_id } = await host.call('lobby.game.create', {
		game_name: 'Veil',
		race_name: 'Hydra',
		turn_schedule: '@daily'
	});
	await host.call('lobby.invite.create', {
		game_id,
		invited_user_id: (await me.call('user.account.get')).user_id
	});
	await expect(page.getByTestId('toasts')).toContainText('You are invited to Veil.');
	await page.getByRole('button', { name: 'Accept' }).click();
	await confirm(page, 'Join the game');
	await expect(page).toHaveURL(`/games/${game_id}`);
	await page.getByRole('button', { name: 'Leave the game' }).click();
	await confirm(page, 'Leave the game');

	await page.getByRole('link', { name: 'Notifications (new)' }).click();
	await expect(page.getByRole('main').getByRole('listitem')).toContainText([
		'You left Veil.',
		'You are invited to Veil.',
		'your application was accepted'
	]);
	await expect(page.getByRole('link', { name: 'Notifications', exact: true })).toBeVisible();

	// The game that the player left has no tile, but its farewell letter can be reached.
	const formerGames = page.getByRole('region', { name: 'Mail from former games' });
	await page.getByRole('navigation').getByRole('link', { name: 'Lobby' }).click();
	await expect(formerGames.getByRole('listitem')).toHaveText([/Veil\s*1 unread letter/]);
	await expect(page.getByRole('link', { name: '1 unread letter' })).toHaveAttribute(
		'href',
		`/games/${game_id}/mail`
	);
	await formerGames.getByRole('link', { name: 'Read' }).click();
	await page.getByRole('list', { name: 'Conversations' }).getByRole('button').click();
	await expect(page.getByRole('list', { name: 'Letters' })).toContainText(/left/);
	await expect(page.getByText('1 new')).toHaveCount(0);
	await expect(page.getByRole('heading', { level: 1 })).toHaveText('Veil');
	await page.getByRole('main').getByRole('link', { name: 'Go back' }).click();
	await expect(page.getByTestId('game-tile')).toContainText(game_name);
	await expect(formerGames).toBeHidden();
});

test('a failed start shows its reason, and the retry starts the game', async ({ page, server, signIn }) => {
	const me = await Remote.signIn(server, await signIn(page));
	const { game_id } = await me.call('lobby.game.create', {
		game_name: 'Ember',
		race_name: 'Vega',
		turn_schedule: '@daily',
		bots: 1
	});
	// The embedded engine has no way to fail a start.
	server.sql(
		`UPDATE games SET status = 'start_failed', start_failure = 'the image was not found' WHERE game_id = '${game_id}'`
	);
	await page.goto(`/games/${game_id}`);
	await expect(page.getByRole('alert')).toContainText('the image was not found');
	await page.getByRole('button', { name: 'Try the start again' }).click();
	await expect(page.getByRole('link', { name: 'Open the star map' })).toBeVisible();
});
