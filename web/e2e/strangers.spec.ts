import { expect, inspect, phone, Remote, test } from './support/fixtures';

const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
const openGame = (page, name) =>
	page.getByRole('region', { name: 'Open games' }).getByRole('listitem').filter({ hasText: name });

async function join(page, name, race?): Promise<void> {
	const dialog = page.getByRole('dialog');
	await expect(dialog).toContainText('each of its players can see every order');
	await expect(dialog.getByRole('button', { name: 'Join the game' })).toBeInViewport({ ratio: 1 });
	await dialog.getByLabel('Your name').fill(name);
	if (race) await dialog.getByLabel('Your race').fill(race);
	await press(dialog, 'Join the game');
	await expect(page).toHaveURL(/\/games\//);
}

async function propose(page, motion): Promise<void> {
	await press(page, motion);
	await press(page.getByRole('dialog'), 'Propose');
}

// No other test joins or administers the series that a new server comes with.
test('three strangers meet in a series, and vote their way to a draw', async ({
	page,
	newBrowser,
	signIn
}) => {
	const strangers = [page, await newBrowser({ viewport: phone }), await newBrowser()];
	const [ann, bob, cyd] = strangers;
	await Promise.all(strangers.map((stranger) => signIn(stranger)));
	await expect(openGame(ann, 'Odyssey')).toContainText('People only');
	for (const stranger of strangers) await press(openGame(stranger, 'Blitz'), 'Join');

	await join(ann, 'Ann', 'Andorians');
	await expect(ann.getByTestId('seats')).toHaveText('1 / 3');
	await Promise.all([join(bob, 'Bob', 'Borovians'), join(cyd, 'Cyd', 'Cygnids')]);
	for (const stranger of strangers) {
		await expect(stranger.getByRole('link', { name: 'Open the star map' })).toBeVisible();
		await expect(stranger).toHaveURL(ann.url());
	}
	await expect(ann.getByRole('button', { name: 'Cancel the game' })).toBeHidden();

	await propose(ann, 'Propose a pause');
	expect(await ann.getByTestId('toasts').innerText(), 'the page itself says so').not.toContain('has begun');
	await press(bob.getByRole('group', { name: 'Pause' }), 'Agree');
	await expect(cyd.getByText('The players have paused the game')).toBeVisible();
	await propose(cyd, 'Propose to resume');
	await press(ann.getByRole('group', { name: 'Resume' }), 'Agree');
	await expect(bob.getByTestId('countdown')).toBeVisible();

	await propose(bob, 'Propose a draw');
	for (const stranger of [ann, cyd]) {
		await press(stranger.getByRole('group', { name: 'Draw' }), 'Agree');
		await press(stranger.getByRole('dialog'), 'Agree to the draw');
	}
	for (const stranger of strangers) {
		await expect(stranger.getByText('The players agreed to a draw')).toBeVisible();
		await stranger.goto('/account');
		await expect(stranger.locator('dt:text-is("Drawn") + dd')).toHaveText('1');
	}
	await ann.goto('/lobby');
	await expect(openGame(ann, 'Blitz')).toContainText('0 of 3 seats taken');
});

test('a player lists a game, and a stranger takes over a race in it', async ({
	page,
	newBrowser,
	server,
	signIn
}) => {
	const [, leaver] = await Promise.all([signIn(page), Remote.signIn(server)]);
	await press(page, 'List a game');
	await page.getByLabel('Name of the game').fill('Long Night');
	await page.getByLabel('Your race').fill('Owls');
	await page.getByLabel('Max. players').fill('2');
	await page.getByLabel('Your name').fill('Olga');
	await page.getByLabel('Least reliability').selectOption('50%');
	await page.getByLabel('Programs may play').uncheck();
	await press(page.getByRole('dialog'), 'List the game');
	await expect(page.getByTestId('seats')).toHaveText('1 / 2');
	await inspect(page, 'listed-game');
	const listed = (await leaver.call('lobby.games.open')).items.find(({ listed_by }) => listed_by === 'Olga');
	expect(listed).toMatchObject({ free_seats: 1, min_reliability: 50, programs_welcome: false });

	const { game_id } = listed;
	await leaver.call('lobby.game.join', { game_id, race_name: 'Larks' });
	await expect(page.getByRole('link', { name: 'Open the star map' })).toBeVisible();
	await leaver.call('lobby.membership.leave', { game_id });

	const heir = await newBrowser();
	await signIn(heir);
	await press(openGame(heir, 'Long Night'), 'Take over');
	await expect(heir.getByRole('dialog')).toContainText('You take over Larks');
	await join(heir, 'Hal');
	await expect(page.getByRole('region', { name: 'Standings' })).toContainText('Hal');
});
