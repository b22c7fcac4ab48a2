import { hasCode } from '$lib/api/error';
import { call } from '$lib/api/transport';
import type { Game } from '$lib/lobby/game';
import { draftsOf, type Drafts } from '$lib/session/drafts';
import { onEvent, refetch } from '$lib/stream/events';
import type { Source } from './board.svelte';
import { digest, type Digest } from './model/digest';
import { Order } from './order/order.svelte';
import { fetchBattle, fetchHistory, fetchReport, orderServer } from './wire/calls';
import type { Battle, RaceHistory, Report } from './wire/types';

interface Turn {
	report: Report;
	order?: Order;
}

const retryMs = 5000;
const seatedStatuses = ['running', 'paused'];

/** A game on the server, followed from turn to turn. */
export class Campaign implements Source {
	game = $state.raw<Game>();
	error = $state.raw<unknown>();
	/** What the current turn brought, and whether the player has yet to see it. */
	news = $state.raw<Digest>();
	newsOpen = $state(false);
	current = $state.raw<Turn>();

	#earlier = $state.raw<Report>();
	#wanted: number | undefined;
	#queue = Promise.resolve();
	#timer: ReturnType<typeof setTimeout> | undefined;
	#stopped = false;
	readonly #drafts: Drafts;

	constructor(
		readonly gameId: string,
		userId: string
	) {
		this.#drafts = draftsOf(userId);
	}

	/** Read it only once `current` is set. */
	get report(): Report {
		return this.#earlier ?? (this.current as Turn).report;
	}

	get order(): Order | undefined {
		return this.isPast || this.isOver ? undefined : this.current?.order;
	}

	get isPast(): boolean {
		return this.#earlier !== undefined;
	}

	get isOver(): boolean {
		return !seatedStatuses.includes(this.game?.status ?? '') || this.current?.report.finished === true;
	}

	battle(id: string): Promise<Battle> {
		return fetchBattle(this.gameId, this.#wanted ?? this.report.turn, id);
	}

	history(): Promise<RaceHistory[]> {
		return fetchHistory(this.gameId);
	}

	/** Loads the game and keeps it current. Returns the function that stops that. */
	follow(): () => void {
		const unsubscribe = onEvent(({ type, payload }) => {
			if (type === refetch) this.catchUp();
			else if (payload.game_id === this.gameId && !type.startsWith('diplomail.')) this.reload();
		});
		this.reload();
		return () => {
			this.#stopped = true;
			unsubscribe();
			clearTimeout(this.#timer);
			this.current?.order?.close();
		};
	}

	/** For when the page may have missed something: it was hidden, or offline. */
	catchUp(): void {
		this.reload();
		void this.current?.order?.refresh();
	}

	reload(): void {
		this.#queue = this.#queue.then(async () => {
			clearTimeout(this.#timer);
			if (this.#stopped) return;
			try {
				await this.#load();
				this.error = undefined;
			} catch (error) {
				this.error = error;
				if (hasCode(error, 'forbidden') || hasCode(error, 'not_found')) return;
				this.#timer = setTimeout(() => this.reload(), retryMs);
			}
		});
	}

	/** Shows an earlier turn, or without one the current turn. */
	async view(turn: number | undefined): Promise<void> {
		this.#wanted = turn;
		const isEarlier = turn !== undefined && turn < (this.current?.report.turn ?? 0);
		if (isEarlier && turn === this.#earlier?.turn) return;
		const report = isEarlier ? await fetchReport(this.gameId, turn) : undefined;
		if (this.#wanted === turn) this.#earlier = report;
	}

	closeNews(): void {
		this.newsOpen = false;
		this.#drafts.set(`seen-turn:${this.gameId}`, this.current?.report.turn).catch(() => {});
	}

	async #load(): Promise<void> {
		const game = await call('lobby.game.get', { game_id: this.gameId });
		const resumed = this.game?.status === 'paused' && game.status === 'running';
		const hasBegun = [...seatedStatuses, 'finished', 'cancelled'].includes(game.status);
		if (hasBegun && game.current_turn !== this.current?.report.turn) await this.#enterTurn(game);
		else if (resumed) void this.current?.order?.sync();
		this.game = game;
	}

	async #enterTurn(game: Game): Promise<void> {
		const { gameId, current: last } = this;
		const report = await fetchReport(gameId, game.current_turn);
		let order: Order | undefined;
		last?.order?.close();
		const isAlive = report.players.some((player) => player.alive && player.name === report.race);
		if (seatedStatuses.includes(game.status) && isAlive && !report.finished) {
			order = new Order(report, {
				server: orderServer(gameId),
				drafts: this.#drafts,
				key: `order:${gameId}`,
				onrefusal: () => this.reload()
			});
			await order.open(last?.order);
		}
		const seen = await this.#drafts.get<number>(`seen-turn:${gameId}`).catch(() => undefined);
		const previous = await this.#reportBefore(report, last?.report);
		if (this.#stopped) return order?.close();
		this.current = { report, order };
		this.news = previous && digest(previous, report);
		this.newsOpen = seen !== report.turn && (this.news !== undefined || report.finished);
	}

	/** The digest is a courtesy: the turn opens without it if the earlier report does not load. */
	async #reportBefore(report: Report, known?: Report): Promise<Report | undefined> {
		if (report.turn === 0) return undefined;
		if (known?.turn === report.turn - 1) return known;
		return fetchReport(this.gameId, report.turn - 1).catch(() => undefined);
	}
}
