// Package guard is the gateway's use of Redis: replay marks and rate limits that hold across
// gateways, each decision in one round trip, and the subscription that brings revocations and events.
package guard

import (
	"context"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
	"math/rand/v2"
	"strconv"
	"sync/atomic"
	"time"

	"galaxy/internal/base/batch"
	"galaxy/internal/platform/sharedclock"
)

const (
	// freshFor is how far a request's timestamp may be from the gateway's clock.
	freshFor = 5 * time.Minute
	// clockSlack keeps a replay mark for gateways whose clocks run behind.
	clockSlack = 30 * time.Second

	redisTimeout = 3 * time.Second
	keyPrefix    = "galaxy:edge:"
	// epochKey holds the time since which Redis has seen every request.
	epochKey = keyPrefix + "epoch"
)

// Refusals of a signed request.
var (
	ErrStale    = errors.New("the request is more than five minutes off, or older than the server's record of requests")
	ErrReplayed = errors.New("this request_id has been used")
)

// Guard decides which requests are let in.
type Guard struct {
	scale float64
	runID atomic.Value // string
	clock *sharedclock.Clock
	admit *batch.Queue[scriptCall, int64]

	// Functions, because a field of the driver's type would add seconds to every importer's compilation.
	listen func(ctx context.Context, subscribed func(), heard func(message string)) error
	close  func() error
}

// Listen subscribes to the backend's announcements, until the link breaks or ctx ends.
func (g *Guard) Listen(ctx context.Context, subscribed func(), heard func(message string)) error {
	return g.listen(ctx, subscribed, heard)
}

// NowMs is the time by Redis's clock. All gateways judge timestamps by it, and tell it to their clients.
func (g *Guard) NowMs() int64 { return g.clock.Now().UnixMilli() }

// Close ends the connections.
func (g *Guard) Close() error { return g.close() }

// Admit lets a verified request in once. It returns ErrStale, ErrReplayed, a *LimitedError or Redis's failure.
func (g *Guard) Admit(ctx context.Context, deviceID, requestID string, timestampMs int64, bucket Bucket) error {
	now, window := g.NowMs(), freshFor.Milliseconds()
	if timestampMs < now-window || timestampMs > now+window {
		return ErrStale
	}
	return g.decide(ctx, replayMark{
		key:       key("seen", deviceID+requestID),
		timestamp: strconv.FormatInt(timestampMs, 10),
		value:     rand.Uint32(),
		lifetime:  timestampMs - now + window + clockSlack.Milliseconds(),
	}, bucket)
}

// Take spends one token of every bucket, or of none. It returns a *LimitedError or Redis's failure.
// With no bucket it only proves that Redis works, and starts the epoch if Redis is empty.
func (g *Guard) Take(ctx context.Context, buckets ...Bucket) error {
	return g.decide(ctx, replayMark{key: epochKey}, buckets...)
}

type replayMark struct {
	key, timestamp string
	value          uint32
	lifetime       int64
}

func (g *Guard) decide(ctx context.Context, mark replayMark, buckets ...Bucket) error {
	keys := []string{epochKey, mark.key}
	args := []any{g.NowMs(), g.runID.Load(), mark.timestamp, mark.value, mark.lifetime}
	for _, bucket := range buckets {
		interval := bucket.Limit.Every.Seconds() * 1000 / g.scale
		burst := max(1, float64(bucket.Limit.Burst)*g.scale)
		keys = append(keys, key(bucket.Limit.Name, bucket.Subject))
		args = append(args, interval, (burst-1)*interval)
	}

	verdict, err := g.admit.Do(ctx, scriptCall{keys, args})
	switch {
	case err != nil:
		return fmt.Errorf("redis: %w", err)
	case verdict == -1:
		return ErrStale
	case verdict == -2:
		return ErrReplayed
	case verdict > 0:
		return &LimitedError{RetryAfter: time.Duration(verdict) * time.Millisecond}
	}
	return nil
}

// key hashes its subject, which keeps keys short and addresses out of Redis.
func key(kind, subject string) string {
	sum := sha256.Sum256([]byte(subject))
	return keyPrefix + kind + ":" + base64.RawURLEncoding.EncodeToString(sum[:16])
}
