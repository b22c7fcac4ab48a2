import { call } from '$lib/api/transport';
import type { Answer } from '$lib/api/types';
import { clock } from '$lib/api/clock';
import { formatSpan } from '$lib/i18n/format';
import { t } from '$lib/i18n/votes';

export type Agenda = Answer<'lobby.vote.list'>;
export type Vote = Agenda['items'][number];
export type Motion = Vote['motion'];

/** No event tells of a vote that lapses. */
export const openVotes = (agenda: Agenda | undefined): Vote[] =>
	agenda?.items.filter((vote) => Date.parse(vote.closes_at) > clock.now) ?? [];

export function motionText(kind: 'open' | 'effect', motion: Motion, agenda: Agenda): string {
	const spans = {
		pause: formatSpan(agenda.pause_seconds / 60),
		extension: formatSpan(agenda.extension_seconds / 60)
	};
	return t(`${kind}.${motion}`, spans);
}

export const tallyText = (vote: Vote): string => t('tally', { count: vote.for.length, needed: vote.needed });

export const loadAgenda = (gameId: string): Promise<Agenda> => call('lobby.vote.list', { game_id: gameId });
