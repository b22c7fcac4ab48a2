// Package platform opens what every backend subject stands on: Postgres, Redis, the settings,
// the log and the clock.
package platform

import (
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"log/slog"
	"time"

	"galaxy/db"
	"galaxy/internal/platform/config"
	"galaxy/internal/platform/logging"
	"galaxy/internal/platform/publisher"
	"galaxy/internal/platform/sharedclock"
	"galaxy/internal/platform/tracing"
	"galaxy/wire/bus"
)

// Env is handed to each subject's constructor. Constructors do no I/O.
type Env struct {
	DB     *db.DB
	Config config.Backend
	Log    *slog.Logger
	// Now is the clock behind every rule about time, and keeps to Postgres's. Pass it to SQL, so that tests can move it.
	Now func() time.Time

	redis publisher.Publisher
}

// Open connects to a migrated database. Redis may be down: nothing depends on it being there.
func Open(ctx context.Context, cfg config.Backend, log *slog.Logger) (Env, error) {
	redis, err := publisher.Open(cfg.RedisURL)
	if err != nil {
		return Env{}, fmt.Errorf("BACKEND_REDIS_URL %w", err)
	}
	database, err := db.Open(ctx, cfg.DatabaseURL, cfg.DatabaseMaxConns)
	if err != nil {
		return Env{}, err
	}
	clock := sharedclock.New(database.ReadClock)
	err = database.CheckSchema(ctx)
	if err == nil {
		err = clock.Set(ctx, database.ReadClock)
	}
	if err != nil {
		database.Close()
		return Env{}, err
	}
	// It has the precision of Postgres, so a time equals itself after it was stored.
	now := func() time.Time { return clock.Now().UTC().Truncate(time.Microsecond) }
	return Env{DB: database, Config: cfg, Log: logging.WithRequestIDs(log), Now: now, redis: redis}, nil
}

// Close releases the connections.
func (e Env) Close() {
	_ = e.redis.Close()
	e.DB.Close()
}

// Key derives a 32-byte key for one purpose from the installation's secret.
func (e Env) Key(purpose string) []byte {
	mac := hmac.New(sha256.New, []byte(e.Config.Secret))
	mac.Write([]byte(purpose))
	return mac.Sum(nil)
}

// PingRedis reports whether Redis answers.
func (e Env) PingRedis(ctx context.Context) error { return e.redis.Ping(ctx) }

// Publish sends message to the gateways now.
func (e Env) Publish(ctx context.Context, message bus.Message) (err error) {
	ctx, span := tracing.Start(ctx, "push", "publish")
	defer func() { span.End(err) }()
	message.Trace = tracing.Parent(ctx)
	encoded, err := json.Marshal(message)
	if err != nil {
		return err
	}
	if err := e.redis.Publish(ctx, bus.Channel, encoded); err != nil {
		return fmt.Errorf("publish to the gateways: %w", err)
	}
	return nil
}

// Announce publishes message once tx has committed. A failure is only logged, because the
// gateways fetch what they missed.
func (e Env) Announce(tx *db.Tx, message bus.Message) {
	tx.AfterCommit(func(ctx context.Context) {
		if err := e.Publish(ctx, message); err != nil {
			e.Log.WarnContext(ctx, "gateways were not told, and will catch up", "error", err)
		}
	})
}
