package activities

import (
	"context"

	"github.com/google/uuid"

	"galaxy/internal/platform/progress"
	"galaxy/internal/upkeep/erasure"
)

// Erasure deletes what an erased game has stored.
type Erasure struct {
	Erasures *erasure.Service
}

// EraseRows deletes some of a game's rows, and says what comes next.
func (e *Erasure) EraseRows(ctx context.Context, gameID uuid.UUID) (progress.Erasure, error) {
	ctx, stop := keepAlive(ctx)
	defer stop()
	return e.Erasures.Step(ctx, gameID)
}
