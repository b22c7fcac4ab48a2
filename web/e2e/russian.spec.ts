import auth from '../src/lib/i18n/ru/auth';
import common from '../src/lib/i18n/ru/common';
import game from '../src/lib/i18n/ru/game';
import lobby from '../src/lib/i18n/ru/lobby';
import mail from '../src/lib/i18n/ru/mail';
import overview from '../src/lib/i18n/ru/overview';
import setup from '../src/lib/i18n/ru/setup';
import { expect, inspect, newAddress, Remote, test } from './support/fixtures';

/** All that the page shows or says to a screen reader. Time zones have no names but their own. */
function wordsOf(page): Promise<string> {
	return page.evaluate(() => {
		const zones = Intl.supportedValuesOf('timeZone').map((zone) => zone.replaceAll('_', ' '));
		const labels = [...document.querySelectorAll('*')].flatMap((element) =>
			['aria-label', 'title', 'placeholder', 'alt'].map((name) => element.getAttribute(name))
		);
		const text = [document.title, document.body.innerText, ...labels].join('\n');
		return text.replace(/\w+\/[\w /-]*\w/g, (found) => (zones.includes(found) ? '' : found));
	});
}

test('a sign-in, a game and an exchange of letters in Russian show no English, even in errors', async ({
	newBrowser,
	server,
	consoleErrors
}) => {
	consoleErrors.allow(/status of 400|ERR_INTERNET_DISCONNECTED/);
	const page = await newBrowser({ locale: 'ru' });
	const email = newAddress();
	const names = new Set([
		'Galaxy',
		'GALAXY',
		'Europe',
		'Berlin',
		'Plus',
		'English',
		'SSO',
		'UTC',
		'cron',
		'every',
		'Enter',
		'Ctrl',
		'Shift',
		'Esc'
	]);
	const englishIn = (text) =>
		(
			text.replace(/\S+@\S+\.\w+|https?:\S+|[\da-f]{64}|galaxy-engine verify/g, '').match(/[a-z]{2,}/gi) ?? []
		).filter((word) => !names.has(word));
	async function see(text) {
		await expect(page.getByText(text).filter({ visible: true }).first()).toBeVisible();
		await expect(page.getByText(common.loading)).toHaveCount(0);
		expect.soft(englishIn(await wordsOf(page)), `beside “${text}”`).toEqual([]);
	}
	const press = (name) => page.getByRole('button', { name, exact: true }).last().click();
	const fill = (label, text) => page.getByLabel(label, { exact: true }).fill(text);

	await page.goto('/login');
	await see(auth.intro);
	await fill(auth.email, email);
	const code = await server.codeAfter(email, () => press(auth.sendCode));
	await fill(auth['code.label'], code === '000000' ? '111111' : '000000');
	await page.keyboard.press('Enter');
	await see('Код не подходит');
	await fill(auth['code.label'], code);
	await page.keyboard.press('Enter');
	await expect(page.getByText(lobby['myGames.empty'])).toBeVisible();
	const [me, rival] = [await Remote.signIn(server, email), await Remote.signIn(server)];
	const handles = await Promise.all([me, rival].map((who) => who.call('user.account.get')));
	const lists = await Promise.all([me.call('lobby.games.public'), me.call('lobby.games.open')]);
	const others = lists.flatMap(({ items }) =>
		items.flatMap(({ game_name, listed_by }) => [game_name, listed_by])
	);
	const allow = (list) =>
		list
			.join(' ')
			.match(/[a-z]+/gi)
			.forEach((word) => names.add(word));
	allow([...handles.map(({ user_name }) => user_name), ...others]);
	await see(lobby['myGames.empty']);

	await press(lobby.newGame);
	await fill(setup['fact.lastTurn'], '1,5');
	await press(setup['form.create']);
	await see(common['field.required']);
	await see(common['field.whole']);
	await inspect(page, 'ru-form-errors');
	await fill(setup['fact.lastTurn'], '1');
	await fill(setup['form.name'], 'Ё'.repeat(81));
	await fill(setup.raceName, 'Вега!');
	await press(setup['form.create']);
	await see('не больше 80 знаков');
	await fill(setup['form.name'], 'Млечный Путь');
	await press(setup['form.create']);
	await see('В имени расы нужна буква');
	await fill(setup.raceName, 'Вега');
	await press(setup['form.create']);
	await press(overview.byHandle);
	await fill(overview.handle, 'никто');
	await fill(setup.yourName, 'Вера');
	await press(overview['byHandle.confirm']);
	await see('Игрока с таким именем нет');
	await fill(overview.handle, `@${handles[1].user_name}.`);
	await press(overview['byHandle.confirm']);
	await see(overview['invite.revoke']);
	const [{ invite_id, game_id }] = (await rival.call('lobby.my.invites')).items;
	await rival.call('lobby.invite.redeem', { invite_id, race_name: 'Ёлка' });
	await see('Ёлка');
	await press(overview.start);
	await press(overview['start.confirm']);
	await see(overview.openMap);

	const report = await me.call('user.games.report', { game_id, turn: 0 });
	allow(
		Object.entries(report).flatMap(([part, list]) =>
			part.endsWith('planets') ? list.map(({ name }) => name) : []
		)
	);
	await page.getByRole('link', { name: overview.openMap }).click();
	const views = page.getByRole('navigation', { name: game.views });
	async function open(view) {
		const link = views.getByRole('link', { name: game[`view.${view}`] });
		await link.click();
		await expect(link).toHaveAttribute('aria-current', 'page');
		await see(game[`view.${view}`]);
	}
	for (const view of ['map', 'empire', 'races', 'report', 'design']) await open(view);
	await fill(game.name, 'Зонд');
	await fill(game['term.drive'], '2,5,1');
	await see('Введите число, например 2,5');
	await fill(game['term.drive'], '2,5');
	await press(game['design.create']);
	await expect
		.poll(async () =>
			(await me.call('user.games.order.get', { game_id, turn: 0 })).commands.map(Object.values)
		)
		.toMatchObject([[{ name: 'Зонд', drive: 2.5 }]]);

	await open('mail');
	await press(mail.compose);
	await page.getByLabel(mail.to, { exact: true }).selectOption('Ёлка');
	await fill(mail.body, 'я'.repeat(4097));
	await press(mail.send);
	await see('не больше 4096 знаков');
	await fill(mail.body, 'Мир вам. '.repeat(400));
	await page.context().setOffline(true);
	await press(mail.send);
	await see('Сервер недоступен');
	await page.context().setOffline(false);
	await press(mail.send);
	const body = 'Мы согласны, если ваши корабли уйдут с нашей планеты.';
	await rival.call('diplomail.send', { game_id, recipient_race_name: 'вега', body });
	await see(body);
	for (const step of ['pause', 'resume']) await me.call(`lobby.game.${step}`, { game_id });
	await see(mail['from.system']);

	await server.forceTurn(game_id);
	await see(game['banner.finished']);
	for (const [path, text] of [
		[`/games/${game_id}`, overview.standings],
		['/notifications', 'Млечный Путь'],
		['/lobby', '1-е место'],
		[`/games/${crypto.randomUUID()}`, overview.missing],
		['/invite/nothing.', setup['invite.unknown']]
	]) {
		await page.goto(path);
		await see(text);
	}
	// The oldest is the page's own code; the other device asked for its code in no language.
	const received = await server.mailTo(email);
	const notices = received.filter(({ text }, i) => i === received.length - 1 || !/\b\d{6}\b/.test(text));
	expect(notices.flatMap(({ subject, text }) => englishIn(`${subject} ${text}`))).toEqual([]);
});
