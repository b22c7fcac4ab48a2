// Package email stores e-mail until it has left. A transaction enqueues a letter; the Courier then
// takes it to the SMTP relay, one attempt at a time, as the mail workflow asks.
package email

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/platform"
	"galaxy/internal/platform/outbox"
	"galaxy/internal/platform/wake"
)

// Service enqueues mail, and shows its deliveries to admins.
type Service struct{ env platform.Env }

// New returns the mail service.
func New(env platform.Env) *Service { return &Service{env: env} }

// Mail is one letter to one address.
type Mail struct {
	ID     uuid.UUID
	Kind   string
	To     string
	Letter Letter
	// UserID, if set, withdraws the mail should that account be deleted or blocked before it leaves.
	UserID *uuid.UUID
	// ExpiresAt, if set, is when the mail stops being worth sending.
	ExpiresAt *time.Time
	// NotBefore, if set, is the time of the first attempt.
	NotBefore time.Time
	// GameID and Turn, if set, make the mail expire once that turn has run.
	GameID *uuid.UUID
	Turn   *int32
}

// Enqueue stores mails, which leave once tx has committed. It takes two statements for any number.
func (s *Service) Enqueue(ctx context.Context, tx *db.Tx, mails ...Mail) error {
	if len(mails) == 0 {
		return nil
	}
	now := s.env.Now()
	rows := make([]store.InsertDeliveriesParams, len(mails))
	targets := make([]wake.Target, len(mails))
	for i, m := range mails {
		content, err := pack(s.env, m.ID, m.Letter)
		if err != nil {
			return err
		}
		rows[i] = store.InsertDeliveriesParams{
			DeliveryID: m.ID, Kind: m.Kind, Recipient: m.To, UserID: m.UserID, Optional: m.Letter.Unsubscribe != nil,
			Content: content, GameID: m.GameID, Turn: m.Turn, ExpiresAt: m.ExpiresAt, NextAttemptAt: cmp.Or(m.NotBefore, now), CreatedAt: now,
		}
		if m.Letter.Code == "" {
			rows[i].Subject = m.Letter.Subject
		}
		targets[i] = target(m.Kind, m.ID).Because(wake.MailQueued)
	}
	if _, err := tx.InsertDeliveries(ctx, rows); err != nil {
		return fmt.Errorf("enqueue mail: %w", err)
	}
	return outbox.RequestAll(ctx, tx, targets)
}

// target gives codes a queue of their own, so that no backlog holds one up.
func target(kind string, deliveryID uuid.UUID) wake.Target {
	if carriesCode(kind) {
		return wake.UrgentMail.For(deliveryID)
	}
	return wake.Mail.For(deliveryID)
}
