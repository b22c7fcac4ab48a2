import { locales } from '../src/lib/i18n/locales';
import { expect, inspect, newAddress, Remote, test } from './support/fixtures';

/** Gives a player something in every list. */
async function populate(server, me) {
	const rival = await Remote.signIn(server);
	const create = (who, settings) =>
		who.call('lobby.game.create', { turn_schedule: '0 20 * * 1-5', race_name: 'Hydra', ...settings });
	const { user_id } = await me.call('user.profile.update', { display_name: 'Star Pilot' });
	server.sql(`INSERT INTO player_records VALUES ('${user_id}', 12, 3, 2, 1, 480, 17, 13, 29, 5)`);

	const finished = await me.startGame({ game_name: 'First Light', last_turn: 1 });
	await server.forceTurn(finished);
	const running = await me.startGame(
		{ turn_schedule: '0 20 * * *', time_zone: 'Europe/Berlin' },
		{ Звездочёты: rival }
	);
	await server.forceTurn(running);
	await me.call('diplomail.send', {
		game_id: running,
		recipient_race_name: 'Звездочёты',
		subject: 'The border',
		body: 'Everything north of the nebula is yours if you leave Altair to us.'
	});
	await rival.call('diplomail.send', {
		game_id: running,
		recipient_race_name: 'Vega',
		subject: '',
		body: 'Мы согласны, но только если ваши корабли уйдут с нашей планеты до следующего хода.'
	});

	const draft = await create(me, {
		game_name: 'The Long War for the Outer Rim',
		description: 'A slow game among friends.',
		bots: 2,
		min_players: 2
	});
	await me.call('lobby.invite.create', { game_id: draft.game_id });
	const hosted = await create(rival, { game_name: 'Veil Nebula' });
	await rival.call('lobby.invite.create', { game_id: hosted.game_id, invited_user_id: user_id });
	const { code } = await rival.call('lobby.invite.create', { game_id: hosted.game_id });
	const open = await server.admin('POST', '/games', {
		game_name: 'Winter Open',
		turn_schedule: '0 18 * * 1,3,5'
	});
	await server.admin('POST', `/games/${open.game_id}/open-enrollment`);
	await expect
		.poll(async () => (await me.call('lobby.game.get', { game_id: finished })).status)
		.toBe('finished');
	return { finished, running, draft: draft.game_id, open: open.game_id, code };
}

for (const { code: locale, name } of locales) {
	test(`every page is accessible, fits a phone and stays on this host, in ${name}`, async ({
		newBrowser,
		server,
		baseURL
	}) => {
		const words = async (area) => (await import(`../src/lib/i18n/${locale}/${area}.ts`)).default;
		const [auth, common, lobby, mail] = await Promise.all(['auth', 'common', 'lobby', 'mail'].map(words));
		const [guide, record, welcome] = await Promise.all(['guide', 'record', 'welcome'].map(words));
		const page = await newBrowser({ locale });
		const origins = new Set();
		page.on('request', (request) => origins.add(new URL(request.url()).origin));

		async function look(view, path?) {
			if (path) await page.goto(path);
			await expect(page.getByRole('main')).toBeVisible();
			await expect(page.getByText(common.loading)).toHaveCount(0);
			await inspect(page, `${locale}-${view}`);
		}

		await look('not-found', '/no/such/page');
		await look('unsubscribe', '/unsubscribe?token=1');
		await page.goto('/login');
		await expect(page.getByRole('img', { name: welcome.picture })).toHaveJSProperty('naturalWidth', 1280);
		await page.getByRole('link', { name: welcome.readRules }).click();
		await expect(page.getByRole('heading', { name: guide['war.title'] })).toBeVisible();
		await look('rules');
		await page.getByRole('link', { name: welcome.play, exact: true }).click();
		await expect(page.getByRole('region', { name: welcome.about })).toBeVisible();
		await look('login');
		const email = newAddress();
		await page.getByLabel(auth.email).fill(email);
		const code = await server.codeAfter(email, () => page.keyboard.press('Enter'));
		await look('code');
		await page.getByLabel(auth['code.label']).fill(code);
		await page.keyboard.press('Enter');
		await expect(page.getByText(lobby['myGames.empty'])).toBeVisible();
		await look('lobby-empty');

		const scene = await populate(server, await Remote.signIn(server, email));
		await look('lobby', '/lobby');
		await page.getByRole('button', { name: lobby.newGame }).click();
		await expect(page.getByTestId('deadlines').getByRole('listitem')).toHaveCount(5);
		await look('new-game');
		for (const game of ['draft', 'running', 'finished', 'open'])
			await look(`game-${game}`, `/games/${scene[game]}`);
		await page.goto(`/games/${scene.running}`);
		await expect(page.getByText(/\s1560\s· .*96\s?%/)).toBeVisible();
		await look('game-missing', `/games/${crypto.randomUUID()}`);
		await look('invite', `/invite/${scene.code}`);
		await look('notifications', '/notifications');
		await look('account', '/account');
		await expect(page.getByRole('region', { name: record.title })).toContainText(/1560.*96\s?%/s);
		await look('mail', `/games/${scene.running}/mail`);
		await page.getByRole('list', { name: mail.conversations }).getByRole('button').click();
		await look('mail-thread');

		expect([...origins]).toEqual([baseURL]);
	});
}
