package auth

import (
	"context"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/apperr"
	"galaxy/internal/identity/account"
	"galaxy/internal/platform/config"
)

// Both are given only for an address that the caller has just proven, so they tell a stranger nothing.
var (
	errInviteNeeded = apperr.Forbidden.Because("sign_up_closed", "invite_code: this server takes new players only by invitation; "+
		"sign in from a game's invite link, or ask an admin for a sign-in link")
	errInviteSpent = apperr.Forbidden.Because("sign_up_invite_spent", "invite_code: this invite admits no more new players; ask for another")
)

// Invitation is a newcomer's way into a closed server.
type Invitation struct {
	InviteCode string `json:"invite_code,omitempty" doc:"A game's invite, as a code or a link. A new address needs it if sign-up is by invitation. It can still be redeemed afterwards."`
}

// InviteCheck counts one new account against a game's invite, and reports whether the invite allows that.
type InviteCheck func(ctx context.Context, tx *db.Tx, code string) (bool, error)

// visitor is someone who has proven an address.
type visitor struct {
	account.Newcomer
	Invitation
}

// admit refuses a new address on a closed server, unless an admin's link or an invite speaks for it.
func (s *SignIn) admit(ctx context.Context, tx *db.Tx, v visitor) error {
	if s.env.Config.Identity.SignUp != config.SignUpInvited {
		return nil
	}
	if err := tx.LockAddress(ctx, v.Email); err != nil {
		return err
	}
	if _, err := tx.FindLiveAccountByEmail(ctx, v.Email); !db.IsNotFound(err) {
		return err
	}
	switch expected, err := tx.HasOpenSignInLink(ctx, store.HasOpenSignInLinkParams{Email: v.Email, Now: s.env.Now()}); {
	case err != nil || expected:
		return err
	case v.InviteCode == "":
		return errInviteNeeded
	}
	invited, err := s.checkInvite(ctx, tx, v.InviteCode)
	if err == nil && !invited {
		return errInviteSpent
	}
	return err
}
