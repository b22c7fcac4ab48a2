import adapter from '@sveltejs/adapter-static';
import { releaseName } from './scripts/release.js';

/** @type {import('@sveltejs/kit').Config} */
export default {
	compilerOptions: { runes: true },
	kit: {
		adapter: adapter({ pages: process.env.GALAXY_WEB_OUT ?? 'dist', fallback: 'index.html' }),
		// The default is the build time, which would make every bundle differ.
		version: { name: releaseName() },
		// Only a signed-in page registers it, so that a visitor downloads no more than they look at.
		serviceWorker: { register: false },
		paths: { relative: false }
	}
};
