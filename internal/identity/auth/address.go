package auth

import (
	"context"
	"errors"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/identity/account"
	"galaxy/internal/platform"
)

// Addresses moves accounts to other addresses.
type Addresses struct {
	env      platform.Env
	accounts *account.Service
	codes    codes
}

// NewAddresses returns the address service.
func NewAddresses(env platform.Env) *Addresses {
	return &Addresses{env, account.New(env), newCodes(env)}
}

// NewAddress is where an account is to move.
type NewAddress struct {
	Email string `json:"email"`
}

// move is a change of address that has been asked for.
type move struct {
	account.Account
	to string
}

func (a *Addresses) plan(ctx context.Context, userID uuid.UUID, in NewAddress) (m move, err error) {
	if m.to, err = readAddress(in.Email); err == nil {
		m.Account, err = a.accounts.Read(ctx, a.env.DB.Queries, userID)
	}
	return m, err
}

// hold locks both addresses and then the account, in the order of a sign-in.
func (a *Addresses) hold(ctx context.Context, tx *db.Tx, m move) error {
	if err := errors.Join(tx.LockAddress(ctx, min(m.Email, m.to)), tx.LockAddress(ctx, max(m.Email, m.to))); err != nil {
		return err
	}
	held, err := a.accounts.Hold(ctx, tx, m.UserID)
	if err != nil {
		return err
	} else if held.Email != m.Email {
		return apperr.Conflict.Because("address_just_changed", "the account's address has just changed")
	}
	return refuseBlocked(ctx, tx, m.to)
}

// Assignment is an admin's word for a user's new address.
type Assignment struct {
	account.Ref
	NewAddress
	SignOut bool `json:"sign_out,omitempty" doc:"Also revoke every device and single sign-on identity, for when the old mailbox is in the wrong hands."`
}

// Assign moves any account, and tells the old address.
func (a *Addresses) Assign(ctx context.Context, who actor.Actor, in Assignment) (account.Account, error) {
	m, err := a.plan(ctx, in.UserID, in.NewAddress)
	if err != nil {
		return account.Account{}, err
	}
	return db.Get(ctx, a.env.DB, func(tx *db.Tx) (account.Account, error) {
		moved, err := a.apply(ctx, tx, m)
		if err == nil && in.SignOut {
			err = errors.Join(tx.UnlinkIdentities(ctx, m.UserID), NewDevices(a.env).RevokeAll(ctx, tx, m.UserID, Cause{ByAddressChange, who, "address changed"}))
		}
		if err == nil && m.to != m.Email {
			err = a.codes.emails.EnqueueAddressChanged(ctx, tx, m.UserID, m.PreferredLanguage, m.Email, m.to)
		}
		return moved, err
	})
}

func (a *Addresses) apply(ctx context.Context, tx *db.Tx, m move) (account.Account, error) {
	if err := a.hold(ctx, tx, m); err != nil {
		return account.Account{}, err
	}
	if holder, err := tx.FindLiveAccountByEmail(ctx, m.to); err == nil && holder.UserID != m.UserID {
		return account.Account{}, apperr.Conflict.Because("address_taken", "email: another account has this address")
	} else if err != nil && !db.IsNotFound(err) {
		return account.Account{}, err
	}
	// A link opens the account that its address had when it was made, and no other.
	for _, address := range []string{m.Email, m.to} {
		if err := tx.RevokeSignInLinksOfAddress(ctx, store.RevokeSignInLinksOfAddressParams{Email: address, Now: a.env.Now()}); err != nil {
			return account.Account{}, err
		}
	}
	if err := tx.ChangeAddress(ctx, store.ChangeAddressParams{UserID: m.UserID, Email: m.to}); err != nil {
		return account.Account{}, err
	}
	if err := tx.RedirectUnsentNotices(ctx, store.RedirectUnsentNoticesParams{UserID: m.UserID, OldEmail: m.Email, Email: m.to}); err != nil {
		return account.Account{}, err
	}
	return a.accounts.Read(ctx, tx.Queries, m.UserID)
}
