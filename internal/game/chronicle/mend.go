package chronicle

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/engine"
	"galaxy/engine/engineapi"
)

var (
	errOtherSnapshot = errors.New("its orders give another snapshot")
	errMissing       = errors.New("it is missing from the database")
	errBadOrder      = errors.New("a stored order is damaged")
	// lasting are the failures of a replay that no retry helps. Any other is the database's.
	lasting = []error{errOtherSnapshot, errMissing, errBadOrder, engineapi.ErrBadRequest}
)

// mend plays a damaged turn again from the last one that opens, and stores it whole if that gives its hash.
func (s *Service) mend(ctx context.Context, at Turn, damage error) (*engine.Game, engineapi.Outcome, error) {
	r, err := s.replayUpTo(ctx, at)
	if err == nil && r.outcome.Hash != r.stored.SnapshotHash {
		err = errOtherSnapshot
	}
	if slices.ContainsFunc(lasting, func(target error) bool { return errors.Is(err, target) }) {
		err = fmt.Errorf("turn %d: %w, and cannot be played again: %w", at.Turn, damage, err)
	}
	if err != nil {
		return nil, engineapi.Outcome{}, err
	}
	err = s.env.DB.InTx(ctx, func(tx *db.Tx) error { return storeAnew(ctx, tx, at, r.outcome) })
	s.env.Log.ErrorContext(ctx, "a damaged turn was played again from its orders; check the disk, and run galaxy verify --all",
		"game_id", at.GameID, "turn", at.Turn, "damage", damage, "stored", err == nil)
	game, err := r.engine.Game(r.outcome.Hash)
	return game, r.outcome, err
}

// storeAnew takes the turn's row first, so that two readers mend it one after the other.
func storeAnew(ctx context.Context, tx *db.Tx, at Turn, outcome engineapi.Outcome) error {
	err := tx.MendTurn(ctx, store.MendTurnParams{GameID: at.GameID, Turn: at.Turn, Snapshot: outcome.Snapshot, Results: outcome.Results})
	if err != nil {
		return err
	}
	if err := tx.DeleteBattlesOfTurn(ctx, store.DeleteBattlesOfTurnParams(at)); err != nil {
		return err
	}
	return StoreBundles(ctx, tx.Queries, at, outcome.Bundles)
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
