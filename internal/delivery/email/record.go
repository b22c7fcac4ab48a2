package email

import (
	"context"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/backoff"
)

const (
	firstPause = time.Second
	// loginCodeMaxPause is short, because someone is looking at their inbox.
	loginCodeMaxPause = 15 * time.Second
	// recordPatience outlasts a restart of Postgres, and fits in the workflow's time-out for an attempt.
	recordPatience = 45 * time.Second
)

// recordPersistently outlives its caller and a short database outage: a mail that left without
// a record would be sent again.
func (c *Courier) recordPersistently(ctx context.Context, leased store.MailDelivery, outcome result) (Progress, error) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), recordPatience)
	defer cancel()
	for {
		progress, err := db.Get(ctx, c.env.DB, func(tx *db.Tx) (Progress, error) { return c.record(ctx, tx, leased, outcome) })
		if outcome.outcome != accepted || !db.IsUnavailable(err) {
			return progress, err
		}
		select {
		case <-ctx.Done():
			return progress, err
		case <-time.After(firstPause / 4):
		}
	}
}

func (c *Courier) record(ctx context.Context, tx *db.Tx, leased store.MailDelivery, outcome result) (Progress, error) {
	row, err := tx.LockDelivery(ctx, leased.DeliveryID)
	if err != nil {
		return Progress{}, err
	}
	delivery, now := row.MailDelivery, c.env.Now()
	err = tx.FinishMailAttempt(ctx, store.FinishMailAttemptParams{
		DeliveryID: delivery.DeliveryID, Attempt: leased.Attempts,
		Outcome: string(outcome.outcome), SmtpCode: int32(outcome.code), Error: outcome.text, FinishedAt: &now,
	})
	if err != nil {
		return Progress{}, err
	}
	progress := Progress{Status: delivery.Status, Attempts: delivery.Attempts, Outcome: outcome.outcome, SMTPCode: outcome.code}
	switch failures := delivery.Attempts - delivery.EarlierAttempts; {
	case delivery.Status == statusSent:
	case outcome.outcome == accepted:
		progress.Status, err = statusSent, c.end(ctx, tx, delivery.DeliveryID, statusSent, "")
	case delivery.EndedAt != nil:
	case delivery.Attempts != leased.Attempts: // This attempt outlived its lease, and a later one decides.
		progress.RetryIn = firstPause
	case outcome.final() || failures >= c.env.Config.Messaging.MailMaxAttempts:
		progress.Status, err = statusDeadLettered, c.giveUp(ctx, tx, delivery, outcome)
	default:
		progress.Status, progress.RetryIn = statusRetrying, c.pauseAfter(delivery.Kind, failures)
		err = tx.PostponeDelivery(ctx, store.PostponeDeliveryParams{
			DeliveryID: delivery.DeliveryID, NextAttemptAt: now.Add(progress.RetryIn), LastError: outcome.text,
		})
	}
	return progress, err
}

func (c *Courier) giveUp(ctx context.Context, tx *db.Tx, delivery store.MailDelivery, outcome result) error {
	if err := c.end(ctx, tx, delivery.DeliveryID, statusDeadLettered, outcome.text); err != nil {
		return err
	}
	return c.notices.ReportDeadLetter(ctx, tx, DeadLetter{
		DeliveryID: delivery.DeliveryID, Kind: delivery.Kind, Attempts: delivery.Attempts, Outcome: outcome.outcome,
	})
}

func (c *Courier) end(ctx context.Context, tx *db.Tx, deliveryID uuid.UUID, status, reason string) error {
	tx.AfterCommit(func(context.Context) { endedTotal.WithLabelValues(status).Inc() })
	return tx.EndDelivery(ctx, store.EndDeliveryParams{DeliveryID: deliveryID, Status: status, LastError: reason, Now: c.env.Now()})
}

func (c *Courier) pauseAfter(kind string, failures int32) time.Duration {
	longest := c.env.Config.Messaging.MailRetryMax
	if carriesCode(kind) {
		longest = min(longest, loginCodeMaxPause)
	}
	return backoff.After(failures, longest)
}
