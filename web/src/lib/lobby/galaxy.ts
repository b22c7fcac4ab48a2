// The settings that shape a galaxy and its bots.
import type { GameSummary } from './game';

export type Galaxy = Pick<GameSummary, 'bot_level' | 'map' | 'strict_rules'> &
	Partial<Pick<GameSummary, 'truce_turns' | 'earliest_victory_turn'>>;

/** docs/rules.md gives the reasons. */
export const usualGalaxy: Galaxy = {
	bot_level: 'normal',
	map: 'balanced',
	truce_turns: 20,
	earliest_victory_turn: 50,
	strict_rules: true
};

/** As a form holds them: an empty field stands for none. */
export function galaxyOf(game: GameSummary): Galaxy {
	const { bot_level, map, strict_rules } = game;
	return {
		bot_level,
		map,
		strict_rules,
		truce_turns: game.truce_turns || undefined,
		earliest_victory_turn: game.earliest_victory_turn || undefined
	};
}

/** An update would leave an omitted setting as it was. */
export function galaxySettings(galaxy: Galaxy): Required<Galaxy> {
	const { truce_turns = 0, earliest_victory_turn = 0 } = galaxy;
	return { ...galaxy, truce_turns, earliest_victory_turn };
}
