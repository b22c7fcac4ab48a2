import { MediaQuery } from 'svelte/reactivity';

/** The width at which panels become bottom sheets. The game's style sheets use the same. */
export const phone = new MediaQuery('max-width: 800px');

/** Whether a key press is meant for the game, and not for a field or a dialog. */
export function isShortcut(event: KeyboardEvent): boolean {
	const target = event.target instanceof Element ? event.target : undefined;
	return !event.altKey && !target?.closest('input:not([type=checkbox]), textarea, select, dialog');
}
