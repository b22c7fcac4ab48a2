package lobby

import (
	"cmp"
	"context"
	"strings"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/base/text"
	"galaxy/internal/game/racename"
	"galaxy/internal/game/state"
	"galaxy/internal/identity/account"
)

// InviteKey finds an invite by one of its two fields.
type InviteKey struct {
	Code     string     `json:"code,omitempty"      doc:"The code, or the whole invite link."`
	InviteID *uuid.UUID `json:"invite_id,omitempty" doc:"Enough for an invite that is addressed to the caller."`
}

// Redemption accepts an invite.
type Redemption struct {
	InviteKey
	RaceName string `json:"race_name,omitempty" doc:"Required, except with an invite to a seat: that race keeps its name."`
}

// PreviewInvite shows an invite to someone who holds it, without using it up.
func (s *Service) PreviewInvite(ctx context.Context, who actor.Actor, in InviteKey) (Invite, error) {
	invite, err := findInvite(ctx, s.env.DB.Queries, who, in)
	if err != nil {
		return Invite{}, err
	}
	return s.viewInvite(ctx, s.env.DB.Queries, who, invite.InviteID)
}

// Redeem makes the caller a member, and counts a use of the invite. A refusal leaves it as it was.
func (s *Service) Redeem(ctx context.Context, who actor.Actor, in Redemption) (Membership, error) {
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (Membership, error) {
		user, err := s.accounts.Hold(ctx, tx, who.UserID)
		if err != nil {
			return Membership{}, err
		}
		invite, err := findInvite(ctx, tx.Queries, who, in.InviteKey)
		if err != nil {
			return Membership{}, err
		}
		game, err := lockGame(ctx, tx, invite.GameID)
		if err != nil {
			return Membership{}, err
		}
		if err := s.useInvite(ctx, tx, invite.InviteID, user.UserID); err != nil {
			return Membership{}, err
		}
		membership, err := s.admit(ctx, tx, game, user, invite, in.RaceName)
		if err != nil {
			return Membership{}, err
		}
		superseded := func(other store.Invite) bool {
			return valueOf(other.InvitedUserID) == user.UserID || (invite.Seat != nil && offers(*invite.Seat)(other))
		}
		if err := s.revokeInvites(ctx, tx, game, superseded); err != nil {
			return Membership{}, err
		}
		return membership, s.Hint(ctx, tx, game.GameID)
	})
}

func (s *Service) useInvite(ctx context.Context, tx *db.Tx, id, userID uuid.UUID) error {
	invite, err := s.lockPendingInvite(ctx, tx, id)
	if err != nil {
		return err
	}
	// Or the owner could remove nobody who had the link, short of taking it from all the others.
	if invite.MaxUses > 1 {
		if err := mustNotBeDismissed(ctx, tx, invite.GameID, userID); err != nil {
			return err
		}
	}
	usedUp, err := tx.CountUseOfInvite(ctx, id)
	if err != nil || !usedUp {
		return err
	}
	return s.closeInvite(ctx, tx, id, inviteRedeemed)
}

func (s *Service) admit(ctx context.Context, tx *db.Tx, game store.Game, user account.Account, invite store.Invite, raceName string) (Membership, error) {
	if invite.Seat != nil {
		return s.takeOver(ctx, tx, game, user, *invite.Seat, invite.InviterUserID)
	}
	if err := state.Of(game).Require("joining", state.Enrolling...); err != nil {
		return Membership{}, err
	}
	name, err := racename.Parse(raceName)
	if err != nil {
		return Membership{}, err
	}
	return s.enrol(ctx, tx, game, user, name)
}

// findInvite answers alike for an invite that does not exist and one that is not the caller's.
func findInvite(ctx context.Context, q *store.Queries, who actor.Actor, key InviteKey) (invite store.Invite, err error) {
	code := pasted(key.Code)
	switch {
	case code != "":
		invite, err = q.FindInviteByCode(ctx, hashOfCode(code))
	case key.InviteID != nil:
		invite, err = q.GetInvite(ctx, *key.InviteID)
	default:
		return invite, apperr.Invalid("code", "no_such_invite", "is required, unless invite_id is given")
	}
	if err != nil && !db.IsNotFound(err) {
		return invite, err
	}
	addressed, bearer := valueOf(invite.InvitedUserID) == who.UserID, invite.InvitedUserID == nil && code != ""
	if err != nil || (!addressed && !bearer) {
		return store.Invite{}, errNoSuchInvite
	}
	return invite, nil
}

// pasted reads a code or a handle out of whatever came with it. Text that holds none is kept, and finds nothing.
func pasted(typed string) string {
	return strings.ToLower(cmp.Or(text.Token(typed), strings.TrimSpace(typed)))
}
