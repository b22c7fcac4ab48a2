import { untrack } from 'svelte';
import { ApiError } from '$lib/api/error';
import { connection } from './connection.svelte';
import { onEvent, refetch, type PushEvent } from './events';

const retryAfterMs = 5000;

/** Server data that keeps itself fresh. Create it while a component initialises. */
export class Live<T> {
	value = $state.raw<T>();
	/** Why the last load failed. An earlier value stays beside it. */
	error = $state.raw<unknown>();

	#loading?: Promise<void>;
	#stale = false;

	constructor(
		private readonly load: () => Promise<T>,
		isAffectedBy: (event: PushEvent) => boolean = () => false
	) {
		$effect(() => {
			untrack(() => void this.reload());
			return onEvent((event) => {
				if (event.type === refetch || isAffectedBy(event)) void this.reload();
			});
		});
		$effect(() => {
			if (!(this.error instanceof ApiError && this.error.transient) || connection.state === 'offline') return;
			const timer = setTimeout(() => void this.reload(), retryAfterMs);
			return () => clearTimeout(timer);
		});
	}

	/** Never rejects. Calls made during a load share one more load after it. */
	reload = (): Promise<void> => {
		this.#stale = true;
		return (this.#loading ??= this.#loadUntilFresh());
	};

	async #loadUntilFresh(): Promise<void> {
		while (this.#stale) {
			this.#stale = false;
			try {
				this.value = await this.load();
				this.error = undefined;
			} catch (error) {
				this.error = error;
			}
		}
		this.#loading = undefined;
	}
}
