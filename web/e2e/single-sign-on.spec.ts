import { expect, inspect, newAddress, Remote, test } from './support/fixtures';
import { clientId, startOutsideProvider } from './support/outside-provider';
import { Server } from './support/server';
import { startStack } from './support/stack';

const button = { name: 'Continue with single sign-on' };

test('the development provider signs in, and expiry returns to it by itself', async ({
	page,
	server,
	consoleErrors
}) => {
	consoleErrors.allowRevocation();
	const email = newAddress();
	async function signInAtProvider() {
		await expect(page).toHaveURL(/\/authorize\?.*code_challenge_method=S256/);
		await page.getByLabel('E-mail').fill(email);
		await page.getByLabel('Name').fill('Star Pilot');
		await page.getByRole('button', { name: 'Sign in' }).click();
		await expect(page).toHaveURL('/account');
		await expect(page.getByLabel('Display name')).toHaveValue('Star Pilot');
	}

	await page.goto('/account');
	await page.getByRole('button', button).click();
	await signInAtProvider();
	const stored = await page.evaluate(() => JSON.stringify([localStorage, sessionStorage]));
	expect(stored).not.toMatch(/eyJ|sso-state/);

	await (await Remote.signIn(server, email)).revokeOthers();
	await signInAtProvider();
});

test('a failed callback waits for a click, and the third asks for a reload', async ({ page }) => {
	await page.goto('/login');
	await page.getByRole('button', button).click();
	await page.getByRole('button', { name: 'Cancel' }).click();
	await expect(page.getByRole('heading', { level: 1 })).toHaveText('The provider did not sign you in');
	await expect(page.getByRole('alert')).toContainText('The provider said: access_denied');
	await inspect(page, 'sign-on-failed');

	await page.getByRole('button', { name: 'Try again' }).click();
	await expect(page).toHaveURL(/\/authorize/);
	await page.goto('/auth/callback?code=1&state=stale');
	await expect(page.getByRole('heading', { level: 1 })).toHaveText('This sign-in has lapsed');
	await expect(page.getByRole('button', { name: 'Try again' })).toBeVisible();

	await page.reload();
	await expect(page.getByText('failed three times')).toBeVisible();
	await expect(page.getByRole('button', { name: 'Try again' })).toHaveCount(0);
	await page.getByRole('button', { name: 'Reload the page' }).click();
	await expect(page.getByRole('button', button)).toBeVisible();
});

test('a code that the provider refuses gets its own card', async ({ page, consoleErrors }) => {
	consoleErrors.allow(/status of 400.*\/token/);
	await page.goto('/login');
	await page.getByRole('button', button).click();
	await expect(page).toHaveURL(/\/authorize/);
	await page.goto(`/auth/callback?code=unknown&state=${new URL(page.url()).searchParams.get('state')}`);
	await expect(page.getByRole('heading', { level: 1 })).toHaveText('The sign-in could not be completed');
	await expect(page.getByRole('alert')).toContainText('invalid_grant');
});

async function withOutsideProvider(page, user, secret, visit) {
	const provider = await startOutsideProvider(user, secret);
	const stack = await startStack([], {
		BACKEND_OIDC_ISSUER: provider.issuer,
		BACKEND_OIDC_CLIENT_ID: clientId,
		...(secret && { BACKEND_OIDC_CLIENT_SECRET: secret })
	});
	try {
		provider.register(stack.endpoints.gateway);
		await page.goto(`${stack.endpoints.gateway}/account`);
		await page.getByRole('button', button).click();
		await page.getByRole('button', { name: 'Allow' }).click();
		await visit(new Server(stack.endpoints));
	} finally {
		await page.close();
		provider.stop();
		await stack.stop();
	}
}

test('a provider that we did not write signs in', async ({ page }) => {
	const user = { email: newAddress(), email_verified: true, name: 'Far Traveller' };
	await withOutsideProvider(page, user, undefined, async () => {
		await expect(page.getByLabel('Display name')).toHaveValue(user.name);
		await expect(page.getByText(user.email)).toBeVisible();
	});
});

test('with a client secret and an unverified address, it signs in after one code', async ({
	page,
	consoleErrors
}) => {
	consoleErrors.allowRevocation();
	const user = { email: newAddress(), email_verified: false, name: 'Far Traveller' };
	await withOutsideProvider(page, user, 'kept~on+the/server', async (server) => {
		await expect(page.getByRole('heading', { level: 1 })).toHaveText('Confirm your address');
		await expect(page.getByLabel('E-mail')).toHaveValue(user.email);
		await inspect(page, 'link');
		const code = await server.codeAfter(user.email, () => page.getByLabel('E-mail').press('Enter'));
		await expect(page.getByLabel('Code')).toBeVisible();
		await page.reload();
		await page.getByLabel('Code').fill(code);
		await page.keyboard.press('Enter');
		await expect(page.getByLabel('Display name')).toHaveValue(user.name);

		await page.getByRole('button', { name: 'Sign out', exact: true }).click();
		await page.getByRole('button', button).click();
		await expect(page.getByText('No empire yet')).toBeVisible();
		expect(await server.mailTo(user.email)).toHaveLength(1);
	});
});
