import { call } from '$lib/api/transport';
import { Live } from '$lib/stream/live.svelte';

let counts = $state.raw<Live<Record<string, number>>>();

/** Unread diplomatic mail of the signed-in player. Reading it is reactive. */
export const unread = {
	of: (gameId: string): number => counts?.value?.[gameId] ?? 0,
	get total(): number {
		return Object.values(counts?.value ?? {}).reduce((sum, count) => sum + count, 0);
	},
	reload: async (): Promise<void> => counts?.reload()
};

/** Keeps the counts fresh for the life of the calling component. */
export function watchUnread(): void {
	counts = new Live(
		async () => {
			const { items } = await call('diplomail.unread_counts', {});
			return Object.fromEntries(items.map((item) => [item.game_id, item.unread]));
		},
		({ type }) => type === 'diplomail.message.received'
	);
}
