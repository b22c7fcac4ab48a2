package doctor

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/jackc/pgx/v5/pgconn"

	"galaxy/db"
	"galaxy/internal/platform/config"
	"galaxy/internal/platform/metrics"
	"galaxy/internal/platform/storage"
)

const (
	maxClockSkew = 5 * time.Second
	maxOutboxAge = 2 * time.Minute

	makeRoom = "Free some space there, or enlarge it, but delete none of Postgres's files. Deadlines wait, and all goes on by itself."
)

func checkPostgres(ctx context.Context, cfg config.Backend) Finding {
	if err := requireOwnSession(ctx, cfg.DatabaseURL); err != nil {
		return unusable(err, cfg)
	}
	database, err := db.Open(ctx, cfg.DatabaseURL, 1)
	if err != nil {
		return unusable(err, cfg)
	}
	defer database.Close()
	server, err := database.ReadServerFacts(ctx)
	if err != nil {
		return unusable(err, cfg)
	}
	skew := time.Since(server.Clock).Abs()
	if err := database.CheckSchema(ctx); err != nil {
		return problem(err, "Run `galaxy migrate`.")
	}
	if err := storage.Check(ctx, database); err != nil {
		return unusable(err, cfg)
	}
	vitals, err := metrics.ReadVitals(ctx, database, time.Now())
	switch {
	case err != nil:
		return unusable(err, cfg)
	case vitals.OutboxAge > maxOutboxAge:
		return problem(fmt.Errorf("work has waited in the outbox for %s", vitals.OutboxAge.Round(time.Second)),
			"Make sure that a worker runs and reaches Temporal.")
	case vitals.OverdueGames > 0:
		return problem(fmt.Errorf("games with an overdue turn: %d", vitals.OverdueGames), "Look at their workflows in the Temporal UI; see docs/operations.md.")
	case vitals.FaultedGames > 0:
		return problem(fmt.Errorf("games paused by an engine failure: %d", vitals.FaultedGames), "Mend the cause and resume them; see docs/operations.md.")
	case vitals.Maintenance > 0:
		return warning(fmt.Sprint("the server has been closed for maintenance for ", vitals.Maintenance.Round(time.Second), ", and runs no turn"),
			`End it with POST /api/v1/admin/maintenance {"enabled": false}.`)
	case !server.Durable:
		return warning("commits are not flushed to disk, so a power cut can lose acknowledged orders", "Turn on fsync and synchronous_commit.")
	case skew > maxClockSkew:
		return warning(fmt.Sprint("its clock is ", skew.Round(time.Second), " off this machine's"), "Run NTP on every machine.")
	}
	return fine(fmt.Sprintf("version %d, schema up to date, running games: %d", server.MajorVersion, vitals.RunningGames))
}

// unusable gives the advice that fits the way in which Postgres failed.
func unusable(err error, cfg config.Backend) Finding {
	refusal, answered := errors.AsType[*pgconn.PgError](err)
	switch fault := storage.Explain(err, cfg); {
	case errors.Is(err, errTransactionPooling):
		return problem(err, useSessions)
	case errors.Is(err, errNoSession):
		return problem(err, "Raise PgBouncer's default_pool_size, as docs/deployment.md says, and see that it reaches Postgres.")
	case answered && (strings.HasPrefix(refusal.Code, "28") || strings.Contains(refusal.Message, "authentication failed")):
		return problem(err, "Check the user, password and sslmode in BACKEND_DATABASE_URL.")
	case fault == storage.DiskFull:
		return problem(fmt.Errorf("%s: %w", fault, err), makeRoom)
	case fault == storage.ReadOnly:
		return problem(fmt.Errorf("%s: %w", fault, err), "Point BACKEND_DATABASE_URL at the primary. A hosted database may turn read-only when its disk is full.")
	case answered && !db.IsUnavailable(refusal):
		return problem(err, "Check the database and its user's rights in BACKEND_DATABASE_URL.")
	}
	return problem(err, "Start Postgres (or `galaxy up`), and check the host and sslmode in BACKEND_DATABASE_URL. If it stopped by itself, see whether its disk is full.")
}

func checkDisk(ctx context.Context, cfg config.Backend) Finding {
	const unmeasured = "Set BACKEND_DATABASE_DISK to a folder on Postgres's disk, or BACKEND_DATABASE_MEGABYTES to its size."
	database, err := db.Open(ctx, cfg.DatabaseURL, 1)
	if err != nil {
		return warning("it cannot be measured without Postgres", "")
	}
	defer database.Close()
	switch space, err := storage.Measure(ctx, database, cfg); {
	case err != nil:
		return warning(oneLine(err), unmeasured)
	case !space.Known():
		return warning("it is not measured, so nothing warns before it is full", unmeasured)
	case space.Full():
		return problem(fmt.Errorf("%s: %s", storage.DiskFull, space), makeRoom)
	case space.Low():
		return warning("the database's disk is nearly full: "+space.String(), "Free some space there, or enlarge it.")
	default:
		return fine(space.String())
	}
}
