package wake

import (
	"context"
	"fmt"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/logging"
)

// RequestAll is Request for any number of targets, in one statement.
func RequestAll(ctx context.Context, tx *db.Tx, targets []Target) error {
	rows := make([]store.InsertOutboxRowsParams, len(targets))
	for i, target := range targets {
		rows[i] = store.InsertOutboxRowsParams{
			Kind: string(target.Kind), SubjectID: target.ID, Language: target.Language,
			RequestID: logging.RequestID(ctx), Priority: specs[target.Kind].priority,
		}
	}
	if _, err := tx.InsertOutboxRows(ctx, rows); err != nil {
		return fmt.Errorf("request %d workflows: %w", len(targets), err)
	}
	return nil
}
