package window

import (
	"context"

	"galaxy/internal/game/outage"
	"galaxy/internal/game/story"
)

// isKeptByMaintenance asks the database only about a turn that has a cause to run.
func (w watch) isKeptByMaintenance(ctx context.Context) (bool, error) {
	if !w.game.Forced && !IsReady(w.game, w.seats) && w.now.Before(w.turn.Deadline) {
		return false, nil
	}
	return outage.InMaintenance(ctx, w.tx.Queries)
}

// sitOutMaintenance keeps the turn open. The end of the maintenance wakes the game.
func (w watch) sitOutMaintenance(ctx context.Context) (story.Look, error) {
	if w.now.Before(w.turn.Deadline) {
		look, err := w.remind(ctx)
		look.Reason = story.Maintenance
		return look, err
	}
	w.game.Held = true
	return w.look(story.Held, outageRecheck, story.Maintenance), w.game.Save(ctx, w.tx)
}
