package removal

import (
	"context"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/internal/game/record"
	"galaxy/internal/identity/account"
	"galaxy/internal/upkeep/moderation"
)

// forget erases what is stored about a deleted account. A blocked one keeps what tells who its user is, so that the block holds.
func (s *Service) forget(ctx context.Context, tx *db.Tx, userID uuid.UUID) error {
	row, err := account.Lock(ctx, tx, userID)
	if err != nil || row.DeletedAt == nil {
		return err
	}
	for _, erase := range []func(context.Context, uuid.UUID) error{
		tx.ForgetDeletedAccount,
		tx.ForgetNotices,
		tx.ForgetJournalsOfDeletedAccount,
		tx.ForgetVacationsOfDeletedAccount,
	} {
		if err := erase(ctx, userID); err != nil {
			return err
		}
	}
	if err := record.Forget(ctx, tx, userID); err != nil {
		return err
	}
	return moderation.New(s.env).Forget(ctx, tx, userID)
}
