import { syncClock } from '$lib/api/clock';
import type { EventEnvelope } from '$lib/api/envelope';
import { ApiError, hasCode } from '$lib/api/error';
import { decodePayload } from './decode';
import { refetch, type PushEvent } from './events';

/** Three missed heartbeats: the connection is dead even if the socket has not noticed. */
export const longestSilenceMs = 50_000;
const firstBackoffMs = 500;
const longestBackoffMs = 15_000;

/** What the reader learns. `cursor` is where to resume after it. */
export type Report =
	| { kind: 'health'; online: boolean; cursor?: string }
	| { kind: 'event'; id: string; event: PushEvent; cursor?: string };

export interface Source {
	open(cursor: string | undefined, signal: AbortSignal): AsyncIterable<EventEnvelope>;
	verify(envelope: EventEnvelope): Promise<boolean>;
}

/** Reads the event stream, reconnecting from its last cursor whatever goes wrong. */
export class Reader {
	#failures = 0;
	#opened = false;
	#step = new AbortController();

	constructor(
		private readonly source: Source,
		private readonly report: (report: Report) => void,
		private cursor?: string
	) {}

	/** Resolves when stopped. Rejects only when the device is no longer accepted. */
	async run(stop: AbortSignal): Promise<void> {
		stop.addEventListener('abort', () => this.interrupt());
		while (!stop.aborted) {
			this.#opened = false;
			const error = await this.#read().catch((cause: unknown) => cause);
			if (stop.aborted) return;
			if (hasCode(error, 'unauthenticated')) throw error;

			// One drop, or one refusal that corrected our clock, is not worth the player's attention.
			const isBlip = this.#opened || (hasCode(error, 'failed_precondition') && this.#failures === 0);
			if (!isBlip) this.report({ kind: 'health', online: false });
			await this.#backOff();
		}
	}

	/** Drops the current connection or cuts the current wait short, as when the network changes. */
	interrupt(): void {
		this.#failures = 0;
		this.#step.abort();
	}

	async #read(): Promise<void> {
		const step = (this.#step = new AbortController());
		const watch = (): ReturnType<typeof setTimeout> => setTimeout(() => step.abort(), longestSilenceMs);
		let watchdog = watch();
		try {
			for await (const envelope of this.source.open(this.cursor, step.signal)) {
				clearTimeout(watchdog);
				watchdog = watch();
				await this.#receive(envelope);
			}
		} finally {
			clearTimeout(watchdog);
			step.abort();
		}
	}

	async #receive(envelope: EventEnvelope): Promise<void> {
		if (envelope.eventType === 'gateway.heartbeat') {
			this.#failures = 0;
			this.report({ kind: 'health', online: true, cursor: this.cursor });
			return;
		}
		if (!(await this.source.verify(envelope))) throw new ApiError('unverified');
		if (envelope.eventType === 'gateway.server_time') {
			this.#begin(envelope);
			return;
		}
		this.#failures = 0;
		this.cursor = envelope.cursor || this.cursor;
		const event = { type: envelope.eventType, payload: decodePayload(envelope) };
		this.report({ kind: 'event', id: envelope.eventId, event, cursor: this.cursor });
	}

	#begin(envelope: EventEnvelope): void {
		this.#opened = true;
		syncClock(Number(envelope.timestampMs));
		const isFirst = this.cursor === undefined;
		this.cursor ??= envelope.cursor;
		this.report({ kind: 'health', online: true, cursor: this.cursor });
		// Pages load while the stream opens, and a change between the two would go unseen.
		if (isFirst) this.report({ kind: 'event', id: '', event: { type: refetch, payload: {} } });
	}

	#backOff(): Promise<void> {
		const ceiling = Math.min(longestBackoffMs, firstBackoffMs * 2 ** this.#failures++);
		const step = (this.#step = new AbortController());
		const timer = setTimeout(() => step.abort(), ceiling * (0.5 + Math.random() / 2));
		return new Promise((resolve) => {
			step.signal.onabort = () => resolve(clearTimeout(timer));
		});
	}
}
