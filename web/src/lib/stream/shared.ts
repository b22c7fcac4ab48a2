import { gatewayKey } from '$lib/api/config';
import { subscribe } from '$lib/api/edge';
import { verifyEvent } from '$lib/api/envelope';
import type { Device } from '$lib/session/device';
import { session } from '$lib/session/session.svelte';
import { connection } from './connection.svelte';
import { dispatch, refetch } from './events';
import { longestSilenceMs, Reader, type Report, type Source } from './reader';

const rememberedEvents = 100;
const answerWithinMs = 2000;

type TabMessage = Report | { kind: 'roll-call' };

/**
 * One event stream for all tabs, since HTTP/1.1 allows a browser only six connections.
 * The tab that holds a Web Lock reads it and relays to the others, which queue for the lock.
 */
export class SharedStream {
	readonly #name: string;
	readonly #tabs: BroadcastChannel;
	readonly #closed = new AbortController();
	#claim = new AbortController();
	#reader?: Reader;
	#cursor?: string;
	#seen: string[] = [];
	#heardAt = performance.now();

	constructor(private readonly device: Device) {
		this.#name = `galaxy.v1.stream.${device.sessionId}`;
		this.#tabs = new BroadcastChannel(this.#name);
		this.#tabs.onmessage = ({ data }: MessageEvent<TabMessage>) => this.#hear(data);

		const { signal } = this.#closed;
		addEventListener('online', () => this.#reader?.interrupt(), { signal });
		addEventListener('offline', () => this.#reader?.interrupt(), { signal });
		document.addEventListener('visibilitychange', () => this.#checkReader(), { signal });
		const timer = setInterval(() => this.#checkReader(), longestSilenceMs);
		signal.onabort = () => clearInterval(timer);

		connection.state = 'connecting';
		this.#queue(false);
		this.#checkReader();
	}

	close(): void {
		this.#closed.abort();
		this.#claim.abort();
		this.#tabs.close();
	}

	#queue(steal: boolean): void {
		this.#claim.abort();
		const { signal } = (this.#claim = new AbortController());
		navigator.locks
			.request(this.#name, steal ? { steal } : { signal }, () => this.#lead(signal))
			.catch(() => {
				// Another tab took over; wait in line again.
				if (!signal.aborted) this.#queue(false);
			});
	}

	async #lead(signal: AbortSignal): Promise<void> {
		const source: Source = {
			open: (cursor, stop) => subscribe(this.device, cursor, stop),
			verify: async (envelope) => verifyEvent(await gatewayKey(), this.device.sessionId, envelope)
		};
		const relay = (report: Report): void => {
			if (signal.aborted) return;
			this.#tabs.postMessage(report);
			this.#apply(report);
		};
		const reader = (this.#reader = new Reader(source, relay, this.#cursor));
		await reader.run(signal).catch(() => session.end(this.device, 'expired'));
		if (this.#reader === reader) this.#reader = undefined;
	}

	/** Phones suspend background tabs, lock and all. A visible tab takes over from a reader that is silent. */
	#checkReader(): void {
		if (this.#reader || document.hidden) return;
		const askedAt = performance.now();
		this.#tabs.postMessage({ kind: 'roll-call' } satisfies TabMessage);
		setTimeout(() => {
			if (!this.#closed.signal.aborted && !this.#reader && this.#heardAt < askedAt) this.#queue(true);
		}, answerWithinMs);
	}

	#hear(message: TabMessage): void {
		if (message.kind !== 'roll-call') {
			this.#heardAt = performance.now();
			this.#apply(message);
		} else if (this.#reader) {
			const online = connection.state !== 'offline';
			this.#tabs.postMessage({ kind: 'health', online, cursor: this.#cursor } satisfies TabMessage);
		}
	}

	#apply(report: Report): void {
		this.#cursor = report.cursor ?? this.#cursor;
		if (report.kind === 'health') {
			connection.state = report.online ? 'online' : 'offline';
			return;
		}
		// Two readers overlap for a moment during a takeover.
		if (report.event.type !== refetch && this.#seen.includes(report.id)) return;
		this.#seen = [...this.#seen.slice(1 - rememberedEvents), report.id];
		dispatch(report.event);
	}
}
