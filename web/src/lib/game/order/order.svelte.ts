import { ApiError, hasCode, hasReason } from '$lib/api/error';
import type { Drafts } from '$lib/session/drafts';
import type { OrderServer } from '../wire/calls';
import { conform } from '../wire/codec';
import { CommandT } from '../wire/generated/games_generated';
import type { Check, Command, Report, StoredOrder } from '../wire/types';
import { apply } from './apply';
import * as list from './commands';
import { emptyDraft, isUnsent, reconcile, type Draft } from './draft';
import { DraftStore } from './draft-store';

export type SyncState = 'saved' | 'saving' | 'offline' | 'paused' | 'closed' | 'conflict' | 'refused';

const typingPauseMs = 300;
const longestRetryMs = 10_000;
const undoDepth = 100;

export interface OrderPorts {
	server: OrderServer;
	drafts: Pick<Drafts, 'get' | 'set'>;
	/** The draft's name in storage. */
	key: string;
	/** The server has said that the turn is over or the game paused. */
	onrefusal: () => void;
}

/** One turn's order: edited at once, kept in IndexedDB, and sent to the server by itself. */
export class Order {
	readonly #store: DraftStore;
	#draft: Draft;
	#checked = $state.raw<{ commands: Command[]; check: Check }>();
	#past = $state.raw<Command[][]>([]);
	#future = $state.raw<Command[][]>([]);
	#running: Promise<void> | undefined;
	#writing = Promise.resolve();
	#timer: ReturnType<typeof setTimeout> | undefined;
	#failures = 0;
	#mustRead = true;
	#closed = false;

	/** The server's version, when it and this one have both changed. */
	rival = $state.raw<StoredOrder>();
	error = $state.raw<unknown>();
	/** Whether the last write to IndexedDB failed, so that unsent commands live only in this tab. */
	volatile = $state(false);

	constructor(
		readonly report: Report,
		private readonly ports: OrderPorts
	) {
		this.#draft = $state.raw(emptyDraft(report.turn, report.next_group_id));
		this.#store = new DraftStore(ports.drafts, ports.key, () => ports.server.currentTurn());
	}

