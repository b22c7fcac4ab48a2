package lobby

import (
	"context"
	"fmt"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/game/record"
	"galaxy/internal/game/state"
)

// Why a game is paused. An engine's fault gives the runtime's status as the cause instead.
// Only an admin lifts these; package state has the causes that players can.
const (
	PauseForceStop = "force_stop"
	pauseByAdmin   = "admin"
)

func hasEnded(game store.Game) bool { return state.Of(game).In(state.Ended...) }

// move is the only way in which a game's status changes. The game must be locked. The reason is
// kept while it stays paused or start_failed.
func (s *Service) move(ctx context.Context, tx *db.Tx, game store.Game, action state.Action, reason string) error {
	status, err := state.Of(game).After(action)
	if err != nil {
		return err
	}
	change := store.UpdateGameStatusParams{GameID: game.GameID, Status: string(status)}
	switch status {
	case state.Paused:
		change.PauseCause = &reason
	case state.StartFailed:
		change.StartFailure = &reason
	case state.Finished, state.Cancelled:
		change.EndedAt = new(s.env.Now())
	}
	if err := tx.UpdateGameStatus(ctx, change); err != nil {
		return fmt.Errorf("%s: %w", action, err)
	}
	if state.Of(game).In(state.UnderWay...) {
		err := tx.DeleteOvertakenVotes(ctx, store.DeleteOvertakenVotesParams{GameID: game.GameID, GameHasEnded: status.In(state.Ended...)})
		if err != nil {
			return err
		}
	}
	if status.In(state.Ended...) {
		return record.Settle(ctx, tx, game, status)
	}
	return nil
}
