// Draws the pictures that the bundle holds: `npm run pictures`.
import { readFileSync, writeFileSync } from 'node:fs';
import { locales } from '../src/lib/i18n/locales';
import { expect, Remote, test } from './support/fixtures';

const turns = 30;

test('the icons are the favicon, inside the circle that no phone crops', async ({ page }) => {
	const favicon = readFileSync('static/favicon.svg', 'utf8')
		.replace('viewBox="0 0 32 32"', 'viewBox="-4 -4 40 40"')
		.replace(/<rect[^>]*>/, '');
	await page.setContent(`<body style="margin: 0; background: #070a14; line-height: 0">${favicon}`);
	for (const size of [192, 512]) {
		await page.setViewportSize({ width: size, height: size });
		await page.screenshot({ path: `static/icons/icon-${size}.png` });
	}
});

test('the map is that of a game which bots have played', async ({ page, server, signIn }) => {
	const me = await Remote.signIn(server, await signIn(page));
	const game_id = await me.startGame({ bots: 5, bot_level: 'hard' });
	const { user_id } = await me.call('user.account.get');
	const mySeat = `WHERE game_id = '${game_id}' AND race_name = 'Vega'`;
	server.sql(`UPDATE seats SET user_id = NULL, bot = true ${mySeat}`);
	const currentTurn = async () => (await me.call('lobby.game.get', { game_id })).current_turn;
	for (let turn = 1; turn <= turns; turn++) {
		await server.forceTurn(game_id);
		await expect.poll(currentTurn, { intervals: [100] }).toBe(turn);
	}
	server.sql(`UPDATE seats SET user_id = '${user_id}', bot = false ${mySeat}`);
	await me.call('user.journal.mark_seen', { game_id, turn: turns });

	await page.setViewportSize({ width: 1280, height: 800 });
	for (const { code } of locales) {
		await page.goto(`/games/${game_id}/play?view=help`);
		await page.locator(`select:has([lang=${code}])`).selectOption(code);
		await page.goto(`/games/${game_id}/play`);
		await expect(page.locator('canvas').first()).toBeVisible();
		await page.evaluate(() => document.fonts.ready.then(() => new Promise(requestAnimationFrame)));
		const webp = await page.evaluate(
			async (png) => {
				const image = Object.assign(new Image(), { src: `data:image/png;base64,${png}` });
				await image.decode();
				const canvas = Object.assign(document.createElement('canvas'), {
					width: image.width,
					height: image.height
				});
				canvas.getContext('2d')?.drawImage(image, 0, 0);
				return canvas.toDataURL('image/webp', 0.8).split(',')[1];
			},
			(await page.screenshot()).toString('base64')
		);
		writeFileSync(`src/lib/welcome/map-${code}.webp`, Buffer.from(webp, 'base64'));
	}
});
