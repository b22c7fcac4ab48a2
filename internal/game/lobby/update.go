package lobby

import (
	"context"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/game/state"
)

// GameChange replaces the settings that it names.
type GameChange struct {
	state.GameRef
	GameName     *string `json:"game_name,omitempty"`
	TurnSchedule *string `json:"turn_schedule,omitempty"`
	Options
}

// Update changes a game's settings. From the start on, only its name, description and pace can change.
func (s *Service) Update(ctx context.Context, who actor.Actor, in GameChange) (Game, error) {
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (Game, error) {
		stored, err := s.lockAs(ctx, tx, who, in.GameID)
		if err != nil {
			return Game{}, err
		}
		if anyAdminMay := who.IsAdmin() && in.isOnlyPace() && state.Of(stored).In(state.UnderWay...); !anyAdminMay {
			if err := mustGovern(ctx, tx.Queries, who, stored); err != nil {
				return Game{}, err
			}
		}
		game := stored
		assign(&game.GameName, in.GameName)
		assign(&game.TurnSchedule, in.TurnSchedule)
		in.applyTo(&game)
		if err := s.checkChange(ctx, tx, who, stored, &game); err != nil {
			return Game{}, err
		}
		if err := s.PayForNotices(ctx, tx, who, game.GameID, 1); err != nil {
			return Game{}, err
		}
		err = tx.UpdateGameSettings(ctx, store.UpdateGameSettingsParams{
			GameID: game.GameID, GameName: game.GameName, Description: game.Description,
			TurnSchedule: game.TurnSchedule, TimeZone: game.TimeZone,
			MinPlayers: game.MinPlayers, MaxPlayers: game.MaxPlayers, Bots: game.Bots,
			EarlyTurn: game.EarlyTurn, LastTurn: game.LastTurn, BotAfterMisses: game.BotAfterMisses,
			BotLevel: game.BotLevel, Map: game.Map, StrictRules: game.StrictRules,
			TruceTurns: game.TruceTurns, EarliestVictoryTurn: game.EarliestVictoryTurn,
		})
		if err != nil {
			return Game{}, err
		}
		return s.changed(ctx, tx, who, game.GameID)
	})
}

func (s *Service) checkChange(ctx context.Context, tx *db.Tx, who actor.Actor, stored store.Game, game *store.Game) error {
	if err := mustNotHaveEnded(stored); err != nil {
		return err
	}
	if err := tidyWording(game); err != nil || rulesOf(*game) == rulesOf(stored) {
		return err
	}
	if differsOnlyInPace(stored, *game) {
		return s.changePace(ctx, tx, who, stored, game)
	}
	if stored.Listed {
		return apperr.Conflict.New("the rules of a listed game are those that its players joined, and cannot change")
	}
	if err := state.Of(stored).Require("a change of its rules", state.Unstarted...); err != nil {
		return err
	}
	if err := s.tidyRules(game); err != nil {
		return err
	}
	members, err := tx.CountActiveMemberships(ctx, game.GameID)
	if err == nil && members > game.MaxPlayers {
		return apperr.Conflict.Because("below_members", "max_players: the game already has {members} members", members)
	}
	return err
}

func mustNotHaveEnded(game store.Game) error {
	if hasEnded(game) {
		return apperr.Conflict.Because("wrong_status", "the game is {status}, and can no longer be changed", game.Status)
	}
	return nil
}
