package lobby

import (
	"context"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/identity/budget"
	"galaxy/internal/platform/allowance"
)

// Erasing a game gives its bytes back, but not the events and workflows that it caused. Those are
// bounded by the rate of changes.
const (
	changesAtOnce = 1200
	changeEvery   = 10 * time.Second
)

// pay counts a player's change against their budgets, or refuses it. Their account must be held.
// What undoes or ends something is paid for by what began it, and so is never refused.
func (s *Service) pay(ctx context.Context, tx *db.Tx, who actor.Actor, gameID uuid.UUID, bytes int64) error {
	if who.IsAdmin() {
		return nil
	}
	changes := allowance.Bucket{Kind: "lobby-changes", Count: changesAtOnce, Period: changesAtOnce * changeEvery, UserID: who.UserID}
	tooMany := apperr.RateLimited.Because("too_many_changes", "you have changed your games {count} times in a short while; wait {wait_seconds} between changes",
		changesAtOnce, changeEvery)
	if err := changes.TakeOr(ctx, tx.Queries, s.env.Now(), tooMany); err != nil {
		return err
	}
	return s.budgets.Spend(ctx, tx, who.UserID, gameID, bytes)
}

// PayForNotices counts against a player's budgets a change of which all members are told that many times.
func (s *Service) PayForNotices(ctx context.Context, tx *db.Tx, who actor.Actor, gameID uuid.UUID, notices int64) error {
	members, err := tx.CountActiveMemberships(ctx, gameID)
	if err != nil {
		return err
	}
	return s.pay(ctx, tx, who, gameID, notices*budget.OfNotice(int(members)))
}

// payForInvite covers the invite, and each guest's coming and going.
func (s *Service) payForInvite(ctx context.Context, tx *db.Tx, who actor.Actor, invite store.InsertInviteParams) error {
	if invite.InvitedUserID != nil {
		if err := s.notices.MustHaveMailLeft(ctx, tx, who.UserID); err != nil {
			return err
		}
	}
	members, err := tx.CountActiveMemberships(ctx, invite.GameID)
	if err != nil {
		return err
	}
	guests := int64(invite.MaxUses)
	return s.pay(ctx, tx, who, invite.GameID, (1+2*guests)*budget.OfNotice(int(members)+int(guests/2)))
}

// AdmitOwnerOrAdmin locks a game for a change that its owner or any admin may make, and of which
// the members are told.
func (s *Service) AdmitOwnerOrAdmin(ctx context.Context, tx *db.Tx, who actor.Actor, gameID uuid.UUID) error {
	if _, err := s.lockAsOwnerOrAdmin(ctx, tx, who, gameID); err != nil {
		return err
	}
	return s.PayForNotices(ctx, tx, who, gameID, 1)
}
