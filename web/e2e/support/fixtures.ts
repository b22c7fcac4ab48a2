import {
	test as base,
	expect,
	type BrowserContext,
	type BrowserContextOptions,
	type Page
} from '@playwright/test';
import { fillSignIn, newAddress } from './player';
import { Server } from './server';
import { readEndpoints } from './stack';

export { desktop, expectAccessible, inspect, phone } from './checks';
export { fillSignIn, newAddress, Remote } from './player';
export { expect };

/** Fails the test if any page logged an error that it did not allow. */
class ConsoleWatch {
	private readonly errors: string[] = [];
	private readonly allowed: RegExp[] = [];

	watch(context: BrowserContext): void {
		context.on('weberror', (error) => this.errors.push(String(error.error().stack)));
		context.on('console', (message) => {
			if (message.type() === 'error') this.errors.push(`${message.text()} ${message.location().url}`);
		});
	}

	/** The browser itself logs each refused or failed request, so a test that causes one says so. */
	allow(pattern: RegExp): void {
		this.allowed.push(pattern);
	}

	/** A page may have requests under way when its device is revoked, and those are refused. */
	allowRevocation(): void {
		this.allow(/status of 401.*ExecuteCommand/);
	}

	get unexpected(): string[] {
		return this.errors.filter((error) => !this.allowed.some((pattern) => pattern.test(error)));
	}
}

interface Fixtures {
	server: Server;
	consoleErrors: ConsoleWatch;
	/** Signs a page in, as a new player unless an address is given, and leaves it in the lobby. Returns the address. */
	signIn(page: Page, email?: string): Promise<string>;
	/** A page in a browser profile of its own. */
	newBrowser(options?: BrowserContextOptions): Promise<Page>;
}

export const test = base.extend<Fixtures>({
	// eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
	server: ({}, use) => use(new Server(readEndpoints(process.env.GALAXY_TEST_ENDPOINTS ?? ''))),

	// GALAXY_TEST_URL points the browser at Vite, which passes calls on to the gateway.
	baseURL: ({ server }, use) => use(process.env.GALAXY_TEST_URL ?? server.endpoints.gateway),

	consoleErrors: [
		async ({ context }, use) => {
			const errors = new ConsoleWatch();
			errors.watch(context);
			await use(errors);
			expect(errors.unexpected, 'console errors').toEqual([]);
		},
		{ auto: true }
	],

	signIn: ({ server }, use) =>
		use(async (page, email = newAddress()) => {
			await page.goto('/login');
			await fillSignIn(page, server, email);
			await expect(page.getByRole('navigation').first()).toBeVisible();
			return email;
		}),

	newBrowser: async ({ browser, consoleErrors }, use) => {
		const contexts: BrowserContext[] = [];
		await use(async (options) => {
			const context = await browser.newContext(options);
			contexts.push(context);
			consoleErrors.watch(context);
			return context.newPage();
		});
		await Promise.all(contexts.map((context) => context.close()));
	}
});
