// Package removal deletes, blocks and unblocks accounts. The request marks the account and signs it out;
// the remove-user workflow then takes it out of the lobby, step by step, until nothing is left.
package removal

import (
	"context"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/base/text"
	"galaxy/internal/identity/account"
	"galaxy/internal/identity/auth"
	"galaxy/internal/platform"
	"galaxy/internal/platform/outbox"
	"galaxy/internal/platform/wake"
)

const maxReasonLength = 500

// Service removes accounts.
type Service struct{ env platform.Env }

// New returns the removal service.
func New(env platform.Env) *Service { return &Service{env: env} }

// DeleteMine deletes the caller's account.
func (s *Service) DeleteMine(ctx context.Context, who actor.Actor) error {
	return s.delete(ctx, who.UserID, auth.Cause{Kind: auth.BySelfDeletion, Who: who, Reason: "account deleted"})
}

// Delete deletes any account, for an admin. Deleting it again changes nothing.
func (s *Service) Delete(ctx context.Context, who actor.Actor, in account.Ref) error {
	return s.delete(ctx, in.UserID, auth.Cause{Kind: auth.ByAdminDeletion, Who: who, Reason: "account deleted"})
}

func (s *Service) delete(ctx context.Context, userID uuid.UUID, cause auth.Cause) error {
	return s.env.DB.InTx(ctx, func(tx *db.Tx) error {
		row, err := account.Lock(ctx, tx, userID)
		if err != nil {
			return err
		}
		if err := tx.MarkAccountDeleted(ctx, store.MarkAccountDeletedParams{UserID: userID, Now: s.env.Now()}); err != nil {
			return err
		}
		if row.PermanentBlock {
			return s.forget(ctx, tx, userID) // The block has done the rest.
		}
		return s.begin(ctx, tx, userID, cause)
	})
}

// SanctionRequest applies a sanction.
type SanctionRequest struct {
	account.Ref
	SanctionCode string `json:"sanction_code" enum:"permanent_block"`
	Reason       string `json:"reason,omitempty" doc:"At most 500 characters."`
}

// Sanction blocks an account and its address. Blocking it again changes nothing.
func (s *Service) Sanction(ctx context.Context, who actor.Actor, in SanctionRequest) (account.Account, error) {
	reason, err := text.Line("reason", in.Reason, maxReasonLength)
	if err != nil {
		return account.Account{}, err
	}
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (account.Account, error) {
		if err := s.block(ctx, tx, in, auth.Cause{Kind: auth.BySanction, Who: who, Reason: reason}); err != nil {
			return account.Account{}, err
		}
		return account.New(s.env).Read(ctx, tx.Queries, in.UserID)
	})
}

func (s *Service) block(ctx context.Context, tx *db.Tx, in SanctionRequest, cause auth.Cause) error {
	row, err := account.Lock(ctx, tx, in.UserID)
	if err != nil || row.PermanentBlock {
		return err
	}
	if row.DeletedAt != nil {
		return apperr.Conflict.New("the account is deleted, and its address is no longer known")
	}
	if err := tx.MarkAccountBlocked(ctx, in.UserID); err != nil {
		return err
	}
	err = tx.InsertSanction(ctx, store.InsertSanctionParams{
		UserID: in.UserID, SanctionCode: in.SanctionCode, Reason: cause.Reason, AppliedBy: cause.Who.AdminName, AppliedAt: s.env.Now(),
	})
	if err != nil {
		return err
	}
	return s.begin(ctx, tx, in.UserID, cause)
}

// begin signs the user out and asks for the workflow. An account has one removal at a time.
func (s *Service) begin(ctx context.Context, tx *db.Tx, userID uuid.UUID, cause auth.Cause) error {
	if err := auth.NewDevices(s.env).RevokeAll(ctx, tx, userID, cause); err != nil {
		return err
	}
	begun, err := tx.InsertRemoval(ctx, store.InsertRemovalParams{UserID: userID, Blocked: cause.Kind == auth.BySanction, RequestedAt: s.env.Now()})
	if err != nil || begun == 0 {
		return err
	}
	return outbox.Request(ctx, tx, wake.RemoveUser.For(userID).Because(wake.AccountRemoved))
}
