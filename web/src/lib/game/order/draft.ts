import type { Command, StoredOrder } from '../wire/types';
import { sameCommands, type Step } from './commands';

export type Content = Pick<StoredOrder, 'commands' | 'ready'>;

/** A race's order as this browser keeps it in IndexedDB, one record a game. */
export interface Draft extends Content {
	version: 1;
	turn: number;
	firstGroupId: number;
	/** The last version known to be on the server, on which this one builds. */
	base: StoredOrder;
	/** Versions sent since then with no answer. Any of them may have been stored. */
	unanswered: Content[];
	/** Commands of an earlier turn that missed its deadline. */
	leftovers: Step[];
	/** When the player last changed it. Of two tabs' drafts, the later one is kept. */
	editedAt: number;
}

export function emptyDraft(turn: number, firstGroupId: number): Draft {
	const content = { commands: [] as Command[], ready: false };
	const base = { ...content, revision: 0 };
	return { version: 1, turn, firstGroupId, ...content, base, unanswered: [], leftovers: [], editedAt: 0 };
}

function sameContent(a: Content, b: Content): boolean {
	return a.ready === b.ready && sameCommands(a.commands, b.commands);
}

export function isUnsent(draft: Draft): boolean {
	return !sameContent(draft, draft.base) || draft.unanswered.length > 0;
}

/** The draft in the light of what the server holds, or undefined if both have changed and the player must choose. */
export function reconcile(draft: Draft, { revision, commands, ready }: StoredOrder): Draft | undefined {
	const base = { revision, commands, ready };
	// A request without an answer may still land, so it is remembered until the revision moves.
	if (revision === draft.base.revision) return draft;
	const isOurs = [draft, draft.base, ...draft.unanswered].some((known) => sameContent(known, base));
	if (!isUnsent(draft)) return { ...draft, commands, ready, base };
	return isOurs ? { ...draft, base, unanswered: [] } : undefined;
}
