import type { Answer } from '$lib/api/types';
import { t } from '$lib/i18n/lobby';
import type { PushEvent } from '$lib/stream/events';

export type Game = Answer<'lobby.game.get'>;
export type OpenGame = Answer<'lobby.games.open'>['items'][number];
export type Invite = Answer<'lobby.invite.preview'>;
export type GameSummary = NonNullable<Invite['game']>;

export const isUnderWay = ({ status }: GameSummary): boolean => status === 'running' || status === 'paused';
export const hasEnded = ({ status }: GameSummary): boolean => status === 'finished' || status === 'cancelled';

/** Whether its seats and rules can still change. */
export const isUnstarted = (game: GameSummary): boolean =>
	!isUnderWay(game) && !hasEnded(game) && game.status !== 'starting';

/** Whether anyone can still walk in and name a race. */
export const isListing = (game: Game): boolean => game.listed && game.status === 'enrollment_open';

/** Whether the player has a report to open. Only a game that started has ranks. */
export const hasMap = (game: Game): boolean => !!game.my_race && (isUnderWay(game) || !!game.my_race.rank);

/** Whether an event may have changed any game, invitation or application. */
export const concernsGames = ({ type }: PushEvent): boolean => /^(lobby|game)\./.test(type);

export function playerCount({ member_count, bots }: GameSummary): string {
	const players = t('players', { count: member_count });
	return bots > 0 ? `${players}, ${t('bots', { count: bots })}` : players;
}

/** Games that wait for the player come first, and among equals the nearest deadline. */
export function byUrgency(a: Game, b: Game): number {
	const need = (game: Game): number => Number(game.my_race?.orders_needed ?? false);
	const due = (game: Game): number =>
		game.next_turn_at ? Date.parse(game.next_turn_at) : Number.MAX_SAFE_INTEGER;
	return need(b) - need(a) || due(a) - due(b);
}

export const invitedBy = (invite: Invite): string =>
	t('invite.from', { name: invite.inviter_display_name || invite.inviter_user_name });

export const hasReplay = (game: Game): boolean => game.status === 'finished' && game.open_archive;
