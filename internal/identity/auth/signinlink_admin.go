package auth

import (
	"cmp"
	"context"
	"crypto/rand"
	"strings"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/base/paging"
	"galaxy/internal/platform/logging"
)

const (
	defaultLinkHours = 72
	maxLinkHours     = 30 * 24
)

// NewSignInLink asks for a link.
type NewSignInLink struct {
	Email string `json:"email" doc:"The account's address. Nothing is mailed to it, and a new one gets an account when the link is used."`
	Hours *int   `json:"hours,omitempty" doc:"How long the link works, from 1 to 720. The default is 72."`
}

// SignInLink signs one device in on an admin's word.
type SignInLink struct {
	LinkID          uuid.UUID  `json:"link_id"`
	URL             string     `json:"url,omitempty" doc:"Shown only once, to whoever makes the link."`
	Status          string     `json:"status" enum:"open,used,revoked,expired"`
	Email           string     `json:"email,omitempty" doc:"Present while the link is open."`
	UserID          *uuid.UUID `json:"user_id,omitempty" doc:"Absent while the address has no account."`
	CreatedBy       string     `json:"created_by"`
	RequestID       string     `json:"request_id" doc:"That of its entry in the audit log."`
	CreatedAt       time.Time  `json:"created_at"`
	ExpiresAt       time.Time  `json:"expires_at"`
	UsedAt          *time.Time `json:"used_at,omitempty"`
	DeviceSessionID *uuid.UUID `json:"device_session_id,omitempty" doc:"The device that used it."`
}

// IssueLink makes a sign-in link, which replaces any earlier one of its address.
func (s *SignIn) IssueLink(ctx context.Context, who actor.Actor, in NewSignInLink) (SignInLink, error) {
	to, err := readAddress(in.Email)
	if err != nil {
		return SignInLink{}, err
	}
	hours := *cmp.Or(in.Hours, new(defaultLinkHours))
	if hours < 1 || hours > maxLinkHours {
		return SignInLink{}, apperr.Field("hours", "must be from 1 to %d", maxLinkHours)
	}
	now, secret := s.env.Now(), LinkSecret{rand.Text()}
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (SignInLink, error) {
		userID, err := s.clearAddress(ctx, tx, to)
		if err != nil {
			return SignInLink{}, err
		}
		row, err := tx.InsertSignInLink(ctx, store.InsertSignInLinkParams{
			LinkID: uuid.New(), SecretHash: secret.hash(), Email: to, UserID: userID, CreatedBy: who.AdminName,
			RequestID: logging.RequestID(ctx), CreatedAt: now, ExpiresAt: now.Add(time.Duration(hours) * time.Hour),
		})
		link := s.linkOf(row)
		link.URL = strings.TrimRight(s.env.Config.PublicURL, "/") + "/auth/link#" + secret.Secret
		return link, err
	})
}

// clearAddress readies an address for a new link, and returns its account if it has one.
func (s *SignIn) clearAddress(ctx context.Context, tx *db.Tx, address string) (*uuid.UUID, error) {
	if err := tx.LockAddress(ctx, address); err != nil {
		return nil, err
	}
	if err := refuseBlocked(ctx, tx, address); err != nil {
		return nil, err
	}
	if err := tx.RevokeSignInLinksOfAddress(ctx, store.RevokeSignInLinksOfAddressParams{Email: address, Now: s.env.Now()}); err != nil {
		return nil, err
	}
	holder, err := tx.FindLiveAccountByEmail(ctx, address)
	if db.IsNotFound(err) {
		return nil, nil
	}
	return &holder.UserID, err
}

// SignInLinkRef names a link.
type SignInLinkRef struct {
	LinkID uuid.UUID `json:"link_id"`
}

// RevokeLink takes a link back. One that is no longer open stays as it is.
func (s *SignIn) RevokeLink(ctx context.Context, _ actor.Actor, in SignInLinkRef) (SignInLink, error) {
	row, err := s.env.DB.RevokeSignInLink(ctx, store.RevokeSignInLinkParams{LinkID: in.LinkID, Now: s.env.Now()})
	if db.IsNotFound(err) {
		return SignInLink{}, apperr.NotFound.New("there is no such sign-in link")
	}
	return s.linkOf(row), err
}

// Links lists every link that was ever made, newest first.
func (s *SignIn) Links(ctx context.Context, _ actor.Actor, in paging.Request) (paging.List[SignInLink], error) {
	window, err := in.Descending()
	if err != nil {
		return paging.List[SignInLink]{}, err
	}
	rows, err := s.env.DB.ListSignInLinks(ctx, store.ListSignInLinksParams{BeforeTime: window.Time, BeforeID: window.ID, FetchCount: window.Fetch})
	return paging.Page(window, rows, s.linkOf, func(row store.SignInLink) paging.Key {
		return paging.Key{Time: row.CreatedAt, ID: row.LinkID}
	}), err
}

func (s *SignIn) linkOf(row store.SignInLink) SignInLink {
	link := SignInLink{
		LinkID: row.LinkID, UserID: row.UserID, CreatedBy: row.CreatedBy, RequestID: row.RequestID,
		CreatedAt: row.CreatedAt, ExpiresAt: row.ExpiresAt, UsedAt: row.UsedAt, DeviceSessionID: row.DeviceSessionID,
	}
	switch {
	case isOpen(row, s.env.Now()):
		link.Status, link.Email = "open", row.Email
	case row.UsedAt != nil:
		link.Status = "used"
	case row.RevokedAt != nil:
		link.Status = "revoked"
	default:
		link.Status = "expired"
	}
	return link
}

func isOpen(link store.SignInLink, now time.Time) bool {
	return link.Email != "" && link.ExpiresAt.After(now)
}
