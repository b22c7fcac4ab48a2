package auth

import (
	"context"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/paging"
	"galaxy/internal/identity/account"
	"galaxy/internal/platform/outbox"
	"galaxy/internal/platform/wake"
	"galaxy/wire/bus"
)

// ActorKind says in the ledger what kind of act revoked a device.
type ActorKind string

// The kinds of act.
const (
	ByUser          ActorKind = "user"
	ByDeviceLimit   ActorKind = "device_limit"
	ByAddressChange ActorKind = "admin_email_change"
	BySanction      ActorKind = "admin_sanction"
	ByAdminDeletion ActorKind = "soft_delete_admin"
	BySelfDeletion  ActorKind = "soft_delete_user"
)

// Cause is who revoked a device, and why.
type Cause struct {
	Kind   ActorKind
	Who    actor.Actor
	Reason string
}

// Revoke signs out one of the caller's devices. Another user's device looks like a missing one.
func (d *Devices) Revoke(ctx context.Context, who actor.Actor, in SessionRef) error {
	return d.env.DB.InTx(ctx, func(tx *db.Tx) error {
		row, err := tx.GetDeviceSession(ctx, in.DeviceSessionID)
		if db.IsNotFound(err) || (err == nil && row.UserID != who.UserID) {
			return errNoSuchSession
		} else if err != nil {
			return err
		}
		return d.revoke(ctx, tx, []store.DeviceSession{row}, Cause{ByUser, who, "signed out"})
	})
}

// RevokeMine signs the caller out everywhere.
func (d *Devices) RevokeMine(ctx context.Context, who actor.Actor) error {
	return d.env.DB.InTx(ctx, func(tx *db.Tx) error {
		return d.RevokeAll(ctx, tx, who.UserID, Cause{ByUser, who, "signed out everywhere"})
	})
}

// RevokeAll signs a user out everywhere as part of tx, and takes back the links that would sign them in.
func (d *Devices) RevokeAll(ctx context.Context, tx *db.Tx, userID uuid.UUID, cause Cause) error {
	if err := tx.RevokeSignInLinksOfUser(ctx, store.RevokeSignInLinksOfUserParams{UserID: userID, Now: d.env.Now()}); err != nil {
		return err
	}
	active, err := tx.ListActiveDeviceSessions(ctx, userID)
	if err != nil {
		return err
	}
	return d.revoke(ctx, tx, active, cause)
}

// makeRoom keeps the number of devices bounded without ever locking their owner out.
func (d *Devices) makeRoom(ctx context.Context, tx *db.Tx, userID uuid.UUID) error {
	active, err := tx.ListActiveDeviceSessions(ctx, userID)
	kept := int(d.env.Config.Identity.MaxDevices) - 1
	if err != nil || len(active) <= kept {
		return err
	}
	return d.revoke(ctx, tx, active[kept:], Cause{ByDeviceLimit, actor.Actor{UserID: userID}, "unused for longest when another device signed in"})
}

func (d *Devices) revoke(ctx context.Context, tx *db.Tx, sessions []store.DeviceSession, cause Cause) error {
	entry := store.RevokeDeviceSessionsParams{ActorKind: string(cause.Kind), Reason: cause.Reason, Now: d.env.Now()}
	if cause.Who.IsAdmin() {
		entry.ActorUsername = &cause.Who.AdminName
	} else {
		entry.ActorUserID = &cause.Who.UserID
	}
	for _, session := range sessions {
		entry.Ids = append(entry.Ids, session.DeviceSessionID)
	}
	revoked, err := tx.RevokeDeviceSessions(ctx, entry)
	if err != nil || len(revoked) == 0 {
		return err
	}
	if err := tx.EndWebPushSubscriptions(ctx, revoked); err != nil {
		return err
	}
	// The outbox says it again, in case this process dies between its commit and its announcement.
	if err := outbox.RequestAll(ctx, tx, wake.Revocation.ForEach(revoked)); err != nil {
		return err
	}
	d.env.Announce(tx, bus.Message{RevokedSessions: revoked})
	return nil
}

// Revocation is a line of the ledger.
type Revocation struct {
	RevocationID    uuid.UUID  `json:"revocation_id"`
	DeviceSessionID uuid.UUID  `json:"device_session_id"`
	UserID          uuid.UUID  `json:"user_id"`
	ActorKind       string     `json:"actor_kind" enum:"user,device_limit,admin_sanction,soft_delete_admin,soft_delete_user,admin_email_change"`
	ActorUserID     *uuid.UUID `json:"actor_user_id,omitempty"`
	ActorUsername   *string    `json:"actor_username,omitempty"`
	Reason          string     `json:"reason"`
	RevokedAt       time.Time  `json:"revoked_at"`
}

// LedgerRequest asks for one user's revocations.
type LedgerRequest struct {
	account.Ref
	paging.Request
}

// Ledger lists a user's revocations, newest first.
func (d *Devices) Ledger(ctx context.Context, who actor.Actor, in LedgerRequest) (paging.List[Revocation], error) {
	window, err := in.Descending()
	if err == nil {
		_, err = account.New(d.env).Get(ctx, who, in.Ref)
	}
	if err != nil {
		return paging.List[Revocation]{}, err
	}
	rows, err := d.env.DB.ListRevocations(ctx, store.ListRevocationsParams{
		UserID: in.UserID, BeforeTime: window.Time, BeforeID: window.ID, FetchCount: window.Fetch,
	})
	return paging.Page(window, rows,
		func(row store.SessionRevocation) Revocation { return Revocation(row) },
		func(row store.SessionRevocation) paging.Key {
			return paging.Key{Time: row.RevokedAt, ID: row.RevocationID}
		}), err
}
