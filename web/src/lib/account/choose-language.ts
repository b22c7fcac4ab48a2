import { call } from '$lib/api/transport';
import { locales, type Locale } from '$lib/i18n/locales';
import { session } from '$lib/session/session.svelte';

/** Mail follows the interface, unless the player reads it in a language that the interface lacks. */
export async function followInterfaceLanguage(locale: Locale): Promise<void> {
	const current = session.account?.preferred_language.split('-')[0];
	if (current === locale || !locales.some(({ code }) => code === current)) return;
	session.setAccount(await call('user.settings.update', { preferred_language: locale }));
}
