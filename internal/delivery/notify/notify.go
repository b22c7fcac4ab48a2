// Package notify tells people what has happened. A producer submits an intent inside its own
// transaction; the notification, its push events and its mail commit with the change or not at all.
package notify

import (
	"context"
	"encoding/json"
	"fmt"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/text"
	"galaxy/internal/delivery/email"
	"galaxy/internal/delivery/push"
	"galaxy/internal/delivery/webpush"
	"galaxy/internal/platform"
)

// Service submits and lists notifications.
type Service struct {
	env  platform.Env
	mail *email.Service
	push *push.Service
	web  *webpush.Service
}

// New returns the notification service.
func New(env platform.Env) *Service {
	return &Service{env: env, mail: email.New(env), push: push.New(env), web: webpush.New(env)}
}

// Intent asks that some users be told of something.
type Intent struct {
	// Key tells this occurrence from others of its kind. A second intent with the same key is dropped.
	Key string
	// To is ignored by the kinds that go to the admins.
	To      []uuid.UUID
	Payload Payload
}

// Submit fans intents out, in a few statements whatever the number of recipients. A malformed
// intent is quarantined, and only a database fault is an error.
//
// It locks the recipients' push cursors, which come last in the lock order. A transaction with
// several intents should submit them together, or the one with the most recipients first.
func (s *Service) Submit(ctx context.Context, tx *db.Tx, intents ...Intent) error {
	var out fanOut
	for _, intent := range intents {
		if err := s.add(ctx, tx, &out, intent); err != nil {
			return fmt.Errorf("submit a notification: %w", err)
		}
	}
	if len(out.routes) > 0 {
		if _, err := tx.InsertNotificationRoutes(ctx, out.routes); err != nil {
			return fmt.Errorf("store notification routes: %w", err)
		}
	}
	if err := s.mail.Enqueue(ctx, tx, out.mails...); err != nil {
		return err
	}
	return s.push.Append(ctx, tx, out.events)
}

func (s *Service) add(ctx context.Context, tx *db.Tx, out *fanOut, intent Intent) error {
	facts, err := check(intent)
	if err != nil {
		return s.quarantine(ctx, tx, intent, err.Error())
	}
	n := notice{entry: intent.Payload.entry(), id: uuid.New(), facts: facts, at: s.env.Now()}
	if facts.GameID != nil && !n.has(bare) {
		if n.facts.GameName, err = tx.GetNotifiedGameName(ctx, *facts.GameID); db.IsNotFound(err) {
			return s.quarantine(ctx, tx, intent, "there is no such game")
		} else if err != nil {
			return err
		}
	}
	if n.payload, err = json.Marshal(n.facts); err != nil {
		return err
	}
	if !n.has(unrecorded) {
		inserted, err := tx.InsertNotification(ctx, store.InsertNotificationParams{
			NotificationID: n.id, Kind: n.kind, IdempotencyKey: intent.Key, GameID: facts.GameID, Payload: n.payload, CreatedAt: n.at,
		})
		if err != nil || inserted == 0 {
			return err
		}
	}
	if n.has(toAdmins) {
		return s.routeToAdmins(ctx, tx, out, n)
	}
	readers, err := tx.ListNotificationReaders(ctx, intent.To)
	if err != nil {
		return err
	}
	for _, reader := range readers {
		if err := s.routeToUser(ctx, tx, out, n, reader); err != nil {
			return err
		}
	}
	return s.queueWebPush(ctx, tx, n, readers)
}

func (s *Service) quarantine(ctx context.Context, tx *db.Tx, intent Intent, problem string) error {
	kind := fmt.Sprintf("%T", intent.Payload)
	s.env.Log.ErrorContext(ctx, "a malformed notification intent was quarantined", "payload", kind, "problem", problem)
	return tx.InsertMalformedIntent(ctx, store.InsertMalformedIntentParams{
		IntentID: uuid.New(), Kind: kind, IdempotencyKey: text.Storable(intent.Key, maxKeyRunes),
		Payload: text.Storable(fmt.Sprintf("%+v", intent.Payload), maxReasonRunes), Problem: problem, CreatedAt: s.env.Now(),
	})
}
