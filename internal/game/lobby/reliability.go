package lobby

import (
	"context"

	"github.com/google/uuid"

	"galaxy/db/store"
	"galaxy/internal/game/record"
)

// A newcomer is welcome in most games, but a fresh account is no way into the strictest.
const newcomerReliability = 80

// reliabilityOf is the percentage that min_reliability is held against.
func reliabilityOf(ctx context.Context, q *store.Queries, userID uuid.UUID) (int32, error) {
	played, err := record.Of(ctx, q, userID)
	if played.Reliability == nil {
		return newcomerReliability, err
	}
	return *played.Reliability, err
}
