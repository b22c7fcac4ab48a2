// Package webpush reaches a player whose tab is closed, through the browser maker's push service.
// A transaction queues a notification for its readers' devices; the Courier then takes each
// service's queue out in rounds, as the Web Push workflow asks.
//
// An endpoint is a secret, and an error of net/http quotes it. So none of those leaves this package.
package webpush

import (
	"context"
	"crypto/ecdh"
	"encoding/base64"
	"fmt"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/pushhost"
	"galaxy/internal/platform"
	"galaxy/internal/platform/outbox"
	"galaxy/internal/platform/wake"
)

const overdueAfter = 5 * time.Minute

// Service keeps subscriptions and queues notices.
type Service struct{ env platform.Env }

// New returns the Web Push service.
func New(env platform.Env) *Service { return &Service{env: env} }

func (s *Service) hosts() pushhost.List {
	list, _ := pushhost.Parse(s.env.Config.Messaging.WebPushHosts) // The settings were validated at the start.
	return list
}

// serviceID names a push service's queue and workflow. Each has its own, so that one which is down holds up no other.
func serviceID(host pushhost.Host) uuid.UUID {
	return uuid.NewSHA1(uuid.NameSpaceDNS, []byte(host.Entry))
}

// NameOf returns the entry of BACKEND_WEB_PUSH_HOSTS that has a queue's id, if it is still listed.
func (s *Service) NameOf(service uuid.UUID) string {
	for _, host := range s.hosts() {
		if serviceID(host) == service {
			return host.Entry
		}
	}
	return ""
}

// vapidKey comes from the installation's secret, so every process has it, and so has a backup.
func (s *Service) vapidKey() *ecdh.PrivateKey {
	// One in four billion seeds is no key on this curve.
	for purpose := "web push"; ; purpose += "+" {
		if key, err := ecdh.P256().NewPrivateKey(s.env.Key(purpose)); err == nil {
			return key
		}
	}
}

// Key is what a browser subscribes with.
type Key struct {
	PublicKey string `json:"public_key" doc:"A P-256 point in base64url, or empty when Web Push is off."`
}

// PublicKey returns the VAPID key.
func (s *Service) PublicKey(context.Context, actor.Actor) (Key, error) {
	if len(s.hosts()) == 0 {
		return Key{}, nil
	}
	return Key{PublicKey: encode(s.vapidKey().PublicKey().Bytes())}, nil
}

func encode(raw []byte) string { return base64.RawURLEncoding.EncodeToString(raw) }

// Enqueue sends a notification to every subscribed device of the users, once tx has committed and until it expires.
func (s *Service) Enqueue(ctx context.Context, tx *db.Tx, notificationID uuid.UUID, users []uuid.UUID, expiresAt time.Time) error {
	if len(users) == 0 {
		return nil
	}
	asleep, err := tx.QueueWebPush(ctx, store.QueueWebPushParams{NotificationID: notificationID, UserIds: users, Now: s.env.Now(), ExpiresAt: expiresAt})
	if err != nil {
		return fmt.Errorf("queue Web Push: %w", err)
	}
	return outbox.RequestAll(ctx, tx, wake.WebPush.ForEach(asleep).Because(wake.NoticeQueued))
}

// Pending lists the services for which notices wait, for the safety net.
func (s *Service) Pending(ctx context.Context) ([]wake.Pending, error) {
	queues, err := s.env.DB.ListWebPushQueues(ctx)
	pending := make([]wake.Pending, len(queues))
	for i, queue := range queues {
		pending[i] = wake.Pending{Target: wake.WebPush.For(queue.ServiceID), Overdue: s.env.Now().Sub(queue.NextAttemptAt) > overdueAfter}
	}
	return pending, err
}
