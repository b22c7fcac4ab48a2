package lobby

import (
	"cmp"
	"context"
	"fmt"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/game/racename"
	"galaxy/internal/game/state"
	"galaxy/internal/identity/account"
	"galaxy/internal/identity/budget"
)

// NewGame describes a game to create.
type NewGame struct {
	GameName     string `json:"game_name"     doc:"One line, at most 80 characters."`
	TurnSchedule string `json:"turn_schedule" doc:"Five-field cron in the game's time zone, or @every and a duration."`
	Options
}

// NewPrivateGame describes a game that its creator plays in, and owns unless it is listed.
type NewPrivateGame struct {
	NewGame
	RaceName string `json:"race_name"       doc:"The name of the owner's race."`
	Start    bool   `json:"start,omitempty" doc:"Start at once, with the owner and the bots: a practice game."`
	NewListing
}

// Create makes a private or a listed game, with its maker in the first seat.
func (s *Service) Create(ctx context.Context, who actor.Actor, in NewPrivateGame) (Game, error) {
	if in.Listed {
		return s.createListed(ctx, who, in)
	}
	if err := in.mustBeUnused(); err != nil {
		return Game{}, err
	}
	draft, err := s.draft(in.NewGame)
	if err != nil {
		return Game{}, err
	}
	name, err := racename.Parse(in.RaceName)
	if err != nil {
		return Game{}, err
	}
	draft.OwnerUserID = &who.UserID
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (Game, error) {
		owner, err := s.accounts.Hold(ctx, tx, who.UserID)
		if err != nil {
			return Game{}, err
		}
		if err := mayOwnAnother(ctx, tx, owner); err != nil {
			return Game{}, err
		}
		game, err := insertGame(ctx, tx, draft)
		if err != nil {
			return Game{}, err
		}
		if err := s.pay(ctx, tx, who, game.GameID, budget.OfGame); err != nil {
			return Game{}, err
		}
		if _, err := s.enrol(ctx, tx, game, owner, name); err != nil {
			return Game{}, err
		}
		if in.Start {
			if err := s.startAtOnce(ctx, tx, who, game); err != nil {
				return Game{}, err
			}
		}
		return s.changed(ctx, tx, who, game.GameID)
	})
}

// CreatePublic makes a game that the admins own together.
func (s *Service) CreatePublic(ctx context.Context, who actor.Actor, in NewGame) (Game, error) {
	draft, err := s.draft(in)
	if err != nil {
		return Game{}, err
	}
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (Game, error) {
		if _, err := insertGame(ctx, tx, draft); err != nil {
			return Game{}, err
		}
		return view(ctx, tx.Queries, who, draft.GameID)
	})
}

func (s *Service) draft(in NewGame) (store.Game, error) {
	game := store.Game{
		GameID: uuid.New(), GameName: in.GameName, TurnSchedule: in.TurnSchedule, CreatedAt: s.env.Now(),
		MinPlayers: 1, EarlyTurn: true,
	}
	in.applyTo(&game)
	if in.MaxPlayers == nil {
		game.MaxPlayers = max(game.MinPlayers, min(defaultMaxPlayers, maxRaces-game.Bots))
	}
	err := cmp.Or(tidyWording(&game), s.tidyRules(&game))
	return game, err
}

func insertGame(ctx context.Context, tx *db.Tx, draft store.Game) (store.Game, error) {
	game, err := tx.InsertGame(ctx, store.InsertGameParams{
		GameID: draft.GameID, OwnerUserID: draft.OwnerUserID, CreatedAt: draft.CreatedAt,
		GameName: draft.GameName, Description: draft.Description, TurnSchedule: draft.TurnSchedule, TimeZone: draft.TimeZone,
		MinPlayers: draft.MinPlayers, MaxPlayers: draft.MaxPlayers, Bots: draft.Bots,
		EarlyTurn: draft.EarlyTurn, LastTurn: draft.LastTurn, BotAfterMisses: draft.BotAfterMisses,
		BotLevel: draft.BotLevel, Map: draft.Map, StrictRules: draft.StrictRules,
		TruceTurns: draft.TruceTurns, EarliestVictoryTurn: draft.EarliestVictoryTurn,
	})
	if err != nil {
		return game, fmt.Errorf("create a game: %w", err)
	}
	return game, nil
}

func mayOwnAnother(ctx context.Context, tx *db.Tx, owner account.Account) error {
	owned, err := tx.CountUnfinishedGamesOfOwner(ctx, owner.UserID)
	if err != nil {
		return err
	}
	listed, err := tx.CountListedGamesOfMember(ctx, owner.UserID)
	if err == nil && owned+listed.Made >= owner.Limits.OwnedGames {
		return apperr.LimitExceeded.Because("too_many_games", "max_owned_games: you may own {limit} unfinished games; cancel one first", owner.Limits.OwnedGames)
	}
	return err
}

func (s *Service) startAtOnce(ctx context.Context, tx *db.Tx, who actor.Actor, game store.Game) error {
	for _, action := range []state.Action{state.OpenEnrollment, state.DeclareReady, state.Start} {
		if err := s.act(ctx, tx, who, game, action); err != nil {
			return err
		}
		status, err := state.Of(game).After(action)
		if err != nil {
			return err
		}
		game.Status = string(status)
	}
	return nil
}
