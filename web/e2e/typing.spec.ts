import { expect, fillSignIn, inspect, newAddress, Remote, test } from './support/fixtures';

const letters = (page) => page.getByRole('list', { name: 'Letters' }).getByRole('listitem');
const conversations = (page) => page.getByRole('list', { name: 'Conversations' }).getByRole('button');

/** Lets the next request of this type reach the server, and drops its answer. */
async function loseAnswerTo(page, messageType) {
	let lost = false;
	await page.route('**/ExecuteCommand', async (route) => {
		if (lost || !route.request().postDataBuffer().includes(messageType)) return route.fallback();
		lost = true;
		await route.fetch();
		await route.abort();
	});
}

/** How far from the left a word of an element's text is drawn. */
function leftOf(locator, word) {
	return locator.evaluate((element, word) => {
		const text = [...element.childNodes].find((node) => node.textContent.includes(word));
		const range = new Range();
		range.setStart(text, text.textContent.indexOf(word));
		range.setEnd(text, text.textContent.indexOf(word) + word.length);
		return range.getBoundingClientRect().left;
	}, word);
}

test('a newcomer follows a damaged link, loses answers, reads on two devices and is removed', async ({
	page,
	newBrowser,
	server,
	signIn,
	consoleErrors
}) => {
	consoleErrors.allow(/ERR_FAILED.*ExecuteCommand/);
	const [host, email] = [await newBrowser(), newAddress()];
	const owner = await Remote.signIn(server, await signIn(host));
	const { game_id } = await owner.call('lobby.game.create', {
		game_name: 'Orion Spur',
		race_name: 'Vega',
		turn_schedule: '@daily'
	});
	await owner.call('lobby.game.open_enrollment', { game_id });
	const { code } = await owner.call('lobby.invite.create', { game_id });
	const race = 'ستاره\u200cها';

	await page.goto(`/invite/${code}).`);
	await fillSignIn(page, server, email);
	await page.getByLabel('Your name').fill('Setareh');
	await page.getByLabel('Your race').fill(race);
	await loseAnswerTo(page, 'lobby.invite.redeem');
	await page.getByRole('button', { name: 'Join the game' }).click();
	await expect(page.getByRole('alert')).toContainText('cannot be reached');
	await page.getByRole('button', { name: 'Join the game' }).click();
	await expect(page).toHaveURL(`/games/${game_id}`);

	const body = 'أرسل السفن إلى Altair قبل الفجر';
	const compose = () => page.getByRole('button', { name: 'New letter' }).click();
	const send = () => page.getByRole('button', { name: 'Send', exact: true }).click();
	await page.goto(`/games/${game_id}/mail`);
	await compose();
	await page.getByLabel('To', { exact: true }).selectOption('Vega');
	await page.getByLabel('Message').fill(body);
	await loseAnswerTo(page, 'diplomail.send');
	await send();
	await expect(page.getByRole('alert')).toContainText('cannot be reached');
	await page.reload();
	await compose();
	await expect(page.getByLabel('Message')).toHaveValue(body);
	await send();
	await expect(letters(page)).toHaveCount(1);
	const text = letters(page).getByText(body);
	expect(await leftOf(text, 'أرسل')).toBeGreaterThan(await leftOf(text, 'Altair'));
	expect(await leftOf(text, 'Altair')).toBeGreaterThan(await leftOf(text, 'الفجر'));

	await expect(host.getByTestId('game-tile')).toContainText('1 letter');
	await expect(host.getByRole('link', { name: 'Notifications (new)' })).toBeVisible();
	const [{ message_id }] = (await owner.call('diplomail.inbox', { game_id })).items;
	const [{ notification_id }] = (await owner.call('user.notifications.list')).items;
	await owner.call('diplomail.read', { message_id });
	await owner.call('user.notifications.mark_seen', { notification_id });
	await expect(host.getByTestId('game-tile')).not.toContainText('1 letter');
	await expect(host.getByRole('link', { name: 'Notifications', exact: true })).toBeVisible();

	for (const step of ['ready_to_start', 'start']) await owner.call(`lobby.game.${step}`, { game_id });
	await host.goto(`/games/${game_id}`);
	await expect(host.getByRole('region', { name: 'Standings' })).toBeVisible();
	await host.getByRole('button', { name: /^Write to .*ستاره/ }).click();
	await host.getByLabel('Message').fill('No threats, please.');
	await host.getByRole('button', { name: 'Send', exact: true }).click();
	await expect(conversations(page).first()).toContainText('No threats, please.');

	await host.getByRole('button', { name: /^Remove / }).click();
	await host.getByRole('dialog').getByRole('button', { name: 'Remove', exact: true }).click();
	for (const name of ['Game notice', 'Game owner'])
		await conversations(page).filter({ hasText: name }).click();
	await expect(page.getByText('1 new')).toHaveCount(0);
	await page.goto(`/games/${game_id}`);
	await expect(page.getByRole('link', { name: 'Read your letters from it' })).toBeVisible();
	await page.goto('/lobby');
	const formerSeats = page.getByRole('region', { name: 'Games you are no longer in' });
	await formerSeats.getByRole('link', { name: 'Letters' }).click();
	await expect(conversations(page).first()).toContainText('You were removed');
	await expect(page.getByRole('heading', { level: 1 })).toHaveText('Orion Spur');
});

test('an application stays in the lobby while its game is about to start', async ({
	page,
	server,
	signIn
}) => {
	const { game_id } = await server.admin('POST', '/games', {
		game_name: 'Last Call',
		turn_schedule: '@daily'
	});
	await server.admin('POST', `/games/${game_id}/open-enrollment`);
	const [me, other] = [await Remote.signIn(server, await signIn(page)), await Remote.signIn(server)];
	const { application_id } = await other.call('lobby.application.submit', { game_id, race_name: 'Lyra' });
	await me.call('lobby.application.submit', { game_id, race_name: 'Vega' });
	await server.admin('POST', `/applications/${application_id}/approve`);
	await server.admin('POST', `/games/${game_id}/ready-to-start`);

	await page.reload();
	const applications = page.getByRole('region', { name: 'My applications' });
	await expect(applications).toContainText('Last Call');
	await inspect(page, 'waiting-application');
	await applications.getByRole('button', { name: 'Withdraw' }).click();
	await expect(applications).toBeHidden();
});
