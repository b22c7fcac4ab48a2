import { defineConfig } from '@playwright/test';
import { lightBrowser } from './e2e/support/browser';

export default defineConfig({
	testDir: 'e2e',
	globalSetup: './e2e/support/global-setup.ts',
	outputDir: process.env.GALAXY_TEST_OUTPUT ?? 'test-results',
	timeout: 180_000,
	expect: { timeout: 30_000 },
	workers: 1,
	forbidOnly: !!process.env.CI,
	reporter: 'list',
	use: {
		actionTimeout: 30_000,
		locale: 'en-GB',
		timezoneId: 'Europe/Berlin',
		contextOptions: { reducedMotion: 'reduce' },
		// A worker would fetch the whole bundle for each new profile. A test that is about it allows it.
		serviceWorkers: 'block',
		screenshot: 'only-on-failure',
		launchOptions: lightBrowser
	}
});
