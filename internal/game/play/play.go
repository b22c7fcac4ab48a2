// Package play is what a player does in a started game: orders, reports, battles and history.
// It passes orders and reports between players and the engine, and never interprets them.
package play

import (
	"context"
	"net/http"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/apperr"
	"galaxy/internal/game/chronicle"
	"galaxy/internal/game/hosting/engines"
	"galaxy/internal/game/lobby"
	"galaxy/internal/game/window"
	"galaxy/internal/identity/account"
	"galaxy/internal/identity/budget"
	"galaxy/internal/platform"
)

// The refusals of an order that came at the wrong time.
var (
	turnAlreadyClosed = apperr.Define("turn_already_closed", http.StatusConflict)
	gamePaused        = apperr.Define("game_paused", http.StatusConflict)
)

// Service serves players.
type Service struct {
	env       platform.Env
	engines   *engines.Service
	chronicle *chronicle.Service
	lobby     *lobby.Service
	accounts  *account.Service
	budgets   *budget.Service
	windows   *window.Service
}

// New returns the service.
func New(env platform.Env) *Service {
	return &Service{
		env: env, engines: engines.New(env), chronicle: chronicle.New(env), lobby: lobby.New(env),
		accounts: account.New(env), budgets: budget.New(env), windows: window.New(env),
	}
}

// TurnRef names a turn of a game.
type TurnRef struct {
	GameID uuid.UUID `json:"game_id"`
	Turn   int32     `json:"turn"`
}

// seatAt finds the user's race, and checks that the game has reached the turn.
func (s *Service) seatAt(ctx context.Context, userID uuid.UUID, at TurnRef) (store.GetSeatOfUserRow, error) {
	seat, err := s.env.DB.GetSeatOfUser(ctx, store.GetSeatOfUserParams{GameID: at.GameID, UserID: userID})
	if db.IsNotFound(err) {
		return seat, s.explainNoSeat(ctx, at.GameID, userID)
	} else if err != nil {
		return seat, err
	}
	return seat, checkTurnExists(at.Turn, seat.CurrentTurn)
}

func checkTurnExists(turn, current int32) error {
	if turn < 0 || turn > current {
		return apperr.Invalid("turn", "no_such_turn", "must be from 0 to the game's current turn, {current}", current)
	}
	return nil
}

// explainNoSeat tells a stranger nothing, not even that the game exists.
func (s *Service) explainNoSeat(ctx context.Context, gameID, userID uuid.UUID) error {
	member, err := s.env.DB.IsActiveMember(ctx, store.IsActiveMemberParams{GameID: gameID, UserID: userID})
	switch {
	case err != nil:
		return err
	case member:
		return apperr.Conflict.Because("not_started", "the game has not started")
	default:
		return apperr.NotFound.Because("no_such_game", "you play in no such game")
	}
}
