package guard

import (
	"context"
	_ "embed"
	"errors"
	"time"

	"github.com/redis/go-redis/v9"
	"github.com/redis/go-redis/v9/maintnotifications"

	"galaxy/internal/base/batch"
	"galaxy/internal/platform/sharedclock"
	"galaxy/wire/bus"
)

const (
	pingInterval = 2 * time.Second
	// linkSilence is how long Redis may leave pings unanswered before the link counts as broken.
	linkSilence = 3 * pingInterval
)

//go:embed admit.lua
var admitSource string

var admitScript = redis.NewScript(admitSource)

type scriptCall struct {
	keys []string
	args []any
}

// A Redis that restarted may have loaded an old snapshot, so its marks count as lost even if it is not empty.
const noteRunSource = `if redis.call('HGET', KEYS[1], 'run') ~= ARGV[2] then
  redis.call('HSET', KEYS[1], 'since', ARGV[1], 'run', ARGV[2])
end
return 0`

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
	options.PipelinePoolSize = -1 // Batches are few, and need no pool of their own.
	options.DialTimeout, options.DialerRetries, options.MaxRetries = time.Second, 1, 1
	options.MaintNotificationsConfig = &maintnotifications.Config{Mode: maintnotifications.ModeDisabled}

	client := redis.NewClient(options)
	g.clock = sharedclock.New(func(ctx context.Context) (time.Time, error) { return client.Time(ctx).Result() })
	g.close = client.Close
	g.admit = batch.New(redisTimeout, func(ctx context.Context, calls []scriptCall) ([]int64, error) {
		return admitAll(ctx, client, calls)
	})
	g.listen = func(ctx context.Context, subscribed func(), heard func(string)) error {
		return listen(ctx, client, subscribed, heard)
	}
	return g, nil
}

func admitAll(ctx context.Context, client *redis.Client, calls []scriptCall) ([]int64, error) {
	pipeline, answers := client.Pipeline(), make([]*redis.Cmd, len(calls))
	for i, call := range calls {
		answers[i] = admitScript.EvalSha(ctx, pipeline, call.keys, call.args...)
	}
	_, err := pipeline.Exec(ctx)
	if err != nil && !redis.HasErrorPrefix(err, "NOSCRIPT") {
		return nil, err
	}
	verdicts := make([]int64, len(calls))
	for i, answer := range answers {
		if redis.HasErrorPrefix(answer.Err(), "NOSCRIPT") {
			answer = admitScript.Eval(ctx, client, calls[i].keys, calls[i].args...)
		}
		if verdicts[i], err = answer.Int64(); err != nil {
			return nil, err
		}
	}
	return verdicts, nil
}

// noteRun precedes the first command of every connection, so no request is judged by a restarted Redis unnoticed.
func (g *Guard) noteRun(ctx context.Context, connection *redis.Conn) error {
	if err := g.clock.Set(ctx, func(ctx context.Context) (time.Time, error) { return connection.Time(ctx).Result() }); err != nil {
		return err
	}
	info := connection.InfoMap(ctx, "server")
	if _, refused := errors.AsType[redis.Error](info.Err()); info.Err() != nil && !refused {
		return info.Err()
	}
	// Where INFO is refused, only an empty Redis is noticed.
	runID := info.Item("Server", "run_id")
	g.runID.Store(runID)
	return connection.Eval(ctx, noteRunSource, []string{epochKey}, g.NowMs(), runID).Err()
}

func listen(ctx context.Context, client *redis.Client, subscribed func(), heard func(string)) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	subscription := client.Subscribe(ctx, bus.Channel)
	go func() {
		defer subscription.Close() // This also ends the Receive below.
		for {
			select {
			case <-ctx.Done():
				return
			case <-time.After(pingInterval):
			}
			if subscription.Ping(ctx) != nil {
				return
			}
		}
	}()

	for {
		received, err := subscription.ReceiveTimeout(ctx, linkSilence)
		if err != nil {
			return err
		}
		switch received := received.(type) {
		case *redis.Subscription:
			subscribed()
		case *redis.Message:
			heard(received.Payload)
		}
	}
}
