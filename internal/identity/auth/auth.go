// Package auth signs players in, by e-mail code, by an admin's link or through an OpenID Connect
// provider, and keeps the device sessions that result.
package auth

import (
	"context"
	"crypto/ed25519"
	"encoding/base64"
	"errors"
	"net/netip"
	"strings"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/apperr"
	"galaxy/internal/base/locale"
	"galaxy/internal/base/text"
	"galaxy/internal/identity/account"
	"galaxy/internal/platform"
)

const maxDeviceNameLength = 80

// SignIn turns a proof of identity into a device session.
type SignIn struct {
	env         platform.Env
	accounts    *account.Service
	devices     *Devices
	codes       codes
	provider    *provider
	countryOf   func(netip.Addr) string
	checkInvite InviteCheck
}

// NewSignIn returns the sign-in service. countryOf gives a new account its declared country.
func NewSignIn(env platform.Env, countryOf func(netip.Addr) string, checkInvite InviteCheck) *SignIn {
	return &SignIn{
		env: env, accounts: account.New(env), devices: NewDevices(env), codes: newCodes(env),
		provider: newProvider(env), countryOf: countryOf, checkInvite: checkInvite,
	}
}

// DeviceKey is the public half of a device's key.
type DeviceKey struct {
	ClientPublicKey string `json:"client_public_key" doc:"Base64 of a 32-byte Ed25519 public key."`
}

// decode takes either alphabet of base64, padded or not.
func (k DeviceKey) decode() ([]byte, error) {
	standard := strings.NewReplacer("-", "+", "_", "/", "=", "").Replace(strings.TrimSpace(k.ClientPublicKey))
	key, err := base64.RawStdEncoding.DecodeString(standard)
	if err != nil || len(key) != ed25519.PublicKeySize {
		return nil, apperr.Invalid("client_public_key", "bad_device_key", "must be base64 of a {bytes}-byte Ed25519 public key", ed25519.PublicKeySize)
	}
	return key, nil
}

// NewDevice is what a client says of itself when it signs in.
type NewDevice struct {
	DeviceKey
	TimeZone   string `json:"time_zone,omitempty"   doc:"The IANA zone of a new account. An unknown one is stored as UTC."`
	DeviceName string `json:"device_name,omitempty" doc:"Shown in the list of devices, such as Firefox on Android. At most 80 characters."`
}

type device struct {
	key            []byte
	name, timeZone string
}

func (d NewDevice) check() (checked device, err error) {
	if checked.key, err = d.decode(); err != nil {
		return checked, err
	}
	checked.timeZone = time.UTC.String()
	if zone, err := locale.Zone(d.TimeZone); err == nil {
		checked.timeZone = zone.String()
	}
	checked.name, err = text.Line("device_name", d.DeviceName, maxDeviceNameLength)
	return checked, err
}

// SessionRef names a device session.
type SessionRef struct {
	DeviceSessionID uuid.UUID `json:"device_session_id"`
}

// openSession signs a device in to an account that tx holds.
func (s *SignIn) openSession(ctx context.Context, tx *db.Tx, userID uuid.UUID, d device) (SessionRef, error) {
	if err := s.devices.makeRoom(ctx, tx, userID); err != nil {
		return SessionRef{}, err
	}
	session := SessionRef{uuid.New()}
	return session, tx.InsertDeviceSession(ctx, store.InsertDeviceSessionParams{
		DeviceSessionID: session.DeviceSessionID, UserID: userID, ClientPublicKey: d.key, DeviceName: d.name, CreatedAt: s.env.Now(),
	})
}

// holdAccount finds or creates the account of a proven address. It locks it, so that a removal at
// the same moment either revokes the new device or is seen here.
func (s *SignIn) holdAccount(ctx context.Context, tx *db.Tx, person visitor) (uuid.UUID, error) {
	for {
		if err := refuseBlocked(ctx, tx, person.Email); err != nil {
			return uuid.Nil, err
		}
		if err := s.admit(ctx, tx, person); err != nil {
			return uuid.Nil, err
		}
		userID, err := s.accounts.Ensure(ctx, tx, person.Newcomer)
		if err != nil {
			return uuid.Nil, err
		}
		row, err := account.Lock(ctx, tx, userID)
		if err != nil || (row.DeletedAt == nil && !row.PermanentBlock) {
			return userID, err
		}
	}
}

// Expire deletes the challenges and nonces that no longer matter, and the addresses of expired links.
func Expire(ctx context.Context, env platform.Env) (int, error) {
	challenges, challengesErr := env.DB.DeleteExpiredChallenges(ctx, env.Now().Add(-guessingWindow))
	nonces, noncesErr := env.DB.DeleteExpiredNonces(ctx, env.Now())
	links, linksErr := env.DB.ForgetExpiredSignInLinks(ctx, env.Now())
	return int(challenges + nonces + links), errors.Join(challengesErr, noncesErr, linksErr)
}
