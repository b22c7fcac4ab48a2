package db

import (
	"context"
	"fmt"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
)

const (
	behindPooler = "behind a pooler"
	// An api and a worker then leave more than half of PgBouncer's stock pool of 20 to whoever is busy.
	maxIdleBehindPooler = 4
)

func prepareSession(ctx context.Context, conn *pgx.Conn) error {
	registerTypes(conn.TypeMap())
	// A pooler that has no session to spare accepts the connection, and then lets its first query wait.
	ctx, cancel := context.WithTimeout(ctx, conn.Config().ConnectTimeout)
	defer cancel()
	// A frozen or cut-off process must not hold a game's locks for ever. PgBouncer would refuse this as a start-up parameter.
	const setUp = `SELECT pg_backend_pid() FROM set_config('idle_in_transaction_session_timeout', '30s', false) idle,
		set_config('galaxy.generation', '` + generation + `', false) fence`
	var process uint32
	if err := conn.QueryRow(ctx, setUp, pgx.QueryExecModeSimpleProtocol).Scan(&process); err != nil {
		return fmt.Errorf("begin a session (behind a pooler, its pool may be too small): %w", err)
	}
	conn.PgConn().CustomData()[behindPooler] = process != conn.PgConn().PID() // A pooler announces an id of its own.
	return nil
}

// sessionSharer closes spare connections to a pooler, where each holds a session that another process may wait for.
// It is a tracer because the pool's AfterRelease would put off every release, on direct connections too.
type sessionSharer struct{}

func (sessionSharer) TraceRelease(pool *pgxpool.Pool, released pgxpool.TraceReleaseData) {
	if released.Conn.PgConn().CustomData()[behindPooler] == true && pool.Stat().IdleConns() >= maxIdleBehindPooler {
		ctx, cancel := context.WithTimeout(context.Background(), time.Second)
		defer cancel()
		_ = released.Conn.Close(ctx) // The pool drops a closed connection.
	}
}

func (sessionSharer) TraceQueryStart(ctx context.Context, _ *pgx.Conn, _ pgx.TraceQueryStartData) context.Context {
	return ctx
}

func (sessionSharer) TraceQueryEnd(context.Context, *pgx.Conn, pgx.TraceQueryEndData) {}
