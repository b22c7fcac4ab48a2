import { expect, fillSignIn, inspect, newAddress, Remote, test } from './support/fixtures';

test('a first sign-in through the inbox, then a returning visit', async ({ page, context, server }) => {
	const email = newAddress();
	await page.goto('/');
	await expect(page).toHaveURL('/login?from=%2Flobby');
	await expect(page.getByRole('button', { name: 'Send me a code' })).toBeDisabled();
	await page.getByLabel('E-mail').fill(` ${email.toUpperCase()} `);
	const code = await server.codeAfter(email, () => page.keyboard.press('Enter'));
	await expect(page.getByLabel('Code')).toBeFocused();

	const [inbox] = await Promise.all([
		context.waitForEvent('page'),
		page.getByRole('link', { name: 'Open the inbox' }).click()
	]);
	await expect(inbox.locator('body')).toContainText(code);
	await inbox.close();
	await page.getByLabel('Code').fill(`${code.slice(0, 3)} ${code.slice(3)}`);
	await page.getByRole('button', { name: 'Sign in' }).click();
	await expect(page.getByText('No empire yet')).toBeVisible();
	await expect(page.locator('#svelte-announcer')).toHaveText('Lobby · Galaxy');

	await page.close();
	const later = await context.newPage();
	await later.goto('/login');
	await expect(later).toHaveURL('/lobby');
	await expect(later.getByText('No empire yet')).toBeVisible();
	const key = await later.evaluate(async () => {
		const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
		const db = await done(indexedDB.open('galaxy'));
		const { privateKey } = await done(db.transaction('device').objectStore('device').get('current'));
		return [privateKey.algorithm.name, privateKey.extractable];
	});
	expect(key).toEqual(['Ed25519', false]);
});

test('a bad address and a wrong code can be retyped, and a burnt code starts over', async ({
	page,
	server,
	consoleErrors
}) => {
	consoleErrors.allow(/status of 400/);
	const email = newAddress();
	await page.goto('/login');
	await page.getByLabel('E-mail').fill('nobody');
	await page.keyboard.press('Enter');
	await expect(page.getByRole('alert')).toHaveText('That address cannot be used. Check it for typos.');

	await page.getByLabel('E-mail').fill(email);
	await server.codeAfter(email, () => page.keyboard.press('Enter'));
	await page.getByRole('button', { name: 'Change e-mail' }).click();
	await server.codeAfter(email, () => page.getByLabel('E-mail').press('Enter'));
	const code = await server.codeAfter(email, () =>
		page.getByRole('button', { name: 'Send a new code' }).click()
	);
	await expect(page.getByText('Use whichever code arrives first.')).toBeVisible();

	await page.getByLabel('Code').fill(code === '000000' ? '111111' : '000000');
	const submit = async () => {
		await Promise.all([
			page.waitForResponse(/confirm-email-code/),
			page.getByRole('button', { name: 'Sign in' }).click()
		]);
		return page.getByRole('alert').innerText();
	};
	expect(await submit()).toContain('That is not the right code');
	await expect.poll(submit, { intervals: [0] }).toContain('That code has expired or was already used');
	await expect(page.getByLabel('E-mail')).toHaveValue(email);
});

test('the first code works after a second was sent, a reload and a lost answer', async ({
	page,
	server,
	consoleErrors
}) => {
	consoleErrors.allow(/net::ERR_/);
	const email = newAddress();
	await page.goto('/account');
	await page.getByLabel('E-mail').fill(email);
	const first = await server.codeAfter(email, () => page.keyboard.press('Enter'));
	await server.codeAfter(email, () => page.getByRole('button', { name: 'Send a new code' }).click());
	await page.route(/confirm-email-code/, (route) => route.fetch().then(() => route.abort()), { times: 1 });
	async function reloadAndConfirm() {
		await page.reload();
		await expect(page.getByText(email)).toBeVisible();
		await page.getByLabel('Code').fill(first);
		await page.keyboard.press('Enter');
	}

	await reloadAndConfirm();
	await expect(page.getByRole('alert')).toContainText('The server cannot be reached');
	await reloadAndConfirm();
	await expect(page.getByRole('region', { name: 'Devices' }).getByRole('listitem')).toHaveCount(1);

	await page.getByRole('button', { name: 'Sign out', exact: true }).click();
	await expect(page.getByLabel('E-mail')).toHaveValue('');
});

test('a blocked player is told so, and a tag does not let them back', async ({
	page,
	server,
	signIn,
	consoleErrors
}) => {
	consoleErrors.allowRevocation();
	consoleErrors.allow(/status of 400/);
	const email = await signIn(page);
	const [{ user_id }] = (await server.admin('GET', `/users?email=${email}`)).items;
	await server.admin('POST', `/users/${user_id}/sanctions`, { sanction_code: 'permanent_block' });
	await expect(page.getByRole('alert')).toContainText('An admin has blocked your account');
	await page.reload();
	await expect(page.getByRole('alert')).toContainText('An admin has blocked your account');

	await page.getByLabel('Language').selectOption('Русский');
	await page.getByLabel('Эл. почта').fill(email.replace('@', '+1@'));
	await page.getByLabel('Эл. почта').press('Enter');
	await expect(page.getByText('Вход с этого адреса заблокирован.')).toBeVisible();
	await inspect(page, 'blocked');
});

