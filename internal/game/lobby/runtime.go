package lobby

import (
	"context"
	"fmt"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/apperr"
	"galaxy/internal/base/text"
	"galaxy/internal/delivery/notify"
	"galaxy/internal/game/state"
)

// The runtime reports to the lobby through these methods, inside its own transactions. Each locks
// the game and says whether it changed anything, so a repeated or late report is harmless.

const maxFailureLength = 500

// MarkRunning ends a start, once the runtime has its first deadline. Enrolment closes with it.
func (s *Service) MarkRunning(ctx context.Context, tx *db.Tx, gameID uuid.UUID) (bool, error) {
	return s.mark(ctx, tx, gameID, state.CompleteStart, "", func(game store.Game) error {
		if err := s.closeEnrollment(ctx, tx, game); err != nil {
			return err
		}
		if err := tx.CountBotsInEmptySeats(ctx, gameID); err != nil {
			return err
		}
		runtime, err := tx.GetRuntime(ctx, gameID)
		if err != nil {
			return err
		}
		return s.tellMembers(ctx, tx, gameID, "started:"+gameID.String(), notify.GameStarted{GameID: gameID, NextTurnAt: valueOf(runtime.NextTurnAt)})
	})
}

// MarkStartFailed ends a start with a reason that the owner will read. A listed game has nobody to
// try again, so it is called off, and its players are free to join another.
func (s *Service) MarkStartFailed(ctx context.Context, tx *db.Tx, gameID uuid.UUID, reason string) (bool, error) {
	return s.mark(ctx, tx, gameID, state.FailStart, text.Storable(reason, maxFailureLength), func(game store.Game) error {
		if !game.Listed {
			return nil
		}
		game.Status = string(state.StartFailed)
		if err := s.abandon(ctx, tx, game); err != nil {
			return err
		}
		return s.letters.StartGivenUp(ctx, tx, gameID)
	})
}

// MarkPaused pauses a game for a cause that only an admin can lift. It replaces an earlier cause.
func (s *Service) MarkPaused(ctx context.Context, tx *db.Tx, gameID uuid.UUID, turn int32, cause string) (bool, error) {
	game, err := lockGame(ctx, tx, gameID)
	if err != nil || (game.PauseCause != nil && *game.PauseCause == cause) {
		return false, err
	}
	return s.mark(ctx, tx, gameID, state.Halt, cause, func(store.Game) error {
		key := fmt.Sprintf("paused:%s:%d", gameID, turn)
		if err := s.tellMembers(ctx, tx, gameID, key, notify.GamePaused{GameID: gameID, Turn: turn, Reason: cause}); err != nil {
			return err
		}
		return s.letters.GamePaused(ctx, tx, gameID, cause != PauseForceStop)
	})
}

// MarkResumed lifts a pause of any cause.
func (s *Service) MarkResumed(ctx context.Context, tx *db.Tx, gameID uuid.UUID) (bool, error) {
	return s.mark(ctx, tx, gameID, state.Resume, "", nil)
}

// ForceStart starts a game that has not started, whatever its status and its min_players.
func (s *Service) ForceStart(ctx context.Context, tx *db.Tx, gameID uuid.UUID) error {
	game, err := lockGame(ctx, tx, gameID)
	if err != nil {
		return err
	}
	members, err := tx.CountActiveMemberships(ctx, gameID)
	if err != nil {
		return err
	}
	if members+game.Bots == 0 {
		return apperr.Conflict.Because("no_races", "the game has neither players nor bots")
	}
	if err := s.start(ctx, tx, game, state.ForceStart); err != nil {
		return err
	}
	return s.Hint(ctx, tx, gameID)
}

// Standing compares a player's race at the end with what it started with.
type Standing struct {
	UserID                      uuid.UUID
	StartPlanets, Planets       int
	StartPopulation, Population float64
}

func (s Standing) isCapable() bool {
	return s.Planets > s.StartPlanets && s.Population > s.StartPopulation
}

// MarkFinished ends a game. Each player who finished capably may then register their race's name.
func (s *Service) MarkFinished(ctx context.Context, tx *db.Tx, gameID uuid.UUID, turn int32, standings []Standing) (bool, error) {
	var capable []uuid.UUID
	for _, standing := range standings {
		if standing.isCapable() {
			capable = append(capable, standing.UserID)
		}
	}
	return s.mark(ctx, tx, gameID, state.Finish, "", func(game store.Game) error {
		if err := s.names.Settle(ctx, tx, gameID, capable); err != nil {
			return err
		}
		if err := s.closeEnrollment(ctx, tx, game); err != nil {
			return err
		}
		return s.tellMembers(ctx, tx, gameID, "finished:"+gameID.String(), notify.GameFinished{GameID: gameID, Turn: turn})
	})
}

func (s *Service) mark(ctx context.Context, tx *db.Tx, gameID uuid.UUID, action state.Action, reason string, then func(store.Game) error) (bool, error) {
	game, err := lockGame(ctx, tx, gameID)
	if err != nil || !state.Of(game).Allows(action) {
		return false, err
	}
	if err := s.move(ctx, tx, game, action, reason); err != nil {
		return false, err
	}
	if then != nil {
		if err := then(game); err != nil {
			return false, err
		}
	}
	return true, s.Hint(ctx, tx, gameID)
}
