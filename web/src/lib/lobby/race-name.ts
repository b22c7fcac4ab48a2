import { t } from '$lib/i18n/lobby';
import { session } from '$lib/session/session.svelte';
import { slot, type Slot } from '$lib/storage';

/** The name under which this account last joined a game here. */
export const lastRaceName = (): Slot<string> => slot('localStorage', `race-name.${session.userId}`);

export function inventRaceName(): string {
	const parts = [t('syllables.first'), t('syllables.middle'), t('syllables.last')].map((list) =>
		list.split(' ')
	);
	return parts.map((choices) => choices[Math.floor(Math.random() * choices.length)]).join('');
}
