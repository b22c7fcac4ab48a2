// Each recent game as the device last saw it. A report is kept as it came, which a later release can still read.
import type { Game } from '$lib/lobby/game';
import { keep, kept } from '$lib/session/kept';

const mostGames = 12;

export interface LastSeen {
	game: Game;
	at: number;
	report: Uint8Array;
}

export async function keepReport(gameId: string, report: Uint8Array): Promise<void> {
	const recent = [gameId, ...(await recentGames()).filter((id) => id !== gameId)];
	await Promise.all([
		keep('recent', recent.slice(0, mostGames)),
		keep(`report:${gameId}`, report),
		...recent.slice(mostGames).map(forgetGame)
	]);
}

export function keepGame(game: Game, at: number): Promise<void> {
	return keep(`game:${game.game_id}`, { game, at });
}

export async function forgetGame(gameId: string): Promise<void> {
	await Promise.all([keep(`game:${gameId}`, undefined), keep(`report:${gameId}`, undefined)]);
}

export async function lastSeen(gameId: string): Promise<LastSeen | undefined> {
	const seen = await kept<Omit<LastSeen, 'report'>>(`game:${gameId}`);
	const report = await kept<Uint8Array>(`report:${gameId}`);
	return seen && report && { ...seen, report };
}

/** The last one opened comes first. */
export async function recentGames(): Promise<string[]> {
	return (await kept<string[]>('recent')) ?? [];
}
