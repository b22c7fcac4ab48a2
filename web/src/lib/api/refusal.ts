import { formatDateTime, formatDuration, formatNumber } from '$lib/i18n/format';

export type Facts = Record<string, unknown>;

type Words = typeof import('$lib/i18n/refusals').t;
let words: Words | undefined;

/** The words are many, so they come with the first refusal. Without them its code is worded instead. */
export async function loadRefusals(): Promise<void> {
	words ??= (await import('$lib/i18n/refusals').catch(() => undefined))?.t;
}

/** The api's refusal in the reader's language, unless its reason is newer than this page. */
export function refusalText(reason: string, facts: Facts): string | undefined {
	const t = words;
	if (!t?.has(reason)) return undefined;
	const worded = Object.entries(facts).map(([name, value]) => [name, factText(t, name, value)] as const);
	return t(reason, Object.fromEntries(worded));
}

/** A fact's name says how it reads. `count` stays a number, since it chooses the plural. */
function factText(t: Words, name: string, value: unknown): string | number {
	if (name === 'count') return Number(value);
	if (name.endsWith('_at')) return formatDateTime(String(value));
	if (name.endsWith('_seconds')) return formatDuration(1000 * Number(value));
	if (typeof value === 'number') return formatNumber(value);
	const term = [`${name}.${String(value)}`, `${name}.other`].find(t.has);
	return term ? t(term) : String(value);
}
