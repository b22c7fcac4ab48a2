import { goto } from '$app/navigation';
import { call } from '$lib/api/transport';
import type { Invite } from './game';
import { lastRaceName } from './race-name';

/** Takes the seat and opens the game's page. An invite to an existing race needs no name. */
export async function join(invite: Invite, raceName: string, code?: string): Promise<void> {
	const key = code ? { code } : { invite_id: invite.invite_id };
	await call('lobby.invite.redeem', { ...key, race_name: invite.race_name ? undefined : raceName });
	if (!invite.race_name) lastRaceName().write(raceName);
	await goto(`/games/${invite.game_id}`, { replaceState: !!code });
}
