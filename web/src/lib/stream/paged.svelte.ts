import type { PushEvent } from './events';
import { Live } from './live.svelte';

interface Page<T> {
	items: T[];
	next_cursor?: string;
}

/** A live list of which the first pages are shown. A reload refreshes all of those. */
export class Paged<T> extends Live<Page<T>> {
	readonly #shown: { pages: number };

	constructor(loadPage: (cursor?: string) => Promise<Page<T>>, isAffectedBy: (event: PushEvent) => boolean) {
		const shown = { pages: 1 };
		super(async () => {
			let list = await loadPage();
			for (let loaded = 1; loaded < shown.pages && list.next_cursor; loaded++) {
				const page = await loadPage(list.next_cursor);
				list = { ...page, items: [...list.items, ...page.items] };
			}
			return list;
		}, isAffectedBy);
		this.#shown = shown;
	}

	showMore = async (): Promise<void> => {
		this.#shown.pages++;
		await this.reload();
		if (this.error) throw this.error;
	};
}
