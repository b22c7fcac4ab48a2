package lobby

import (
	"context"

	"github.com/google/uuid"

	"galaxy/db/store"
)

const newcomerReliability = 80

// reliabilityOf is the percentage that min_reliability is held against.
func reliabilityOf(context.Context, *store.Queries, uuid.UUID) (int32, error) {
	return newcomerReliability, nil
}
