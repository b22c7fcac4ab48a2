package temporal

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/iancoleman/strcase"
	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/jmoiron/sqlx"
	"go.temporal.io/server/common/config"
	"go.temporal.io/server/common/persistence/sql/sqlplugin/postgresql"

	"galaxy/deploy/postgres"
)

// An idle connection holds one of a pooler's sessions, for which a new one may be waiting.
const maxIdleBehindPooler = 2

// pool serves one database to all of Temporal's services. Left alone, each would keep connections
// of its own, however idle, and each connection is a Postgres process.
type pool struct{ *pgxpool.Pool }

// openPool connects on first use, to the game database's name with a suffix.
func openPool(ctx context.Context, databaseURL, suffix string, size int32) (p pool, err error) {
	cfg, err := pgxpool.ParseConfig(databaseURL)
	if err != nil {
		return p, errors.New("BACKEND_DATABASE_URL is not a postgres:// URL")
	}
	pooled, err := postgres.IsBehindPooler(ctx, databaseURL)
	if err != nil {
		return p, err
	}
	if pooled {
		cfg.AfterRelease = func(*pgx.Conn) bool { return p.Stat().IdleConns() < maxIdleBehindPooler }
	}
	server := cfg.ConnConfig
	server.Database = cmp.Or(server.Database, server.User) + suffix
	server.RuntimeParams = nil // Such as a search path, which is meant for the game's tables.
	cfg.MinConns, cfg.MaxConns = 0, size
	cfg.MaxConnIdleTime, cfg.HealthCheckPeriod = time.Minute, 15*time.Second
	// Temporal repeats a statement that a dead connection fails.
	cfg.ShouldPing = func(context.Context, pgxpool.ShouldPingParams) bool { return false }
	cfg.AfterConnect = func(_ context.Context, conn *pgx.Conn) error {
		conn.TypeMap().RegisterDefaultPgType(time.Duration(0), "int8") // As Temporal's own driver does.
		conn.TypeMap().RegisterDefaultPgType((*time.Duration)(nil), "int8")
		return nil
	}
	p.Pool, err = pgxpool.NewWithConfig(ctx, cfg)
	return p, err
}

func (p pool) store() *config.SQL {
	return &config.SQL{
		PluginName: postgresql.PluginNamePGX, DatabaseName: p.Config().ConnConfig.Database,
		Connect: func(*config.SQL) (*sqlx.DB, error) {
			p.Reset() // A service asks again when it has lost Postgres, or found a standby there.
			database := sqlx.NewDb(stdlib.OpenDBFromPool(p.Pool), "pgx")
			database.MapperFunc(strcase.ToSnake)
			return database, nil
		},
	}
}
