import { readFile } from 'node:fs/promises';
import { expect, inspect, newAddress, Remote, test } from './support/fixtures';

test('a friend comes in by a link, mutes and reports a rival, and downloads their data', async ({
	page,
	newBrowser,
	server,
	consoleErrors
}) => {
	const email = newAddress();
	const link = new URL((await server.admin('POST', '/sign-in-links', { email })).url);
	const path = link.pathname + link.hash;
	const requests: string[] = [];
	page.on('request', (request) => requests.push(request.url() + (request.headers().referer ?? '')));

	const preview = await newBrowser();
	await preview.goto(path);
	await expect(preview.getByText(email)).toBeVisible();

	await page.goto(`${path}).`);
	await expect(page).toHaveURL(/\/auth\/link$/);
	await page.reload();
	await expect(page.getByText(email)).toBeVisible();
	await inspect(page, 'sign-in-link');
	await page.getByRole('button', { name: 'Sign in', exact: true }).click();
	await expect(page).toHaveURL(/\/lobby/);
	expect(requests.filter((request) => request.includes(link.hash.slice(1)))).toEqual([]);

	consoleErrors.allow(/status of 400.*use-link/);
	await preview.getByRole('button', { name: 'Sign in', exact: true }).click();
	await expect(preview.getByText('Ask an admin for a new one')).toBeVisible();

	const [troll, me] = [await Remote.signIn(server), await Remote.signIn(server, email)];
	const game_id = await troll.startGame({}, { Lyra: me });
	await troll.call('diplomail.send', { game_id, recipient_race_name: 'Lyra', body: 'You are space dust.' });
	const conversation = page.getByRole('list', { name: 'Conversations' }).getByRole('button');
	await page.goto(`/games/${game_id}/mail`);
	await conversation.click();
	await page.getByRole('button', { name: /Mute or report/ }).click();
	await page.getByLabel(/^Mute .?Vega/).check();
	await page.getByLabel('Report this letter').check();
	await page.getByLabel('What is wrong?').fill('Rude');
	await inspect(page, 'mute-or-report');
	await page.getByRole('button', { name: 'Confirm' }).click();
	await expect(conversation).toHaveCount(0);
	const { user_id } = await troll.call('user.account.get');
	expect((await server.admin('GET', `/reports?reported_user_id=${user_id}`)).items).toMatchObject([
		{ comment: 'Rude', evidence: { body: 'You are space dust.' } }
	]);

	await page.goto('/account');
	const saved = page.waitForEvent('download');
	await page.getByRole('button', { name: 'Download my data' }).click();
	expect(JSON.parse(await readFile(await (await saved).path(), 'utf8'))).toMatchObject({
		version: 1,
		sections: { account: [{ email }], mutes: [{ race_name: 'Vega' }] }
	});
	await page.getByRole('button', { name: 'Unmute' }).click();
	await expect(page.getByText('Muted players')).toBeHidden();
	expect((await me.call('diplomail.inbox', { game_id })).items).toHaveLength(1);
});
