import type { Drafts } from '$lib/session/drafts';
import type { Draft } from './draft';

/** A game's one stored draft, as one tab reads and writes it. All tabs share the record. */
export class DraftStore {
	/** The earlier turn whose draft this tab has carried forward, and has yet to replace. */
	#carriedTurn: number | undefined;

	constructor(
		private readonly drafts: Pick<Drafts, 'get' | 'set'>,
		private readonly key: string,
		private readonly currentTurn: () => Promise<number>
	) {}

	async read(): Promise<Draft | undefined> {
		const draft = await this.drafts.get<Draft>(this.key).catch(() => undefined);
		return draft?.version === 1 ? draft : undefined;
	}

	/** Lets the next write replace an earlier turn's draft without asking the server. */
	carryForward(earlier: Draft): void {
		this.#carriedTurn = earlier.turn;
	}

	/** Stores the draft unless a newer one is there. Rejects if it cannot store it, or cannot tell. */
	async write(draft: Draft): Promise<void> {
		if (!(await this.#mayReplace(draft))) return;
		await this.drafts.set(this.key, draft);
		this.#carriedTurn = undefined;
	}

	async #mayReplace(draft: Draft): Promise<boolean> {
		const stored = await this.read();
		if (!stored || stored.turn === this.#carriedTurn) return true;
		if (stored.turn === draft.turn) return stored.editedAt <= draft.editedAt;
		// The later turn is the newer one, unless a restore of the server has undone it.
		const current = await this.currentTurn();
		const isUnchanged = (await this.read())?.turn === stored.turn;
		if (!isUnchanged) return this.#mayReplace(draft);
		return draft.turn <= current && (stored.turn < draft.turn || stored.turn > current);
	}
}
