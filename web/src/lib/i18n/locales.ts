/** The supported languages. To add one, add its line here and a folder of catalogues beside `en`. */
export const locales = [
	{ code: 'en', name: 'English' },
	{ code: 'ru', name: 'Русский' }
] as const;

export type Locale = (typeof locales)[number]['code'];

/** The first supported language among BCP 47 tags, ignoring regions; else English. */
export function matchLocale(tags: readonly string[]): Locale {
	for (const tag of tags) {
		const language = tag.toLowerCase().split(/[-_]/)[0];
		const match = locales.find(({ code }) => code === language);
		if (match) return match.code;
	}
	return 'en';
}