	readonly commands = $derived.by(() => this.#draft.commands);
	readonly ready = $derived.by(() => this.#draft.ready);
	readonly leftovers = $derived.by(() => this.#draft.leftovers);
	readonly canUndo = $derived(this.#past.length > 0);
	readonly canRedo = $derived(this.#future.length > 0);

	/** The last check, if the order has only grown since. */
	readonly #standing = $derived(
		this.#checked && list.startsWith(this.commands, this.#checked.commands) ? this.#checked : undefined
	);
	readonly results = $derived(this.#standing?.check.results ?? []);
	readonly forecast = $derived(this.#checked?.check.forecast);
	readonly isChecked = $derived(this.#standing?.commands.length === this.commands.length);

	readonly position: Report = $derived.by(() => {
		const { commands = [], check } = this.#standing?.check.position ? this.#standing : {};
		const rest = this.commands.slice(commands.length);
		return apply(check?.position ?? this.report, rest, this.#groupIdAfter(commands));
	});

	readonly state: SyncState = $derived.by(() => {
		if (this.rival) return 'conflict';
		const unreachable = this.error instanceof ApiError && this.error.transient;
		if (!isUnsent(this.#draft)) return this.error && this.#mustRead && unreachable ? 'offline' : 'saved';
		if (!this.error) return 'saving';
		if (hasCode(this.error, 'turn_already_closed')) return 'closed';
		if (hasCode(this.error, 'game_paused') || hasReason(this.error, 'maintenance')) return 'paused';
		return unreachable && !hasReason(this.error, 'engine_budget', 'check_failed') ? 'offline' : 'refused';
	});

	/** The id that the next command to split a group will give it. */
	get nextGroupId(): number {
		return this.#groupIdAfter(this.commands);
	}

	/** Restores the draft, or what an earlier turn's draft failed to send, and catches up with the server. */
	async open(previous?: Order): Promise<void> {
		await this.restore(previous);
		await this.#fetch().catch((error: unknown) => (this.error = error));
		void this.sync();
	}

	/** The part of `open` that does not wait for the server, unless an earlier turn left something unsent. */
	async restore(previous?: Order): Promise<void> {
		const { turn } = this.report;
		const found = await this.#store.read();
		const [stored, inMemory] = [found, previous && previous.#draft].map((draft) =>
			draft && draft.turn <= turn ? draft : undefined
		);
		const latest =
			inMemory && (!stored || (stored.turn <= inMemory.turn && stored.editedAt <= inMemory.editedAt));
		const draft = latest ? inMemory : stored;
		if (draft?.turn === turn) this.#draft = draft;
		else if (draft) {
			if (stored) this.#store.carryForward(stored);
			const leftovers = [...draft.leftovers, ...(await this.#unplayed(draft))];
			this.#keep({ ...this.#draft, leftovers });
		} else if (found) {
			// If a restore undid that draft's turn, it must be gone before the game gets there again.
			this.#keep(this.#draft);
		}
	}

	/** Resolves once the server has the order or has failed to take it, and the draft is written. */
	async settle(): Promise<void> {
		await this.sync();
		await this.#writing;
	}

	close(): void {
		// Leaving the page must not hold back the last edit.
		if (!this.error) void this.sync();
		this.#closed = true;
		clearTimeout(this.#timer);
	}

	give(...commands: Command[]): void {
		const added = commands.map((command) => conform<Command>(CommandT, command));
		this.#rewrite(list.append(this.commands, added));
	}

	remove(unwanted: (command: Command, index: number) => boolean): void {
		this.#rewrite(list.without(this.commands, this.report.next_group_id, unwanted));
	}

	undo(): void {
		const commands = this.#past.at(-1);
		if (!commands) return;
		[this.#past, this.#future] = [this.#past.slice(0, -1), [...this.#future, this.commands]];
		this.#edit({ commands });
	}

	redo(): void {
		const commands = this.#future.at(-1);
		if (!commands) return;
		[this.#past, this.#future] = [[...this.#past, this.commands], this.#future.slice(0, -1)];
		this.#edit({ commands });
	}

	setReady(ready: boolean): void {
		this.#edit({ ready });
		void this.sync();
	}

	settleLeftovers(wanted: boolean): void {
		if (wanted) this.give(...list.renumber(this.leftovers, this.nextGroupId));
		this.#edit({ leftovers: [] });
	}

	/** Ends a conflict. Whichever commands give way can be brought back with undo. */
	resolve(keep: 'mine' | 'theirs' | 'both'): void {
		const { rival, commands: mine } = this;
		if (!rival) return;
		const [base, firstId] = [this.#draft.base.commands, this.report.next_group_id];
		// The other version may build on a save of ours whose answer was lost.
		const added = list.missingFrom(base, rival.commands, firstId).map(({ command }) => command);
		const ours = list.missingFrom([...base, ...added], mine, firstId);
		const both = list.append(rival.commands, list.renumber(ours, this.#groupIdAfter(rival.commands)));
		this.rival = undefined;
		this.#remember(keep === 'mine' ? rival.commands : mine);
		const commands = { mine, theirs: rival.commands, both }[keep];
		this.#edit({
			commands,
			ready: keep === 'theirs' ? rival.ready : this.ready,
			base: rival,
			unanswered: []
		});
	}

	/** Picks up what other tabs and devices have done. */
	async refresh(): Promise<void> {
		const stored = await this.#store.read();
		const isNewer = stored?.turn === this.report.turn && stored.editedAt > this.#draft.editedAt;
		if (isNewer && !this.#running && !isUnsent(this.#draft)) this.#adopt(stored);
		this.#mustRead = true;
		await this.sync();
	}

	/** Talks to the server until it holds this order, or until a failure, after which it tries again later. */
	sync(): Promise<void> {
		clearTimeout(this.#timer);
		if (this.#closed) return Promise.resolve();
		return (this.#running ??= this.#run().finally(() => (this.#running = undefined)));
	}

	async #run(): Promise<void> {
		try {
			while (this.#mustRead || !this.rival) {
				if (this.#mustRead) await this.#fetch();
				else if (isUnsent(this.#draft)) await this.#save();
				else if (!this.isChecked && !this.#closed) await this.#preview();
				else break;
			}
			this.error = undefined;
			this.#failures = 0;
		} catch (error) {
			this.error = error;
			if (this.#closed) return;
			if (hasCode(error, 'turn_already_closed') || hasCode(error, 'game_paused')) this.ports.onrefusal();
			this.#syncIn(Math.min(longestRetryMs, 1000 * 2 ** this.#failures++));
		}
	}

	async #fetch(): Promise<void> {
		const stored = await this.ports.server.get(this.report.turn);
		this.#mustRead = false;
		const draft = reconcile(this.#draft, stored);
		this.rival = draft ? undefined : stored;
		if (draft && draft !== this.#draft) this.#adopt(draft);
	}

	async #save(): Promise<void> {
		const { commands, ready, base, unanswered } = this.#draft;
		const isRepeat = unanswered.some((sent) => sent.commands === commands && sent.ready === ready);
		if (!isRepeat) this.#keep({ ...this.#draft, unanswered: [...unanswered, { commands, ready }] });
		try {
			const check = await this.ports.server.save(this.report.turn, {
				commands,
				ready,
				revision: base.revision
			});
			this.#checked = { commands, check };
			this.error = undefined;
			this.#keep({ ...this.#draft, base: { commands, ready, revision: check.revision }, unanswered: [] });
		} catch (error) {
			if (error instanceof ApiError && !error.transient) this.#keep({ ...this.#draft, unanswered });
			if (!hasCode(error, 'conflict')) throw error;
			await this.#fetch();
			// The same code also refuses orders for a game that has ended.
			if (!this.rival && this.#draft.base.revision === base.revision) throw error;
		}
	}

	async #preview(): Promise<void> {
		const { commands } = this;
		this.#checked = { commands, check: await this.ports.server.preview(this.report.turn, commands) };
	}

	async #unplayed(draft: Draft): Promise<list.Step[]> {
		if (!isUnsent(draft)) return [];
		const played = await this.ports.server.get(draft.turn).catch(() => draft.base);
		return list.missingFrom(played.commands, draft.commands, draft.firstGroupId);
	}

	#groupIdAfter(commands: readonly Command[]): number {
		return this.report.next_group_id + commands.filter(list.usesGroupId).length;
	}

	#adopt(draft: Draft): void {
		// Undoing past another device's commands would drop them unseen.
		if (!list.sameCommands(draft.commands, this.commands)) [this.#past, this.#future] = [[], []];
		this.#keep(draft);
	}

	#remember(commands: Command[]): void {
		[this.#past, this.#future] = [[...this.#past, commands].slice(-undoDepth), []];
	}

	#rewrite(commands: Command[]): void {
		this.#remember(this.commands);
		this.#edit({ commands });
	}

	#edit(change: Partial<Draft>): void {
		this.#keep({ ...this.#draft, ...change, editedAt: Date.now() });
		this.#syncIn(typingPauseMs);
	}

	#syncIn(delayMs: number): void {
		clearTimeout(this.#timer);
		this.#timer = setTimeout(() => void this.sync(), delayMs);
	}

	#keep(draft: Draft): void {
		this.#draft = draft;
		this.#writing = this.#writing.then(async () => {
			this.volatile = await this.#store.write(draft).then(
				() => false,
				() => true
			);
		});
	}
}
