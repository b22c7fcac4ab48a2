import { redirect } from '@sveltejs/kit';
import { lastSeen, recentGames } from '$lib/game/last-seen';

/** Where the service worker sends the home screen's icon when the server cannot be reached. */
export async function load(): Promise<never> {
	const [gameId] = await recentGames();
	redirect(307, gameId && (await lastSeen(gameId)) ? `/games/${gameId}/play` : '/lobby');
}
