/** Keeps the browser and the keyboard from rewriting an address or a code. */
export const verbatim = {
	autocomplete: 'off',
	autocorrect: 'off',
	autocapitalize: 'off',
	spellcheck: false
} as const;
