export const longestName = 30;

export type NameKind = 'planet' | 'class' | 'science' | 'fleet';

export function tidy(name: string): string {
	return name.trim().replace(/\s+/g, ' ');
}

/** Why the rules would refuse a tidy name. */
export function nameProblem(
	name: string,
	kind: NameKind,
	taken: readonly string[] = []
): 'length' | 'letters' | 'reserved' | 'number' | 'taken' | undefined {
	if (name === '' || [...name].length > longestName) return 'length';
	if (/[^\p{L}\p{M}\p{Nd} _'’-]/u.test(name)) return 'letters';
	if (kind === 'class' && /^(capital|materials)$|research/i.test(name)) return 'reserved';
	if (kind === 'fleet' && /^-?\d*$/.test(name)) return 'number';
	return taken.includes(name) ? 'taken' : undefined;
}

/** The name itself if it is free, or else with the first free number. */
export function freeName(name: string, taken: readonly string[]): string {
	let candidate = name;
	for (let number = 2; taken.includes(candidate); number++) candidate = `${name} ${number}`;
	return candidate;
}
