import { serverNow } from '$lib/api/clock';
import { ApiError, hasCode } from '$lib/api/error';
import { call } from '$lib/api/transport';
import type { Answer, Payload } from '$lib/api/types';
import type { Game } from '$lib/lobby/game';
import { draftsOf, type Drafts } from '$lib/session/drafts';
import { onEvent, refetch } from '$lib/stream/events';
import type { Seat, Source } from './board.svelte';
import { Journal } from './journal.svelte';
import { forgetGame, keepGame, keepReport, lastSeen } from './last-seen';
import type { News } from './model/news';
import { readNews } from './news/chronicle';
import { Order } from './order/order.svelte';
import {
	decodeReport,
	fetchBattle,
	fetchEncodedReport,
	fetchHistory,
	fetchReport,
	orderServer
} from './wire/calls';
import type { Battle, RaceHistory, Report } from './wire/types';

interface Turn {
	report: Report;
	order?: Order;
	/** The last turn before those that its news covers. */
	seen: number;
}

const retryMs = 5000;
const patienceMs = 4000;
const seatedStatuses = ['running', 'paused'];

function isAnsweredSoon(request: Promise<unknown>): Promise<boolean> {
	return new Promise((resolve) => {
		setTimeout(resolve, patienceMs, false);
		request.then(
			() => resolve(true),
			(error: unknown) => resolve(!(error instanceof ApiError && error.transient))
		);
	});
}

/** A game on the server, followed from turn to turn. */
export class Campaign implements Source {
	game = $state.raw<Game>();
	error = $state.raw<unknown>();
	/** When the device last saw the game, for as long as that is all that it can show. */
	keptAt = $state<number>();
	readonly journal: Journal;
	#newsUnread = $state(false);
	#newsAsked = $state(false);
	current = $state.raw<Turn>();

	#earlier = $state.raw<Report>();
	#seats = $state.raw<Seat[]>();
	/** The report before the current one, if this page has followed the game from it. */
	#previous: Report | undefined;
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
		this.journal = new Journal(gameId, this.#drafts);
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

	get seats(): Seat[] | undefined {
		return this.isPast || this.isOver ? undefined : this.#seats;
	}

	/** Unread news waits while the player looks at an earlier turn. */
	get newsOpen(): boolean {
		return this.report.turn > 0 && (this.#newsAsked || (this.#newsUnread && !this.isPast));
	}

	/** The first turn that the news covers. That of an earlier turn covers only itself. */
	get newsFrom(): number {
		return this.isPast ? this.report.turn : (this.current?.seen ?? 0) + 1;
	}

	news(): Promise<News> {
		return readNews(this.newsFrom - 1, this.report, async (turn) =>
			turn === this.#previous?.turn ? this.#previous : fetchReport(this.gameId, turn)
		);
	}

	simulate(sides: Payload<'user.battle.simulate'>): Promise<Answer<'user.battle.simulate'>> {
		return call('user.battle.simulate', sides);
	}

	battle(id: string, turn = this.report.turn): Promise<Battle> {
		return fetchBattle(this.gameId, turn, id);
	}

	history(): Promise<RaceHistory[]> {
		return fetchHistory(this.gameId);
	}

	/** Loads the game and keeps it current. Returns the function that stops that. */
	follow(): () => void {
		const unsubscribe = onEvent(({ type, payload }) => {
			if (type === refetch || type === 'server.maintenance.changed') this.catchUp();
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
		if (this.current) void this.journal.load();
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
				if (hasCode(error, 'forbidden') || hasCode(error, 'not_found')) return this.#forget();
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

	openNews(): void {
		this.#newsAsked = true;
	}

	closeNews(wasRead: boolean): void {
		this.#newsAsked = false;
		if (this.isPast) return;
		this.#newsUnread = false;
		if (wasRead) this.journal.markSeen(this.report.turn);
	}

	async #load(): Promise<void> {
		const request = call('lobby.game.get', { game_id: this.gameId });
		if (!this.current && !(await isAnsweredSoon(request))) await this.#openLastSeen();
		const game = await request;
		const resumed = this.game?.status === 'paused' && game.status === 'running';
		const hasBegun = [...seatedStatuses, 'finished', 'cancelled'].includes(game.status);
		if (hasBegun && game.current_turn !== this.current?.report.turn) await this.#fetchTurn(game);
		else if (this.keptAt) void Promise.all([this.journal.load(), this.current?.order?.sync()]);
		else if (resumed) void this.current?.order?.sync();
		this.game = game;
		this.keptAt = undefined;
		if (hasBegun) void Promise.all([this.#loadSeats(), keepGame(game, serverNow())]);
	}

	async #openLastSeen(): Promise<void> {
		const seen = await lastSeen(this.gameId);
		if (!seen) return;
		await this.#enterTurn(seen.game, decodeReport(seen.report), (order) => order.restore());
		[this.game, this.keptAt] = [seen.game, seen.at];
		void this.current?.order?.sync();
	}

	/** The game is no longer this player's to see. */
	async #forget(): Promise<void> {
		if (this.keptAt) {
			this.current?.order?.close();
			this.game = this.current = this.keptAt = undefined;
		}
		await forgetGame(this.gameId);
	}

	async #fetchTurn(game: Game): Promise<void> {
		const { gameId, current: last } = this;
		const [encoded] = await Promise.all([fetchEncodedReport(gameId, game.current_turn), this.journal.load()]);
		await this.#enterTurn(game, decodeReport(encoded), (order) => order.open(last?.order));
		void keepReport(gameId, encoded);
	}

	/** A courtesy: the game is playable without them. */
	async #loadSeats(): Promise<void> {
		const { game } = this;
		const roster = await call('lobby.membership.list', { game_id: this.gameId }).catch(() => undefined);
		if (game === this.game) this.#seats = roster?.seats;
	}

	async #enterTurn(game: Game, report: Report, open: (order: Order) => Promise<void>): Promise<void> {
		const { gameId, current: last } = this;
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
			await open(order);
		}
		const { turn } = report;
		// Whoever has read nothing yet has just come to the game, or has it open since an earlier turn.
		const seen = (await this.journal.seenTurn(turn)) ?? last?.seen ?? Math.max(0, turn - 1);
		if (this.#stopped) return order?.close();
		this.#previous = last?.report;
		this.current = { report, order, seen: Math.max(0, Math.min(seen, turn - 1)) };
		this.#newsUnread = seen < turn;
		if (turn === 0) this.journal.markSeen(0);
	}
}
