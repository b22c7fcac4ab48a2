import { sveltekit } from '@sveltejs/kit/vite';
import type { Plugin } from 'vite';
import { defineConfig } from 'vitest/config';

const gateway = process.env.GALAXY_GATEWAY ?? 'http://127.0.0.1:8080';
const proxy = { '/api': gateway, '/galaxy.edge.v1.EdgeService': gateway };

/** SvelteKit hides its route announcer with a style attribute, which our CSP forbids. */
function announcerWithoutInlineStyle(): Plugin {
	return {
		name: 'announcer-without-inline-style',
		enforce: 'pre',
		transform(code, id) {
			if (!id.endsWith('/generated/root.svelte')) return null;
			return { code: code.replace(/style="position: absolute;[^"]*"/, 'class="sr-only"'), map: null };
		}
	};
}

export default defineConfig({
	plugins: [announcerWithoutInlineStyle(), sveltekit()],
	build: { assetsInlineLimit: 0, reportCompressedSize: false },
	server: { host: '127.0.0.1', proxy },
	preview: { host: '127.0.0.1', proxy },
	resolve: process.env.VITEST ? { conditions: ['browser'] } : undefined,
	test: { include: ['src/**/*.test.ts'] }
});
