package chronicle

import (
	"context"
	"fmt"
	"slices"

	"github.com/google/uuid"

	"galaxy/db/store"
	"galaxy/engine/engineapi"
	"galaxy/engine/server"
)

// Battle returns the JSON of a battle, and the races that saw it.
func (s *Service) Battle(ctx context.Context, at Turn, id uuid.UUID) (battle []byte, witnesses []int, err error) {
	stored, err := s.env.DB.GetBattle(ctx, store.GetBattleParams{GameID: at.GameID, Turn: at.Turn, BattleID: id})
	if err != nil {
		return nil, nil, err
	}
	if battle, witnesses, err = openBattle(stored, id); err == nil {
		return battle, witnesses, nil
	}
	damage := fmt.Errorf("%w: %w", ErrDamaged, err)
	_, outcome, err := s.mend(ctx, at, damage)
	if err != nil {
		return nil, nil, err
	}
	for _, bundle := range outcome.Bundles {
		if slices.Contains(bundle.IDs, id) {
			return server.OpenBattle(bundle, id)
		}
	}
	return nil, nil, damage
}

func openBattle(stored store.GetBattleRow, id uuid.UUID) (battle []byte, witnesses []int, err error) {
	if stored.BundledIds != nil {
		return server.OpenBattle(engineapi.Bundle{IDs: stored.BundledIds, Packed: stored.Report}, id)
	}
	for _, race := range stored.Witnesses {
		witnesses = append(witnesses, int(race))
	}
	battle, err = engineapi.Decompress(stored.Report)
	return battle, witnesses, err
}

// StoreBundles keeps the battles of a compact turn.
func StoreBundles(ctx context.Context, q *store.Queries, at Turn, bundles []engineapi.Bundle) error {
	for _, bundle := range bundles {
		err := q.InsertBattleBundle(ctx, store.InsertBattleBundleParams{GameID: at.GameID, Turn: at.Turn, Ids: bundle.IDs, Bundle: bundle.Packed})
		if err != nil {
			return err
		}
	}
	return nil
}
