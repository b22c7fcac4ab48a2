// Times a turn as the player feels it: from the last click on Ready until the next turn is drawn.
//   GALAXY_TEST_BINARY=../bin/galaxy npm run bench
import { setTimeout as pause } from 'node:timers/promises';
import { GameScreen } from './game/screen';
import { desktop, expect, Remote, test } from './support/fixtures';

const turns = 20;
const bots = 9;
const targetMs = 300;
/** Lets the server and the page finish what the last turn set off, so that each one starts idle. */
const restMs = 500;

/** Runs in the page. The last click counts, because Ready may first ask "Finish anyway?". */
function startStopwatch(turn: number): { elapsedMs: Promise<number> } {
	let clickedAt = NaN;
	const onclick = (event: Event): void => void (clickedAt = event.timeStamp);
	addEventListener('click', onclick, true);
	const isShown = (): boolean =>
		document.querySelector<HTMLSelectElement>('[aria-label="Turn shown"]')?.value === String(turn) &&
		document.querySelector('dialog[open] h2')?.textContent === `Turn ${turn}`;

	async function measure(): Promise<number> {
		await new Promise<void>((resolve) => {
			const observer = new MutationObserver(() => isShown() && resolve(observer.disconnect()));
			observer.observe(document.body, {
				subtree: true,
				childList: true,
				characterData: true,
				attributes: true
			});
		});
		// The first frame paints the map and the digest; the second begins once that is done.
		await new Promise(requestAnimationFrame);
		await new Promise(requestAnimationFrame);
		removeEventListener('click', onclick, true);
		return performance.now() - clickedAt;
	}
	return { elapsedMs: measure() };
}

test.use({ viewport: desktop });

test('from the last Ready to the drawn report', async ({ page, server, signIn }) => {
	const me = await Remote.signIn(server, await signIn(page));
	const game_id = await me.startGame({ bots });
	expect((await me.call('user.games.report', { game_id, turn: 0 })).players).toHaveLength(bots + 1);
	await page.goto(`/games/${game_id}/play`);
	const game = new GameScreen(page);
	const anyway = page.getByRole('button', { name: 'Finish anyway' });

	const times: number[] = [];
	for (let turn = 1; turn <= turns; turn++) {
		await expect(game.mark).toContainText('Saved');
		await pause(restMs);
		const stopwatch = await page.evaluateHandle(startStopwatch, turn);
		await game.press('Ready');
		if (await anyway.isVisible()) await anyway.click();
		times.push(await stopwatch.evaluate(({ elapsedMs }) => elapsedMs));
		await game.press('Continue', game.dialog);
	}

	const sorted = times.toSorted((a, b) => a - b);
	const median = (sorted[Math.floor((turns - 1) / 2)] + sorted[Math.floor(turns / 2)]) / 2;
	const slowest = sorted[turns - 1];
	console.log(`Each turn, ms: ${times.map(Math.round).join(' ')}`);
	console.log(
		`${turns} turns of ${bots + 1} races: median ${Math.round(median)} ms, slowest ${Math.round(slowest)} ms. ` +
			`The target of under ${targetMs} ms is ${slowest < targetMs ? 'met' : 'missed'}.`
	);
});
