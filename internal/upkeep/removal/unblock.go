package removal

import (
	"context"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/game/lobby"
	"galaxy/internal/identity/account"
)

// Unblock lets a blocked account sign in again. What its removal took stays taken, and an account
// that was also deleted is now forgotten. For an account that is not blocked it changes nothing.
func (s *Service) Unblock(ctx context.Context, _ actor.Actor, in account.Ref) (account.Account, error) {
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (account.Account, error) {
		row, err := account.Lock(ctx, tx, in.UserID)
		if err == nil && row.PermanentBlock {
			err = s.lift(ctx, tx, in.UserID)
		}
		if err != nil {
			return account.Account{}, err
		}
		return account.New(s.env).Read(ctx, tx.Queries, in.UserID)
	})
}

// lift waits for the removal to end, since its remaining steps would take what the player gains next.
func (s *Service) lift(ctx context.Context, tx *db.Tx, userID uuid.UUID) error {
	removal, err := tx.GetRemoval(ctx, userID)
	if err != nil {
		return err
	}
	if removal.CompletedAt == nil {
		return apperr.Conflict.New("the block is still being carried out; try again in a few seconds, or see the workflow remove-user/%s", userID)
	}
	if err := tx.UnblockAccount(ctx, userID); err != nil {
		return err
	}
	if err := lobby.New(s.env).WithdrawRemovalNotice(ctx, tx, userID); err != nil {
		return err
	}
	return s.forget(ctx, tx, userID)
}
