// The view, the turn and the battle live in the address, so that Back and links work.
import { goto } from '$app/navigation';
import { page } from '$app/state';

export const views = ['map', 'empire', 'design', 'races', 'report', 'mail', 'help', 'battle'] as const;
export type View = (typeof views)[number];

export interface Place {
	view: View;
	/** An earlier turn; without it, the current one. */
	turn?: number;
	battle?: string;
}

export function currentPlace(): Place {
	const query = page.url.searchParams;
	const turn = query.get('turn') ?? '';
	return {
		view: views.find((view) => view === query.get('view')) ?? 'map',
		turn: /^\d{1,6}$/.test(turn) ? Number(turn) : undefined,
		battle: query.get('battle') ?? undefined
	};
}

export function linkTo(change: Partial<Place>): string {
	const { view, turn, battle } = { ...currentPlace(), ...change };
	const query = new URLSearchParams();
	if (view !== 'map') query.set('view', view);
	if (turn !== undefined) query.set('turn', String(turn));
	if (view === 'battle' && battle) query.set('battle', battle);
	return query.size ? `${page.url.pathname}?${query}` : page.url.pathname;
}

export function go(change: Partial<Place>, replaceState = false): void {
	const link = linkTo(change);
	if (link !== linkTo({})) void goto(link, { keepFocus: true, noScroll: true, replaceState });
}
