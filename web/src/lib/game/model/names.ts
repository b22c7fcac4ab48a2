import { fold } from '$lib/text/fold';

const longestName = 30;

export type NameKind = 'planet' | 'class' | 'science' | 'fleet';

/** Also takes away the invisible marks of a paste, and evens out a phone's apostrophes and dashes. */
export function tidy(name: string): string {
	return name
		.replace(/(?![\u200c\u200d])\p{Cf}/gu, '')
		.normalize('NFC')
		.replace(/[‘`´]/g, '’')
		.replace(/\p{Pd}/gu, '-')
		.trim()
		.replace(/\s+/g, ' ');
}

const cursive = '(?=\\p{L})[\\p{sc=Arab}\\p{sc=Syrc}\\p{sc=Nkoo}\\p{sc=Mong}\\p{sc=Adlm}]';
const virama = '[\u094d\u09cd\u0a4d\u0acd\u0b4d\u0bcd\u0c4d\u0ccd\u0d4d\u0dca\u0f84\u1039\u103a\u17d2]';
/** Where a script needs U+200C or U+200D, as in engine/names. */
const neededJoiners = new RegExp(
	`(?<=${virama})[\\u200c\\u200d]|(?<=\\p{L})[\\u200c\\u200d](?=${virama})|(?<=${cursive}\\p{M}*)(?:\\u200d|\\u200c(?=${cursive}))`,
	'gu'
);

function isTaken(name: string, taken: readonly string[]): boolean {
	return taken.map(fold).includes(fold(name));
}

/** Why the rules would refuse a tidy name. */
export function nameProblem(
	name: string,
	kind: NameKind,
	taken: readonly string[] = []
): 'length' | 'letters' | 'reserved' | 'number' | 'taken' | undefined {
	if (name === '' || [...name].length > longestName) return 'length';
	if (/[^\p{L}\p{M}\p{Nd} _'’-]/u.test(name.replace(neededJoiners, ''))) return 'letters';
	if (kind === 'class' && /^(capital|materials)$|research/i.test(name)) return 'reserved';
	if (kind === 'fleet' && /^-?\d*$/.test(name)) return 'number';
	return isTaken(name, taken) ? 'taken' : undefined;
}

/** The name itself if it is free, or else with the first free number. */
export function freeName(name: string, taken: readonly string[]): string {
	let candidate = name;
	for (let number = 2; isTaken(candidate, taken); number++) candidate = `${name} ${number}`;
	return candidate;
}
