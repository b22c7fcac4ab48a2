import { page } from '$app/state';
import { call } from '$lib/api/transport';
import { onEvent, type PushEvent } from '$lib/stream/events';
import { toast } from '$lib/ui/toasts.svelte';
import { describe } from './describe';

/** Shows events as toasts. Returns the function that stops it. */
export function announceEvents(): () => void {
	let listening = true;
	const stop = onEvent(async (event) => {
		if (!describe(event) || isAlreadyInView(event)) return;
		const description = describe(await withGameName(event));
		// The player may have come to that game while its name was fetched.
		if (description && listening && !isAlreadyInView(event))
			toast(description.text, { href: description.href });
	});
	return () => {
		listening = false;
		stop();
	};
}

/** A game's pages announce its start, turns and mail themselves, and a toast would cover the map. */
function isAlreadyInView({ type, payload }: PushEvent): boolean {
	const game = `/games/${payload.game_id}`;
	if (page.url.pathname === game) return type === 'game.started';
	if (page.url.pathname === `${game}/mail`) return type.startsWith('diplomail.');
	return page.url.pathname === `${game}/play` && !type.startsWith('lobby.') && type !== 'game.deadline.moved';
}

async function withGameName(event: PushEvent): Promise<PushEvent> {
	const { game_id, game_name } = event.payload;
	if (!game_id || game_name) return event;
	const game = await call('lobby.game.get', { game_id }).catch(() => undefined);
	return { ...event, payload: { ...event.payload, game_name: game?.game_name } };
}
