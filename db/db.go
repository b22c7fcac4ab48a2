// Package db is the platform's only door to Postgres: the pool, transactions and migrations.
// The queries themselves are generated into package store from the files in queries/.
package db

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"

	"galaxy/db/store"
)

// DB runs single queries on a pool of connections. Use InTx for anything that must be atomic.
type DB struct {
	*store.Queries
	pool *pgxpool.Pool
	// current ends when the fence has refused this process.
	current context.Context
}

// Open prepares a pool of at most maxConns connections. It connects on first use.
func Open(ctx context.Context, url string, maxConns int32) (*DB, error) {
	cfg, err := pgxpool.ParseConfig(url)
	if err != nil {
		return nil, fmt.Errorf("read the database URL: %w", err)
	}
	cfg.MaxConns, cfg.MaxConnIdleTime = maxConns, time.Minute // Each is a Postgres process.
	// The default, 1 s, would double the statements of the gateways' pulse.
	cfg.ShouldPing = func(_ context.Context, p pgxpool.ShouldPingParams) bool { return p.IdleDuration > 3*time.Second }
	if cfg.ConnConfig.ConnectTimeout == 0 {
		cfg.ConnConfig.ConnectTimeout = 10 * time.Second
	}
	cfg.AfterConnect, cfg.ConnConfig.Tracer = prepareSession, sessionSharer{}
	current, outdated := context.WithCancelCause(context.Background())
	// After a failover, only a new connection finds the server that takes writes.
	keepAfter := cfg.ConnConfig.OnPgError
	cfg.ConnConfig.OnPgError = func(conn *pgconn.PgConn, err *pgconn.PgError) bool {
		if err.Code == fencedOut {
			outdated(errors.New(err.Message))
		}
		return err.Code != readOnly && keepAfter(conn, err)
	}

	pool, err := pgxpool.NewWithConfig(ctx, cfg)
	if err != nil {
		outdated(err)
		return nil, fmt.Errorf("open the database: %w", err)
	}
	return &DB{Queries: store.New(pool), pool: pool, current: current}, nil
}

// Ping reports whether Postgres answers.
func (d *DB) Ping(ctx context.Context) error { return d.pool.Ping(ctx) }

// Close waits for running queries and closes the pool.
func (d *DB) Close() { d.pool.Close() }

// Listen calls notified once it is listening, and then on each NOTIFY of channel.
// It returns when ctx ends or the connection breaks.
func (d *DB) Listen(ctx context.Context, channel string, notified func()) error {
	conn, err := pgx.ConnectConfig(ctx, d.pool.Config().ConnConfig)
	if err != nil {
		return err
	}
	defer func() { _ = conn.Close(ctx) }()

	_, err = conn.Exec(ctx, "LISTEN "+pgx.Identifier{channel}.Sanitize())
	for err == nil {
		notified()
		_, err = conn.WaitForNotification(ctx)
	}
	return err
}
