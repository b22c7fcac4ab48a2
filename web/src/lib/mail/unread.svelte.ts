import { call } from '$lib/api/transport';
import type { Item } from '$lib/api/types';
import { Live } from '$lib/stream/live.svelte';

type Count = Item<'diplomail.unread_counts'>;

let counts = $state.raw<Live<Count[]>>();

/** Unread diplomatic mail of the signed-in player. Reading it is reactive. */
export const unread = {
	/** Every game with an unread letter, even one where the player no longer has a seat. */
	get games(): Count[] {
		return counts?.value ?? [];
	},
	of: (gameId: string): number => unread.games.find(({ game_id }) => game_id === gameId)?.unread ?? 0,
	get total(): number {
		return unread.games.reduce((sum, game) => sum + game.unread, 0);
	},
	reload: async (): Promise<void> => counts?.reload()
};

/** Keeps the counts fresh for the life of the calling component. */
export function watchUnread(): void {
	counts = new Live(
		async () => (await call('diplomail.unread_counts', {})).items,
		// A game that has changed may have been erased, and its letters with it.
		({ type, payload }) =>
			type.startsWith('diplomail.') || (type === 'lobby.game.updated' && unread.of(payload.game_id ?? '') > 0)
	);
}
