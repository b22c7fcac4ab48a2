package webpush

import (
	"bytes"
	"context"
	"crypto/ecdh"
	"encoding/base64"
	"strings"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/platform/allowance"
)

const (
	maxEndpointBytes = 2048
	authSecretBytes  = 16
	// maxDevices bounds the messages that one notice becomes.
	maxDevices           = 10
	subscriptionsPerHour = 30
)

// Subscription is a browser's PushSubscription, as its toJSON gives it.
type Subscription struct {
	Endpoint string           `json:"endpoint" doc:"At a host of BACKEND_WEB_PUSH_HOSTS, and at most 2,048 bytes."`
	Keys     SubscriptionKeys `json:"keys"`
}

// SubscriptionKeys encrypt a message for one browser.
type SubscriptionKeys struct {
	P256DH string `json:"p256dh" doc:"A P-256 point, in base64url."`
	Auth   string `json:"auth" doc:"16 bytes, in base64url."`
}

// Subscribe replaces the subscription of the calling device. Sending the same one again costs nothing.
func (s *Service) Subscribe(ctx context.Context, who actor.Actor, in Subscription) error {
	row, err := s.check(in)
	if err != nil {
		return err
	}
	row.DeviceSessionID, row.UserID, row.CreatedAt = who.DeviceSessionID, who.UserID, s.env.Now()
	return s.env.DB.InTx(ctx, func(tx *db.Tx) error {
		if err := holdDevice(ctx, tx, who); err != nil {
			return err
		}
		mine, err := tx.ListWebPushSubscriptions(ctx, who.UserID)
		if err != nil {
			return err
		}
		others := 0
		for _, held := range mine {
			isSame := held.Endpoint == row.Endpoint && bytes.Equal(held.AuthSecret, row.AuthSecret) && bytes.Equal(held.BrowserKey, row.BrowserKey)
			if isSame && held.DeviceSessionID == who.DeviceSessionID {
				return nil
			}
			if !isSame && held.DeviceSessionID != who.DeviceSessionID {
				others++
			}
		}
		if others >= maxDevices {
			return apperr.LimitExceeded.Because("too_many_push_devices", "at most {count} of your devices can get notifications; switch them off on one, or revoke it", maxDevices)
		}
		return s.replace(ctx, tx, row)
	})
}

func (s *Service) check(in Subscription) (row store.InsertWebPushSubscriptionParams, err error) {
	row.Endpoint, row.BrowserKey, row.AuthSecret = strings.TrimSpace(in.Endpoint), decode(in.Keys.P256DH), decode(in.Keys.Auth)
	if len(row.Endpoint) > maxEndpointBytes || strings.ContainsFunc(row.Endpoint, func(r rune) bool { return r <= ' ' || r > '~' }) {
		return row, apperr.Invalid("endpoint", "bad_push_subscription", "must be a URL of at most {most} ASCII characters", maxEndpointBytes)
	}
	host, listed := s.hosts().Admit(row.Endpoint)
	if !listed {
		return row, apperr.Invalid("endpoint", "push_service_not_listed", "must be an https URL at a push service that this server lists in BACKEND_WEB_PUSH_HOSTS")
	}
	row.ServiceID = serviceID(host)
	if _, err := ecdh.P256().NewPublicKey(row.BrowserKey); err != nil {
		return row, apperr.Invalid("keys.p256dh", "bad_push_subscription", "must be an uncompressed P-256 point in base64url")
	}
	if len(row.AuthSecret) != authSecretBytes {
		return row, apperr.Invalid("keys.auth", "bad_push_subscription", "must be 16 bytes in base64url")
	}
	return row, nil
}

// decode takes base64 of either alphabet, with or without padding. It returns nil for anything else.
func decode(encoded string) []byte {
	raw, err := base64.RawURLEncoding.DecodeString(strings.NewReplacer("+", "-", "/", "_").Replace(strings.TrimRight(encoded, "=")))
	if err != nil {
		return nil
	}
	return raw
}

// holdDevice keeps a subscription from slipping past its limit, or past its device's revocation.
func holdDevice(ctx context.Context, tx *db.Tx, who actor.Actor) error {
	_, err := tx.LockAccount(ctx, who.UserID)
	if err == nil {
		_, err = tx.HoldActiveDevice(ctx, store.HoldActiveDeviceParams{DeviceSessionID: who.DeviceSessionID, UserID: who.UserID})
	}
	if db.IsNotFound(err) {
		return apperr.Unauthorized.New("only a device that is signed in can subscribe")
	}
	return err
}

func (s *Service) replace(ctx context.Context, tx *db.Tx, row store.InsertWebPushSubscriptionParams) error {
	hourly := allowance.Bucket{Kind: "web-push:subscribe", Count: subscriptionsPerHour, Period: time.Hour, UserID: row.UserID}
	tooOften := apperr.RateLimited.Because("too_many_push_changes", "you may subscribe {count} times an hour; try again in a few minutes", subscriptionsPerHour)
	if err := hourly.TakeOr(ctx, tx.Queries, row.CreatedAt, tooOften); err != nil {
		return err
	}
	// A browser that has lost its device key keeps its subscription, perhaps for another player.
	former, err := tx.ListDevicesOfWebPushEndpoint(ctx, store.ListDevicesOfWebPushEndpointParams{AuthSecret: row.AuthSecret, Endpoint: row.Endpoint})
	if err != nil {
		return err
	}
	if err := tx.EndWebPushSubscriptions(ctx, append(former, row.DeviceSessionID)); err != nil {
		return err
	}
	return tx.InsertWebPushSubscription(ctx, row)
}

// Unsubscribe ends the subscription of the calling device, if it has one.
func (s *Service) Unsubscribe(ctx context.Context, who actor.Actor) error {
	return s.env.DB.EndWebPushSubscriptions(ctx, []uuid.UUID{who.DeviceSessionID})
}
