package lobby

import (
	"context"
	"fmt"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/game/state"
	"galaxy/internal/identity/budget"
	"galaxy/internal/platform/outbox"
	"galaxy/internal/platform/wake"
)

// erasuresPerRound spreads the work when a retention is first set on a server of many years.
const erasuresPerRound = 100

// Erase deletes an ended game with all that it stored, and gives that back to the budgets. An admin
// may erase any; an owner only one in which nobody else played.
func (s *Service) Erase(ctx context.Context, who actor.Actor, in state.GameRef) error {
	return s.env.DB.InTx(ctx, func(tx *db.Tx) error {
		game, err := s.lockAsOwnerOrAdmin(ctx, tx, who, in.GameID)
		if err != nil {
			return err
		}
		if !hasEnded(game) {
			return apperr.Conflict.Because("erase_unended", "only a game that has ended can be erased; cancel it first")
		}
		seen, err := view(ctx, tx.Queries, who, game.GameID)
		if err != nil {
			return err
		}
		if !who.IsAdmin() && !seen.Erasable {
			return apperr.Forbidden.Because("erase_shared", "others played in this game, so only an admin can erase it")
		}
		return s.erase(ctx, tx, game.GameID)
	})
}

// EraseExpired erases the games that ended longer ago than the retention, if there is one, and returns how many.
func (s *Service) EraseExpired(ctx context.Context) (int, error) {
	retention := s.env.Config.Upkeep.EndedGameRetention
	if retention == 0 {
		return 0, nil
	}
	expired, err := s.env.DB.ListGamesEndedBefore(ctx, store.ListGamesEndedBeforeParams{Before: s.env.Now().Add(-retention), FetchCount: erasuresPerRound})
	if err != nil {
		return 0, err
	}
	for done, gameID := range expired {
		if err := s.inGame(ctx, gameID, func(tx *db.Tx, _ store.Game) error { return s.erase(ctx, tx, gameID) }); err != nil {
			return done, err
		}
	}
	return len(expired), nil
}

// erase hides a locked game at once, and leaves its rows to package erasure.
func (s *Service) erase(ctx context.Context, tx *db.Tx, gameID uuid.UUID) error {
	if err := s.Hint(ctx, tx, gameID); err != nil {
		return err
	}
	payers, err := tx.HideGame(ctx, store.HideGameParams{GameID: gameID, Now: s.env.Now()})
	if err != nil {
		return fmt.Errorf("erase a game: %w", err)
	}
	if err := budget.WakeGamesAwaitingRoom(ctx, tx, payers...); err != nil {
		return err
	}
	return outbox.Request(ctx, tx, wake.EraseGame.For(gameID).Because(wake.Erased))
}
