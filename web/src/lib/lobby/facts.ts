// A game's settings as rows of Facts.
import { formatDateTime, formatSpan } from '$lib/i18n/format';
import { t } from '$lib/i18n/setup';
import type { Game, GameSummary } from './game';

export function galaxyFacts(game: GameSummary & { listed?: boolean }): [name: string, value: string][] {
	const { truce_turns: count, earliest_victory_turn: turn } = game;
	const facts: [string, string][] = [
		[t('galaxy.map'), t(`map.${game.map}`)],
		[t('galaxy.truce'), count ? t('galaxy.turns', { count }) : t('galaxy.noTruce')],
		[t('galaxy.victory'), turn > 1 ? t('galaxy.fromTurn', { turn }) : t('galaxy.anyTurn')],
		[t('galaxy.strict'), t(game.strict_rules ? 'galaxy.on' : 'galaxy.off')]
	];
	return game.bots > 0 || game.listed
		? [[t('galaxy.botLevel'), t(`level.${game.bot_level}`)], ...facts]
		: facts;
}

/** Whom a listed game takes. */
export function listingFacts(game: Game): [name: string, value: string][] {
	if (!game.listed) return [];
	return [
		[t('listing.reliability'), game.min_reliability ? `${game.min_reliability}%` : t('listing.anyone')],
		[t('fact.programs'), t(game.programs_welcome ? 'fact.programs.yes' : 'fact.programs.no')]
	];
}

/** When a listed game starts, and when it does not. */
export function startTerms({ starts_at, wait_seconds = 0, min_players }: Game): string {
	const start = starts_at
		? t('join.starts', { time: formatDateTime(starts_at) })
		: t('join.startsAfter', { span: formatSpan(Math.ceil(wait_seconds / 60)) });
	return min_players > 1 ? `${start} ${t('join.needs', { count: min_players })}` : start;
}
