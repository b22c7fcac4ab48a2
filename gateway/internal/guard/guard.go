// Package guard keeps the replay marks and rate limits in Redis, so that they hold across gateways.
// Each decision is one round trip.
package guard

import (
	"context"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"errors"
	"fmt"
	"math/rand/v2"
	"strconv"
	"sync/atomic"
	"time"

	"github.com/redis/go-redis/v9"
	"github.com/redis/go-redis/v9/maintnotifications"
)

const (
	// FreshFor is how far a request's timestamp may be from the gateway's clock.
	FreshFor = 5 * time.Minute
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

var (
	//go:embed admit.lua
	admitSource string
	admitScript = redis.NewScript(admitSource)
)

// A Redis that restarted may have loaded an old snapshot, so its marks count as lost even if it is not empty.
const noteRunSource = `if redis.call('HGET', KEYS[1], 'run') ~= ARGV[2] then
  redis.call('HSET', KEYS[1], 'since', ARGV[1], 'run', ARGV[2])
end
return 0`

// Guard decides which requests are let in.
type Guard struct {
	redis *redis.Client
	scale float64
	runID atomic.Value // string
}

// Open returns a guard whose limits are multiplied by scale. It connects when first used.
func Open(redisURL string, scale float64) (*Guard, error) {
	options, err := redis.ParseURL(redisURL)
	if err != nil {
		// The parser's error quotes the URL with its password.
		return nil, errors.New("GATEWAY_REDIS_URL is not a redis://, rediss:// or unix:// URL")
	}
	g := &Guard{scale: scale}
	g.runID.Store("")
	options.OnConnect = g.noteRun
	options.ContextTimeoutEnabled = true
	options.DialTimeout, options.DialerRetries, options.MaxRetries = time.Second, 1, 1
	options.MaintNotificationsConfig = &maintnotifications.Config{Mode: maintnotifications.ModeDisabled}
	g.redis = redis.NewClient(options)
	return g, nil
}

// Redis returns the guard's client, for the gateway's one subscription.
func (g *Guard) Redis() *redis.Client { return g.redis }

// Close ends the connections.
func (g *Guard) Close() error { return g.redis.Close() }

// noteRun precedes the first command of every connection, so no request is judged by a restarted Redis unnoticed.
func (g *Guard) noteRun(ctx context.Context, connection *redis.Conn) error {
	info := connection.InfoMap(ctx, "server")
	if _, refused := errors.AsType[redis.Error](info.Err()); info.Err() != nil && !refused {
		return info.Err()
	}
	// Where INFO is refused, only an empty Redis is noticed.
	runID := info.Item("Server", "run_id")
	g.runID.Store(runID)
	return connection.Eval(ctx, noteRunSource, []string{epochKey}, time.Now().UnixMilli(), runID).Err()
}

// Admit lets a verified request in once. It returns ErrStale, ErrReplayed, a *LimitedError or Redis's failure.
func (g *Guard) Admit(ctx context.Context, deviceID, requestID string, timestampMs int64, bucket Bucket) error {
	now, window := time.Now().UnixMilli(), FreshFor.Milliseconds()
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
	args := []any{time.Now().UnixMilli(), g.runID.Load(), mark.timestamp, mark.value, mark.lifetime}
	for _, bucket := range buckets {
		interval := bucket.Limit.Every.Seconds() * 1000 / g.scale
		burst := max(1, float64(bucket.Limit.Burst)*g.scale)
		keys = append(keys, key(bucket.Limit.Name, bucket.Subject))
		args = append(args, interval, (burst-1)*interval)
	}

	ctx, cancel := context.WithTimeout(ctx, redisTimeout)
	defer cancel()
	verdict, err := admitScript.Run(ctx, g.redis, keys, args...).Int64()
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
