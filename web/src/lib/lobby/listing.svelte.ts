import { serverNow } from '$lib/api/clock';
import type { Payload } from '$lib/api/types';

export const mostListedRaces = 50;
const sameRequestWithinMs = 120_000;

const instant = (milliseconds: number): string => new Date(milliseconds).toISOString();

/** What a form says of a game that is to be listed. */
export class Listing {
	waitMinutes = $state(1440);
	reliability = $state(0);
	programs = $state(true);

	/** Kept for a while, so that a second try after a lost answer is the same request. */
	#askedAt = 0;

	settings(): Partial<Payload<'lobby.game.create'>> {
		if (serverNow() - this.#askedAt > sameRequestWithinMs) this.#askedAt = serverNow();
		return {
			listed: true,
			starts_at: instant(this.#askedAt + this.waitMinutes * 60_000),
			min_reliability: this.reliability,
			programs_welcome: this.programs
		};
	}
}
