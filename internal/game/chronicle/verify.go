package chronicle

import (
	"context"
	"errors"
	"fmt"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/engine/engineapi"
	"galaxy/engine/server"
)

// Verify replays a game from its seed and stored orders on this program's engine, and compares
// each snapshot with the stored one. It calls matched for each turn that is the same, and mends nothing.
func Verify(ctx context.Context, database *db.DB, gameID uuid.UUID, matched func(turn, last int32, hash string)) error {
	r, last, err := newReplay(ctx, database, gameID)
	if err != nil {
		return err
	}
	for turn := range last + 1 {
		err := r.advance(ctx, turn)
		if err == nil {
			err = r.compare(ctx)
		}
		if err != nil {
			return fmt.Errorf("turn %d: %w", turn, err)
		}
		matched(turn, last, r.outcome.Hash)
	}
	return nil
}

func (r *replay) compare(ctx context.Context) error {
	stored := r.stored
	if !stored.IsDifference && engineapi.Hash(stored.Snapshot) != stored.SnapshotHash {
		return errors.New("the stored snapshot is damaged")
	}
	// Saving it anew lets the same game match although another release compressed it differently.
	game, _, err := open(ctx, r.database, Turn{r.gameID, stored.Turn})
	switch {
	case err == nil && engineapi.Hash(game.Snapshot()) == r.outcome.Hash:
		return nil
	case stored.EngineVersion != server.Version:
		return fmt.Errorf("the replay differs, but the turn was played by engine %s and this is %s; verify with that release",
			stored.EngineVersion, server.Version)
	case err != nil:
		return err
	default:
		return fmt.Errorf("the replay gives snapshot %s, but %s is stored", r.outcome.Hash, stored.SnapshotHash)
	}
}
