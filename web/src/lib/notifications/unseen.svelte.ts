import { call } from '$lib/api/transport';
import { session } from '$lib/session/session.svelte';
import { slot, type Slot } from '$lib/storage';
import { Live } from '$lib/stream/live.svelte';
import { describe } from './describe';

const seenSlot = (): Slot<number> => slot('localStorage', `notifications-seen.${session.userId}`);
let revision = $state(0);

/** When the newest notification that this browser has shown was made. */
export function seenUntil(): number {
	void revision;
	return seenSlot().read() ?? 0;
}

export function markSeenUntil(instant: number): void {
	if (instant <= seenUntil()) return;
	seenSlot().write(instant);
	revision++;
}

/** Whether notifications have come since the list was last opened. Create it while a component initialises. */
export class Unseen {
	readonly #latest = new Live(
		() => call('user.notifications.list', { limit: 1 }),
		(event) => describe(event) !== undefined
	);

	get any(): boolean {
		return this.#latest.value?.items.some(({ created_at }) => Date.parse(created_at) > seenUntil()) ?? false;
	}
}
