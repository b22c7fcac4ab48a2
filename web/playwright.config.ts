import { defineConfig } from '@playwright/test';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

function installedChromium(): string | undefined {
	const folders = (process.env.PATH ?? '').split(delimiter);
	const onPath = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
		folders.map((folder) => join(folder, name))
	);
	const macApp = 'Applications/Google Chrome.app/Contents/MacOS/Google Chrome';
	return [...onPath, join('/', macApp), join(homedir(), macApp)].find(existsSync);
}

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
		launchOptions: {
			executablePath: installedChromium(),
			// An emulated GPU is slower than none. The rule gives loopback a name that is not a secure origin.
			args: ['--disable-gpu', '--host-resolver-rules=MAP plain.galaxy.test 127.0.0.1']
		}
	}
});