test('a revoked device leaves within a second, and signing in returns to the page', async ({
	page,
	server,
	signIn,
	consoleErrors
}) => {
	consoleErrors.allowRevocation();
	const email = await signIn(page);
	const remote = await Remote.signIn(server, email);
	await page.goto('about:blank');
	await Promise.all([page.waitForResponse(/SubscribeEvents/), page.goto('/account?tab=1')]);
	await expect(page.getByText('This device', { exact: true })).toBeVisible();
	await page.evaluate(() => navigation.addEventListener('navigate', () => (window.leftAt ??= Date.now())));

	await remote.revokeOthers();
	const revokedAt = Date.now();
	await expect(page).toHaveURL('/login?reason=expired&from=%2Faccount%3Ftab%3D1');
	// A reload would have lost leftAt.
	expect((await page.evaluate(() => window.leftAt)) - revokedAt).toBeLessThan(1000);
	await expect(page.getByRole('status')).toContainText('Your session has ended');
	await expect(page.getByRole('alert')).toHaveCount(0);

	await fillSignIn(page, server, email);
	await expect(page).toHaveURL('/account?tab=1');
});

test('a return path to another site leads to the lobby', async ({ page, server }) => {
	await page.goto('/login?from=//plain.galaxy.test/');
	await fillSignIn(page, server, newAddress());
	await expect(page).toHaveURL('/lobby');
});

test('signing out reports a failure, and then signs every tab out', async ({
	page,
	context,
	signIn,
	consoleErrors
}) => {
	consoleErrors.allow(/net::ERR_/);
	consoleErrors.allowRevocation();
	await signIn(page);
	const other = await context.newPage();
	await other.goto('/account');
	await expect(other.getByText('This device', { exact: true })).toBeVisible();

	await context.setOffline(true);
	await other.getByRole('button', { name: 'Sign out', exact: true }).click();
	await expect(other.getByTestId('toasts')).toContainText('You are still signed in.');
	await context.setOffline(false);
	await other.getByRole('button', { name: 'Sign out', exact: true }).click();
	await expect(other).toHaveURL('/login');
	await expect(page).toHaveURL('/login');
});

test('the language follows the browser, switches in place, is remembered and reaches the mail', async ({
	newBrowser,
	server
}) => {
	const page = await newBrowser({ locale: 'ru-RU' });
	const email = newAddress();
	await page.goto('/login');
	await page.getByLabel('Эл. почта').fill(email);
	await page.getByLabel('Язык').selectOption('English');
	await expect(page.getByLabel('E-mail')).toHaveValue(email);
	await expect(page.locator('html')).toHaveAttribute('lang', 'en');

	await page.reload();
	await fillSignIn(page, server, email);
	expect((await server.mailTo(email))[0].text).not.toMatch(/[а-я]/);
	await expect(page.getByRole('heading', { name: 'My games' })).toBeVisible();
	await page.getByLabel('Language').selectOption('Русский');
	await expect(page.getByRole('heading', { name: 'Мои игры' })).toBeVisible();
	await page.getByRole('link', { name: 'Учётная запись' }).click();
	await expect(page.getByLabel('Язык писем')).toHaveValue('ru');
});

test('signing in names its algorithm as Firefox wants, and asks to keep the key without waiting', async ({
	page,
	server
}) => {
	let requests = 0;
	await page.exposeFunction('notePersist', () => requests++);
	await page.addInitScript(() => {
		for (const method of ['generateKey', 'importKey', 'sign', 'verify'] as const) {
			const real = crypto.subtle[method].bind(crypto.subtle) as (...call: unknown[]) => Promise<unknown>;
			Object.defineProperty(crypto.subtle, method, {
				value: (...call: unknown[]) =>
					call.includes('Ed25519') ? Promise.reject(new DOMException('', 'SyntaxError')) : real(...call)
			});
		}
		// A prompt that nobody answers.
		navigator.storage.persist = () =>
			new Promise(() => (window as unknown as { notePersist(): void }).notePersist());
	});
	await page.goto('/login');
	await expect(page.getByLabel('E-mail')).toBeVisible();
	expect(requests).toBe(0);
	await fillSignIn(page, server, newAddress());
	await expect(page.getByText('No empire yet')).toBeVisible();
	await expect.poll(() => requests).toBe(1);
});

test.describe('the blocker page names its cause', () => {
	test('a browser without Ed25519', async ({ page }) => {
		await page.addInitScript(() => {
			crypto.subtle.generateKey = () => Promise.reject(new DOMException('', 'NotSupportedError'));
		});
		await page.goto('/lobby');
		await expect(page.getByRole('heading', { level: 1 })).toHaveText('This browser is too old');
		await expect(page.getByText('Chrome 137, Firefox 136, Safari 17.4')).toBeVisible();
		await inspect(page, 'unsupported');
	});

	test('a browser that makes a key but cannot copy it, as Firefox before 136', async ({ page }) => {
		await page.addInitScript(() => {
			const generate = crypto.subtle.generateKey.bind(crypto.subtle);
			Object.defineProperty(crypto.subtle, 'generateKey', {
				value: async (...call: Parameters<typeof generate>) => ({
					...(await generate(...call)),
					privateKey: Symbol('cannot be cloned')
				})
			});
		});
		await page.goto('/lobby');
		await expect(page.getByRole('heading', { level: 1 })).toHaveText('This browser is too old');
	});

	test('blocked storage', async ({ page }) => {
		await page.addInitScript(() => {
			for (const name of ['indexedDB', 'localStorage', 'sessionStorage']) {
				Object.defineProperty(window, name, {
					get() {
						throw new DOMException('', 'SecurityError');
					}
				});
			}
		});
		await page.goto('/login');
		await expect(page.getByRole('heading', { level: 1 })).toHaveText('Storage is blocked');
	});

	test('plain HTTP', async ({ page, server, consoleErrors }) => {
		consoleErrors.allow(/Cross-Origin-Opener-Policy header has been ignored/);
		await page.goto(server.endpoints.gateway.replace('127.0.0.1', 'plain.galaxy.test'));
		await expect(page.getByRole('heading', { level: 1 })).toHaveText('This page needs HTTPS');
	});
});
