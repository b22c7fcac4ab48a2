import { describe, expect, test } from 'vitest';
import { language } from './language.svelte';
import { locales, matchLocale } from './locales';
import { translator } from './translator';

const files = import.meta.glob(['./*/*.ts', '!./*/*.test.ts'], { eager: true, import: 'default' });
const areas = [...new Set(Object.keys(files).map((path) => path.split('/')[2]))];

const forms = (message) => (typeof message === 'string' ? [message] : Object.values(message));
const placeholders = (message) =>
	[
		...new Set(
			forms(message)
				.join()
				.match(/\{\w+\}/g)
		)
	].sort();

describe.each(areas)('%s', (area) => {
	const english = files[`./en/${area}`];

	test.each(locales)('$name has the keys and placeholders of English', ({ code }) => {
		const catalogue = files[`./${code}/${area}`];
		expect(Object.keys(catalogue).sort()).toEqual(Object.keys(english).sort());
		for (const key of Object.keys(english)) {
			expect(placeholders(catalogue[key]), key).toEqual(placeholders(english[key]));
		}
	});

	test.each(locales)('$name has every plural form of the language', ({ code }) => {
		const categories = new Intl.PluralRules(code).resolvedOptions().pluralCategories;
		for (const [key, message] of Object.entries(files[`./${code}/${area}`])) {
			if (typeof message !== 'string') expect(Object.keys(message).sort(), key).toEqual(categories.sort());
		}
	});
});

test('plurals follow the chosen language, and parameters are not expanded twice', () => {
	const t = translator({
		'./en/test.ts': { ships: { one: '{count} ship', other: '{count} ships' }, pair: '{a} {b}' },
		'./ru/test.ts': {
			ships: { one: '{count} корабль', few: '{count} корабля', many: '{count} кораблей', other: '' }
		}
	});
	language.choose('ru');
	expect([21, 3, 11].map((count) => t('ships', { count }))).toEqual([
		'21 корабль',
		'3 корабля',
		'11 кораблей'
	]);
	language.choose('en');
	expect(t('ships', { count: 21 })).toBe('21 ships');
	expect(t('pair', { a: '{b}', b: '$&' })).toBe('{b} $&');
});

test.each([
	[['ru-RU', 'en'], 'ru'],
	[['de', 'RU'], 'ru'],
	[['de', 'en-GB', 'ru'], 'en'],
	[['rue'], 'en'],
	[[], 'en']
])('the browser languages %j choose %s', (tags, expected) => {
	expect(matchLocale(tags)).toBe(expected);
});
