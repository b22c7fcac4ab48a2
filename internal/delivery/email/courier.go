package email

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/google/uuid"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/platform"
	"galaxy/internal/platform/progress"
)

// The statuses of a delivery.
const (
	statusPending      = "pending"
	statusRetrying     = "retrying"
	statusSent         = "sent"
	statusExpired      = "expired"
	statusDeadLettered = progress.DeadLettered
)

// leaseMargin is how long an attempt keeps its delivery beyond the relay's time-out, to record the result.
const leaseMargin = 10 * time.Second

var attemptsTotal = promauto.NewCounterVec(prometheus.CounterOpts{
	Name: "galaxy_mail_attempts_total",
	Help: "Attempts to hand a mail to the SMTP relay, by outcome.",
}, []string{"outcome"})

var endedTotal = promauto.NewCounterVec(prometheus.CounterOpts{
	Name: "galaxy_mail_ended_total",
	Help: "Deliveries that ended, by status: sent, expired or dead_lettered.",
}, []string{"status"})

// DeadLetter is a mail that was given up.
type DeadLetter struct {
	DeliveryID uuid.UUID
	Kind       string
	Attempts   int32
	Outcome    Outcome
}

// Review is how a waiting mail stands with its reader and its game.
type Review struct {
	// Untrue names what has overtaken the mail, or is empty.
	Untrue string
	// QuietUntil is set during its reader's quiet hours.
	QuietUntil time.Time
	// Letter, if set, replaces the stored one.
	Letter *Letter
}

// Notices is what the courier needs of whoever writes about games.
type Notices interface {
	// ReviewMail runs before each attempt.
	ReviewMail(ctx context.Context, tx *db.Tx, kind string, deliveryID uuid.UUID) (Review, error)
	// ReportDeadLetter runs in the transaction that gives a mail up.
	ReportDeadLetter(ctx context.Context, tx *db.Tx, letter DeadLetter) error
}

// Courier takes enqueued mail to the relay.
type Courier struct {
	env     platform.Env
	relay   relay
	notices Notices
}

// NewCourier returns a courier for the configured relay.
func NewCourier(env platform.Env, notices Notices) (*Courier, error) {
	r, err := newRelay(env.Config)
	// A counter that first appears at 1 shows no increase, and its alert would stay silent.
	for _, outcome := range []Outcome{accepted, deferred, unreachable, misconfigured, rejected, unsendable} {
		attemptsTotal.WithLabelValues(string(outcome))
	}
	return &Courier{env: env, relay: r, notices: notices}, err
}

// Progress is where a delivery stands.
type Progress = progress.Delivery

// Attempt tries a delivery once, if it is due. It is safe to call at any time, and at once from
// several workers. An error is the database's: what the relay said is in the Progress.
func (c *Courier) Attempt(ctx context.Context, deliveryID uuid.UUID) (Progress, error) {
	var leased *store.MailDelivery
	state, err := db.Get(ctx, c.env.DB, func(tx *db.Tx) (state Progress, err error) {
		leased, state, err = c.lease(ctx, tx, deliveryID)
		return state, err
	})
	if err != nil || leased == nil {
		return state, err
	}
	progress.Step(ctx, "talking to the relay")
	outcome := c.send(ctx, *leased)
	progress.Step(ctx, "recording the outcome")
	attemptsTotal.WithLabelValues(string(outcome.outcome)).Inc()
	if outcome.outcome == misconfigured {
		c.env.Log.ErrorContext(ctx, "mail is waiting because of the SMTP settings; the delivery's attempts say more",
			"delivery_id", deliveryID, "smtp_code", outcome.code)
	} else if outcome.outcome == unreachable && leased.Attempts == 1 {
		c.env.Log.WarnContext(ctx, "mail is waiting because the relay of BACKEND_SMTP_URL does not answer", "delivery_id", deliveryID)
	}
	return c.recordPersistently(ctx, *leased, outcome)
}

// lease takes a delivery for one attempt. If none is due, it returns nil and where things stand.
func (c *Courier) lease(ctx context.Context, tx *db.Tx, deliveryID uuid.UUID) (*store.MailDelivery, Progress, error) {
	row, err := tx.LockDelivery(ctx, deliveryID)
	if db.IsNotFound(err) {
		return nil, Progress{Status: "pruned"}, nil
	} else if err != nil {
		return nil, Progress{}, fmt.Errorf("lock a delivery: %w", err)
	}
	delivery, now := row.MailDelivery, c.env.Now()
	state := Progress{Status: delivery.Status, Attempts: delivery.Attempts}
	review, err := c.review(ctx, tx, row, now)
	switch {
	case err != nil:
	case delivery.EndedAt != nil:
	case delivery.LeasedUntil != nil && delivery.LeasedUntil.After(now):
		state.RetryIn = delivery.LeasedUntil.Sub(now)
	case review.Untrue != "":
		state.Status = statusExpired
		err = c.end(ctx, tx, deliveryID, statusExpired, review.Untrue)
	case delivery.NextAttemptAt.After(now):
		state.RetryIn = delivery.NextAttemptAt.Sub(now)
	case review.QuietUntil.After(now):
		state.Quiet, state.RetryIn = true, review.QuietUntil.Sub(now)
		err = tx.HoldDelivery(ctx, store.HoldDeliveryParams{DeliveryID: deliveryID, NextAttemptAt: review.QuietUntil})
	default:
		if review.Letter != nil {
			if delivery.Content, err = pack(c.env, deliveryID, *review.Letter); err != nil {
				return nil, state, err
			}
		}
		delivery.Attempts++
		until := now.Add(c.relay.timeout + leaseMargin)
		if err = tx.LeaseDelivery(ctx, store.LeaseDeliveryParams{DeliveryID: deliveryID, LeasedUntil: until}); err == nil {
			err = tx.StartMailAttempt(ctx, store.StartMailAttemptParams{DeliveryID: deliveryID, Attempt: delivery.Attempts, StartedAt: now})
		}
		return &delivery, state, err
	}
	return nil, state, err
}

// review is the rule that every mail meets before each attempt.
func (c *Courier) review(ctx context.Context, tx *db.Tx, row store.LockDeliveryRow, now time.Time) (Review, error) {
	if reason := whyExpired(row, now); reason != "" {
		return Review{Untrue: reason}, nil
	}
	return c.notices.ReviewMail(ctx, tx, row.MailDelivery.Kind, row.MailDelivery.DeliveryID)
}

func whyExpired(row store.LockDeliveryRow, now time.Time) string {
	switch expiry := row.MailDelivery.ExpiresAt; {
	case expiry != nil && !expiry.After(now):
		return "its time has passed"
	case row.TurnHasRun:
		return "its turn has run"
	case row.CodeIsSpent:
		return "its code is used or burnt"
	case row.Withdrawn || row.MailDelivery.Recipient == "":
		return "its reader has unsubscribed, or the account is deleted or blocked"
	default:
		return ""
	}
}

func (c *Courier) send(ctx context.Context, delivery store.MailDelivery) result {
	letter, err := unpack(c.env, delivery.DeliveryID, delivery.Content)
	if err != nil {
		return result{outcome: unsendable, text: err.Error()}
	}
	message, err := compose(c.relay.from, delivery, letter)
	if err != nil {
		return result{outcome: unsendable, text: err.Error()}
	}
	outcome := judge(c.relay.send(ctx, delivery.Recipient, message))
	if letter.Code != "" {
		// A spam filter may quote the subject, and admins read these replies.
		outcome.text = strings.ReplaceAll(outcome.text, letter.Code, "[code]")
	}
	return outcome
}
