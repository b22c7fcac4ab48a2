package auth

import (
	"bytes"
	"context"
	"crypto/sha256"
	"strings"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/base/locale"
	"galaxy/internal/base/text"
	"galaxy/internal/identity/account"
)

var errDeadLink = apperr.Invalid("secret", "sign_in_link_dead", "the link is incomplete, has expired or was used; ask an admin for a new one")

// LinkSecret is the part of a sign-in link behind its #, which a browser sends to no server.
type LinkSecret struct {
	Secret string `json:"secret" doc:"What follows the # of the link, or the whole link."`
}

func (l LinkSecret) hash() []byte {
	hash := sha256.Sum256([]byte(strings.ToUpper(text.Token(l.Secret[strings.LastIndexByte(l.Secret, '#')+1:]))))
	return hash[:]
}

// LinkPreview says whose account a link opens.
type LinkPreview struct {
	Email string `json:"email"`
}

// PreviewLink lets the holder of a link see what it would do, without using it up.
func (s *SignIn) PreviewLink(ctx context.Context, _ actor.Actor, in LinkSecret) (LinkPreview, error) {
	link, err := findLink(ctx, s.env.DB.Queries, in)
	if err == nil && !isOpen(link, s.env.Now()) {
		return LinkPreview{}, errDeadLink
	}
	return LinkPreview{link.Email}, err
}

// LinkUse is a device that holds a sign-in link.
type LinkUse struct {
	LinkSecret
	NewDevice
	Locale string `json:"locale,omitempty" doc:"The language of a new account."`
}

// UseLink trades a sign-in link for a device session. After a lost answer, the same key gets the same session.
func (s *SignIn) UseLink(ctx context.Context, who actor.Actor, in LinkUse) (SessionRef, error) {
	newDevice, err := in.check()
	if err != nil {
		return SessionRef{}, err
	}
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (SessionRef, error) {
		link, err := holdLink(ctx, tx, in.LinkSecret)
		if err != nil {
			return SessionRef{}, err
		}
		if !isOpen(link, s.env.Now()) {
			return sessionOfLink(ctx, tx, link, newDevice)
		}
		userID, err := s.holdAccount(ctx, tx, visitor{Newcomer: account.Newcomer{
			Email: link.Email, Language: locale.Preferred(in.Locale, who.AcceptLanguage), TimeZone: newDevice.timeZone, Country: s.countryOf(who.IP),
		}})
		if err != nil {
			return SessionRef{}, err
		}
		session, err := s.openSession(ctx, tx, userID, newDevice)
		if err != nil {
			return SessionRef{}, err
		}
		used, err := tx.UseSignInLink(ctx, store.UseSignInLinkParams{
			LinkID: link.LinkID, UserID: &userID, UsedAt: new(s.env.Now()), DeviceSessionID: &session.DeviceSessionID,
		})
		if err == nil && used == 0 {
			return SessionRef{}, errDeadLink // It was revoked while the account's lock was awaited.
		}
		return session, err
	})
}

func findLink(ctx context.Context, q *store.Queries, secret LinkSecret) (store.SignInLink, error) {
	link, err := q.FindSignInLink(ctx, secret.hash())
	if db.IsNotFound(err) {
		return link, errDeadLink
	}
	return link, err
}

// holdLink reads a link under the lock of its address, so that two uses take turns.
func holdLink(ctx context.Context, tx *db.Tx, secret LinkSecret) (store.SignInLink, error) {
	link, err := findLink(ctx, tx.Queries, secret)
	if err != nil || link.Email == "" {
		return link, err
	}
	if err := tx.LockAddress(ctx, link.Email); err != nil {
		return link, err
	}
	return findLink(ctx, tx.Queries, secret)
}

func sessionOfLink(ctx context.Context, tx *db.Tx, link store.SignInLink, d device) (SessionRef, error) {
	if link.DeviceSessionID == nil {
		return SessionRef{}, errDeadLink
	}
	session, err := tx.GetDeviceSession(ctx, *link.DeviceSessionID)
	if err == nil && (session.Status != "active" || !bytes.Equal(session.ClientPublicKey, d.key)) {
		return SessionRef{}, errDeadLink
	}
	return SessionRef{session.DeviceSessionID}, err
}
