import type { LaunchOptions } from '@playwright/test';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

const wholeBrowsers = ['chromium', 'chromium-browser', 'google-chrome'];

function launching(names: string[]): LaunchOptions {
	const folders = (process.env.PATH ?? '').split(delimiter);
	const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)));
	const macApp = 'Applications/Google Chrome.app/Contents/MacOS/Google Chrome';
	return {
		executablePath: [...onPath, join('/', macApp), join(homedir(), macApp)].find(existsSync),
		// An emulated GPU is slower than none. The rule gives loopback a name that is not a secure origin.
		args: ['--disable-gpu', '--host-resolver-rules=MAP plain.galaxy.test 127.0.0.1']
	};
}

/** Chromium without its windows, if that is installed: it opens a profile in a fifth of the time. */
export const lightBrowser = launching(['chromium-headless-shell', ...wholeBrowsers]);

/** Only the whole browser shows notifications and installs apps. */
export const wholeBrowser = launching(wholeBrowsers);
