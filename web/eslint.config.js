import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import svelteConfig from './svelte.config.js';

export default defineConfig(
	{ ignores: ['dist', '.svelte-kit', 'test-results', 'playwright-report', '**/generated/'] },
	js.configs.recommended,
	ts.configs.strict,
	svelte.configs.recommended,
	svelte.configs.prettier,
	{
		languageOptions: { globals: { ...globals.browser, ...globals.node } },
		rules: {
			eqeqeq: ['error', 'smart'],
			// TypeScript reports these, and knows the DOM's type names.
			'no-undef': 'off',
			// The client is always served from the root, so there is no base path to resolve.
			'svelte/no-navigation-without-resolve': 'off',
			// The CSP forbids style attributes; style: directives go through the CSSOM and are allowed.
			'no-restricted-syntax': [
				'error',
				{
					selector: 'SvelteAttribute[key.name="style"]',
					message: 'The CSP forbids it: use a style: directive.'
				}
			]
		}
	},
	{
		files: ['**/*.svelte', '**/*.svelte.ts'],
		languageOptions: { parserOptions: { parser: ts.parser, svelteConfig } }
	}
);
