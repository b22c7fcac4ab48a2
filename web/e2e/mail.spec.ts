import { expect, expectAccessible, fillSignIn, newAddress, phone, Remote, test } from './support/fixtures';

const letters = (page) => page.getByRole('list', { name: 'Letters' }).getByRole('listitem');
const conversations = (page) => page.getByRole('list', { name: 'Conversations' }).getByRole('button');

test('two players exchange mail in the game screen', async ({ page: vega, newBrowser, server, signIn }) => {
	const lyra = await newBrowser({ viewport: phone });
	const [owner, guest] = [
		await Remote.signIn(server, await signIn(vega)),
		await Remote.signIn(server, await signIn(lyra))
	];
	const game_id = await owner.startGame({}, { Lyra: guest });

	await vega.goto(`/games/${game_id}/play?view=mail`);
	await vega.getByRole('button', { name: 'New letter' }).click();
	await expect(vega.getByLabel('To', { exact: true }).getByRole('option')).toHaveText([
		'Choose a race',
		'Lyra'
	]);
	await vega.getByLabel('To', { exact: true }).selectOption('Lyra');
	await vega.getByLabel('Subject').fill('The border');
	await vega
		.getByLabel('Message')
		.fill('Everything north of the nebula is yours.\n<script>alert(1)</script>');
	await vega.getByRole('button', { name: 'Send', exact: true }).click();
	await expect(letters(vega)).toHaveCount(1);

	await expect(lyra.getByTestId('game-tile')).toContainText('1 letter');
	await lyra.goto(`/games/${game_id}/play?view=mail`);
	await conversations(lyra).filter({ hasText: '1 new' }).click();
	await expect(letters(lyra)).toContainText(['<script>alert(1)</script>']);
	await lyra.getByLabel('Reply to Vega').fill('Agreed, until the tenth turn at the very least.');
	await lyra.getByRole('button', { name: 'Send', exact: true }).click();
	await expect(letters(vega)).toContainText(['The border', 'Agreed']);
	await expect(conversations(vega)).toHaveCount(1);
	await expectAccessible(vega);
	await expectAccessible(lyra);

	await lyra.getByRole('button', { name: 'Delete letter' }).click();
	await lyra.getByRole('dialog').getByRole('button', { name: 'Delete letter' }).click();
	await expect(letters(lyra)).toHaveCount(1);
	expect((await guest.call('diplomail.unread_counts')).items).toEqual([]);
});

test('translations show their original, and notices and broadcasts stand alone', async ({
	page,
	server,
	signIn
}) => {
	const [me, guest] = [await Remote.signIn(server, await signIn(page)), await Remote.signIn(server)];
	const { user_id } = await me.call('user.settings.update', { preferred_language: 'ru' });
	await server.admin('POST', `/users/${user_id}/entitlements`, { plan: 'paid', is_paid: true });
	const game_id = await me.startGame({}, { Lyra: guest });
	await page.goto(`/games/${game_id}/mail`);

	const body = 'Everything north of the nebula is yours, if you withdraw your ships from our planet.';
	await guest.call('diplomail.send', { game_id, recipient_race_name: 'Vega', subject: 'Peace', body });
	await conversations(page).click();
	await expect(letters(page)).toContainText('Machine translation');
	await expect(page.getByText(`[ru] ${body}`, { exact: true })).toBeVisible();
	await page.getByRole('button', { name: 'Show original' }).click();
	await expect(page.getByText(body, { exact: true })).toHaveAttribute('lang', 'en');

	await page.getByRole('button', { name: 'New letter' }).click();
	await page.getByLabel('To', { exact: true }).selectOption('All races (broadcast)');
	await page.getByLabel('Message').fill('We come in peace.');
	await page.getByRole('button', { name: 'Send', exact: true }).click();
	await expect(page.getByText('Replies arrive in each race')).toBeVisible();
	await me.call('lobby.game.pause', { game_id });
	await expect(conversations(page)).toContainText(['Game notice', 'Your broadcast', 'Lyra']);
	await conversations(page).first().click();
	await expect(page.getByText('You cannot reply here.')).toBeVisible();
});

test('a half-written letter outlives the session, and no other account sees it', async ({
	page,
	server,
	signIn,
	consoleErrors
}) => {
	consoleErrors.allowRevocation();
	const [email, otherEmail] = [await signIn(page), newAddress()];
	const [me, other] = [await Remote.signIn(server, email), await Remote.signIn(server, otherEmail)];
	await page.goto(`/games/${await me.startGame({}, { Lyra: other })}/mail`);
	const compose = () => page.getByRole('button', { name: 'New letter' }).click();
	await compose();
	await page.getByLabel('Message').fill('We strike at dawn');

	await me.revokeOthers();
	await fillSignIn(page, server, otherEmail);
	await compose();
	await page.getByLabel('Subject').fill('Hello');
	await expect(page.getByLabel('Message')).toHaveValue('');

	await other.revokeOthers();
	await fillSignIn(page, server, email);
	await compose();
	await expect(page.getByLabel('Message')).toHaveValue('We strike at dawn');
	await expect(page.getByLabel('Subject')).toHaveValue('');
});
