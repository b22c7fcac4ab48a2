import { slot } from '$lib/storage';
import { matchLocale, type Locale } from './locales';

const remembered = slot<string>('localStorage', 'locale');

let locale = $state<Locale>(
	matchLocale([String(remembered.read() ?? ''), ...(globalThis.navigator?.languages ?? [])])
);

/** The interface language. Whatever reads it re-renders when it changes. */
export const language = {
	get current(): Locale {
		return locale;
	},
	choose(next: Locale): void {
		locale = next;
		remembered.write(next);
	}
};
