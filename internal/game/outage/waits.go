package outage

import (
	"context"
	"time"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/platform/wake"
)

// prolongWaits gives lost time back to what has no ledger: open votes, and listed games, which it returns to be woken.
func prolongWaits(ctx context.Context, tx *db.Tx, since, until time.Time) (wake.Targets, error) {
	postponed, err := tx.PostponeLostStarts(ctx, store.PostponeLostStartsParams{Since: since, Now: until})
	if err != nil {
		return nil, err
	}
	return wake.Listing.ForEach(postponed), tx.ProlongVotes(ctx, store.ProlongVotesParams{Since: since, Now: until})
}

// prolongWaitsAfterSilence leaves out the time that a maintenance will give back when it ends.
func prolongWaitsAfterSilence(ctx context.Context, tx *db.Tx, since, until time.Time) (wake.Targets, error) {
	maintenance, err := readMaintenance(ctx, tx.Queries)
	if maintenance.Enabled {
		until = *maintenance.Since
	}
	if err != nil || !until.After(since) {
		return nil, err
	}
	return prolongWaits(ctx, tx, since, until)
}
