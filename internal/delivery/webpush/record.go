package webpush

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/google/uuid"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"

	"galaxy/db/store"
	"galaxy/internal/platform/progress"
)

const recordTimeout = 30 * time.Second

// outcome is what became of a notice in one round.
type outcome string

const (
	sent        outcome = "sent"
	deferred    outcome = "deferred"    // the service asks us to come back
	unreachable outcome = "unreachable" // no connection, a hang-up or a time-out
	gone        outcome = "gone"        // the subscription has ended
	unlisted    outcome = "unlisted"    // its host has left BACKEND_WEB_PUSH_HOSTS
	refused     outcome = "refused"     // any other answer, a redirect included; final
	unsendable  outcome = "unsendable"  // the message cannot be encrypted; final
	expired     outcome = "expired"     // too late, overtaken or no longer wanted
	heldQuiet   outcome = "held for quiet hours"
	heldResting outcome = "held for its service"
)

var outcomes = []outcome{sent, deferred, unreachable, gone, unlisted, refused, unsendable, expired, heldQuiet, heldResting}

var noticesTotal = promauto.NewCounterVec(prometheus.CounterOpts{
	Name: "galaxy_web_push_total",
	Help: "What became of Web Push notices in each round, by outcome.",
}, []string{"outcome"})

// result has no outcome if the round did not reach its notice.
type result struct {
	delivery delivery
	answer
	// retryAt is zero for a notice that has ended.
	retryAt time.Time
}

func (r result) wasAttempted() bool { return r.status != 0 || r.outcome == unreachable }

func (r result) words() string {
	if r.status == 0 || r.outcome == sent {
		return string(r.outcome)
	}
	return fmt.Sprintf("%s (HTTP %d)", r.outcome, r.status)
}

// record outlives its caller, so that a worker that is stopping does not leave a round to be sent again.
// Its statements share no transaction: each is safe alone, and none holds a lock while it waits for another.
func (c *Courier) record(ctx context.Context, results []result) (round progress.PushRound, err error) {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), recordTimeout)
	defer cancel()
	var ended []uuid.UUID
	var later store.PostponeWebPushDeliveriesParams
	counts := map[string]int{}
	for _, r := range slices.DeleteFunc(results, func(r result) bool { return r.outcome == "" }) {
		if err := c.updateSubscription(ctx, r); err != nil {
			return round, err
		}
		row := r.delivery.WebPushDelivery
		if r.wasAttempted() {
			row.Attempts++
		}
		if !r.retryAt.IsZero() && r.retryAt.Before(row.ExpiresAt) {
			later.DeliveryIds, later.Times, later.Attempts = append(later.DeliveryIds, row.DeliveryID), append(later.Times, r.retryAt), append(later.Attempts, row.Attempts)
		} else {
			ended = append(ended, row.DeliveryID)
		}
		if r.outcome == refused || r.outcome == unsendable {
			round.Refused++
		}
		if r.retryAt.Before(row.ExpiresAt) {
			counts[r.words()]++
		} else {
			counts[r.words()+" until too late"]++
		}
		noticesTotal.WithLabelValues(string(r.outcome)).Inc()
	}
	for _, words := range slices.Sorted(maps.Keys(counts)) {
		round.Outcomes = append(round.Outcomes, progress.Tally{Words: words, Count: counts[words]})
	}
	if err := c.env.DB.DeleteWebPushDeliveries(ctx, ended); err != nil || len(later.DeliveryIds) == 0 {
		return round, err
	}
	return round, c.env.DB.PostponeWebPushDeliveries(ctx, later)
}

func (c *Courier) updateSubscription(ctx context.Context, r result) error {
	device, since := r.delivery.WebPushDelivery.DeviceSessionID, r.delivery.SubscribedAt
	switch {
	case since == nil:
		return nil
	case r.outcome == gone:
		return c.env.DB.DropGoneWebPushSubscription(ctx, store.DropGoneWebPushSubscriptionParams{DeviceSessionID: device, CreatedAt: *since})
	case r.outcome == deferred && r.rest > 0:
		return c.env.DB.RestWebPushSubscription(ctx, store.RestWebPushSubscriptionParams{DeviceSessionID: device, CreatedAt: *since, Until: r.retryAt})
	default:
		return nil
	}
}
