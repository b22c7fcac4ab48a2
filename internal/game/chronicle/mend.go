package chronicle

import (
	"context"
	"errors"
	"fmt"

	"galaxy/db/store"
	"galaxy/engine"
	"galaxy/engine/engineapi"
)

// mend plays a damaged turn again from the last one that opens, and stores it whole if that gives its hash.
func (s *Service) mend(ctx context.Context, at Turn, damage error) (*engine.Game, engineapi.Outcome, error) {
	r, err := s.replayUpTo(ctx, at)
	if err == nil && r.outcome.Hash != r.stored.SnapshotHash {
		err = errors.New("its orders give another snapshot")
	}
	if err != nil {
		return nil, engineapi.Outcome{}, fmt.Errorf("turn %d: %w, and could not be played again: %w", at.Turn, damage, err)
	}
	err = s.env.DB.MendTurn(ctx, store.MendTurnParams{GameID: at.GameID, Turn: at.Turn, Snapshot: r.outcome.Snapshot, Results: r.outcome.Results})
	s.env.Log.ErrorContext(ctx, "a damaged turn was played again from its orders; check the disk, and run galaxy verify --all",
		"game_id", at.GameID, "turn", at.Turn, "damage", damage, "stored", err == nil)
	game, err := r.engine.Game(r.outcome.Hash)
	return game, r.outcome, err
}

func (s *Service) replayUpTo(ctx context.Context, at Turn) (*replay, error) {
	r, _, err := newReplay(ctx, s.env.DB, at.GameID)
	if err != nil {
		return nil, err
	}
	next := at.Turn
	for ; next > 0; next-- {
		game, hash, err := open(ctx, s.env.DB, Turn{at.GameID, next - 1})
		if err == nil {
			r.engine.Keep(hash, game)
			r.outcome.Hash = hash
			break
		} else if !errors.Is(err, ErrDamaged) {
			return nil, err
		}
	}
	for ; next <= at.Turn; next++ {
		if err := r.advance(ctx, next); err != nil {
			return nil, err
		}
	}
	return r, nil
}
