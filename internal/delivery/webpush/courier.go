package webpush

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/google/uuid"
	"golang.org/x/sync/errgroup"

	"galaxy/db/store"
	"galaxy/internal/base/backoff"
	"galaxy/internal/base/pushhost"
	"galaxy/internal/platform"
	"galaxy/internal/platform/progress"
)

const (
	roundSize      = 1000
	requestsAtOnce = 32
	// roundTime is how long a round begins new requests. What it has not reached stays due.
	roundTime     = 15 * time.Second
	shortestPause = 100 * time.Millisecond
	longestPause  = 15 * time.Minute

	// While rushOfTurns or more are due, a notice lets them go first, for at most patience.
	rushOfTurns = 20
	rushMemory  = 10 * time.Minute // A game that is later than this is stuck, and no rush.
	patience    = time.Minute
	rushPause   = 2 * time.Second
)

// Review is how a waiting notice stands with its reader and its game.
type Review struct {
	Message Message
	// QuietUntil is set during its reader's quiet hours.
	QuietUntil time.Time
}

// Notices is what the courier needs of whoever writes about games.
type Notices interface {
	// ReviewPush leaves out the deliveries that are no longer true, or no longer wanted.
	ReviewPush(ctx context.Context, deliveryIDs []uuid.UUID) (map[uuid.UUID]Review, error)
}

// Courier takes queued notices to the push services.
type Courier struct {
	env     platform.Env
	hosts   pushhost.List
	sender  *sender
	notices Notices
}

// NewCourier returns a courier for the listed hosts.
func NewCourier(env platform.Env, notices Notices) *Courier {
	service := New(env)
	for _, outcome := range outcomes {
		noticesTotal.WithLabelValues(string(outcome)) // A counter that first appears at 1 shows no increase.
	}
	return &Courier{env: env, hosts: service.hosts(), sender: newSender(service), notices: notices}
}

type delivery = store.ListDueWebPushRow

// Round tries once each notice that is due for a service. An error is the database's.
//
// A row goes only after its service has answered, so a round that dies is sent again. The copies
// carry the same tag, and replace the first.
func (c *Courier) Round(ctx context.Context, service uuid.UUID) (round progress.PushRound, err error) {
	due, behindTurns, err := c.listDue(ctx, service)
	if err != nil {
		return round, fmt.Errorf("list the notices that are due: %w", err)
	}
	if len(due) > 0 {
		progress.Step(ctx, "talking to the push service")
		results, err := c.attemptAll(ctx, due)
		if err != nil {
			return round, err
		}
		progress.Step(ctx, "recording the outcomes")
		if round, err = c.record(ctx, results); err != nil {
			return round, fmt.Errorf("record a round of Web Push: %w", err)
		}
	}
	if round.Refused > 0 {
		c.env.Log.WarnContext(ctx, "a push service refused notices", "service", New(c.env).NameOf(service), "outcomes", round.Outcomes)
	}
	queues, err := c.env.DB.ListWebPushQueues(ctx)
	for _, queue := range queues {
		if queue.ServiceID == service {
			round.Waiting, round.RetryIn = queue.Waiting, max(queue.NextAttemptAt.Sub(c.env.Now()), shortestPause)
		}
	}
	if behindTurns && round.Waiting > 0 && len(due) < roundSize {
		round.BehindTurns, round.RetryIn = true, max(round.RetryIn, rushPause)
	}
	return round, err
}

func (c *Courier) listDue(ctx context.Context, service uuid.UUID) (due []delivery, behindTurns bool, err error) {
	now := c.env.Now()
	turns, err := c.env.DB.CountTurnsDue(ctx, store.CountTurnsDueParams{Since: now.Add(-rushMemory), Now: now})
	if err != nil {
		return nil, false, err
	}
	wanted := store.ListDueWebPushParams{ServiceID: service, Now: now, DueBy: now, ExpiringBy: now.Add(patience), Batch: roundSize}
	if turns >= rushOfTurns {
		wanted.DueBy = now.Add(-patience)
	}
	due, err = c.env.DB.ListDueWebPush(ctx, wanted)
	return due, turns >= rushOfTurns, err
}

// attemptAll serves devices side by side, and each device's notices in their order.
func (c *Courier) attemptAll(ctx context.Context, due []delivery) ([]result, error) {
	ids, ofDevice := make([]uuid.UUID, len(due)), map[uuid.UUID][]int{}
	for i, row := range due {
		device := row.WebPushDelivery.DeviceSessionID
		ids[i], ofDevice[device] = row.WebPushDelivery.DeliveryID, append(ofDevice[device], i)
	}
	reviews, err := c.notices.ReviewPush(ctx, ids)
	if err != nil {
		return nil, fmt.Errorf("review the notices that are due: %w", err)
	}
	results, began := make([]result, len(due)), time.Now()
	var group errgroup.Group
	group.SetLimit(requestsAtOnce)
	for _, places := range ofDevice {
		group.Go(func() error {
			var last result
			for n, i := range places {
				if ctx.Err() != nil || time.Since(began) > roundTime {
					break
				}
				review, isTrue := reviews[ids[i]]
				// A night's letters would replace each other on the screen, and ring for each.
				isReplaced := slices.ContainsFunc(places[n+1:], func(j int) bool {
					return review.Message.Body == reviews[ids[j]].Message.Body && review.Message.Tag == reviews[ids[j]].Message.Tag
				})
				results[i] = c.attempt(ctx, due[i], review, isTrue && !isReplaced, last)
				if results[i].wasAttempted() {
					last = results[i]
				}
			}
			return nil
		})
	}
	return results, group.Wait()
}

// attempt is the rule that every notice meets. last is what its device's service said before, in this round.
func (c *Courier) attempt(ctx context.Context, row delivery, review Review, isTrue bool, last result) result {
	now, r := c.env.Now(), result{delivery: row}
	switch {
	case !row.SignedIn || row.Endpoint == nil || last.outcome == gone:
		r.outcome = gone
	case !c.isListed(*row.Endpoint):
		r.outcome = unlisted
	case !isTrue || !row.WebPushDelivery.ExpiresAt.After(now):
		r.outcome = expired
	case review.QuietUntil.After(now):
		r.outcome, r.retryAt = heldQuiet, review.QuietUntil
	case row.RestingUntil != nil && row.RestingUntil.After(now):
		r.outcome, r.retryAt = heldResting, *row.RestingUntil
	case !last.retryAt.IsZero():
		r.outcome, r.retryAt = heldResting, last.retryAt
	default:
		r.answer = c.sender.send(ctx, row, review.Message, now)
		if r.outcome == deferred || r.outcome == unreachable {
			r.retryAt = c.env.Now().Add(max(r.rest, backoff.After(row.WebPushDelivery.Attempts+1, longestPause)))
		}
	}
	return r
}

// isListed is asked before each request, since the list may have changed after the device subscribed.
func (c *Courier) isListed(endpoint string) bool {
	_, listed := c.hosts.Admit(endpoint)
	return listed
}
