import account from '../src/lib/i18n/ru/account';
import votes from '../src/lib/i18n/ru/votes';
import { expect, inspect, Remote, test } from './support/fixtures';

const press = (within, name: string) => within.getByRole('button', { name, exact: true }).click();

test('players vote on the overview and on the map, and see who is on vacation', async ({
	page,
	server,
	signIn,
	newBrowser
}) => {
	const russian = await newBrowser({ locale: 'ru' });
	const [owner, guest] = await Promise.all(
		[page, russian].map(async (each) => Remote.signIn(server, await signIn(each)))
	);
	const game_id = await owner.startGame({}, { Lyra: guest });

	await russian.goto('/account');
	await press(russian, account['vacation.begin']);
	await expect(russian.getByText('Осталось 23 дня')).toBeVisible();
	await inspect(russian, 'vacation-ru');
	await page.goto(`/games/${game_id}`);
	await expect(page.getByText('On vacation until')).toBeVisible();
	await press(russian, account['vacation.back']);
	await expect(russian.getByText('Осталось 30 дней')).toBeVisible();
	await expect(page.getByText('On vacation until')).toBeHidden();

	await russian.goto(`/games/${game_id}/play`);
	await guest.call('lobby.vote.cast', { game_id, motion: 'extend', yes: true });
	await expect(page.getByRole('group', { name: 'More time' })).toContainText('Open until this turn runs');
	await press(page, 'Propose a pause');
	await press(page.getByRole('dialog'), 'Propose');
	await expect(page.getByRole('group', { name: 'Pause' })).toContainText('1 of 2 agree');
	await inspect(page, 'vote');
	await expect(russian.getByRole('group', { name: votes['name.pause'] })).toBeVisible();
	await inspect(russian, 'vote-on-map-ru');
	await press(russian, votes.agree);
	await expect(page.getByText('The players have paused the game until')).toBeVisible();

	await guest.call('lobby.vote.cast', { game_id, motion: 'draw', yes: true });
	await press(page.getByRole('group', { name: 'Draw' }), 'Agree');
	await press(page.getByRole('dialog'), 'Agree to the draw');
	await expect(page.getByText('The players agreed to a draw on turn')).toBeVisible();
	await expect(russian.getByText('Игроки согласились на ничью')).toBeVisible();
	await page.getByRole('link', { name: 'Watch the replay' }).click();
	await expect(page.locator('canvas').first()).toBeVisible();
});
