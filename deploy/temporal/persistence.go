package temporal

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"net/url"
	"strconv"
	"time"

	"github.com/jackc/pgx/v5/pgconn"
	"go.temporal.io/server/common/config"
	"go.temporal.io/server/common/log"
	"go.temporal.io/server/common/persistence/sql/sqlplugin/postgresql"
	"go.temporal.io/server/tools/common/schema"
	"go.temporal.io/server/tools/sql"
	"golang.org/x/sync/errgroup"

	"galaxy/deploy/postgres"
)

const (
	mainStore       = "temporal"
	visibilityStore = "visibility"

	// Each of the four services has a pool for each store.
	mainPoolSize       = 12
	visibilityPoolSize = 4
	// An idle connection holds one of a pooler's sessions, and the services would wait for each other's for ever.
	maxIdleBehindPooler = 2
	// Each connection is a Postgres process, and only its age makes Temporal close one that a burst has left.
	connectionLifetime = 2 * time.Minute
)

// preparePersistence creates or upgrades Temporal's two databases.
func preparePersistence(ctx context.Context, databaseURL string, logger log.Logger) (config.Persistence, error) {
	base, err := sqlConfig(databaseURL)
	if err != nil {
		return config.Persistence{}, err
	}
	pooled, err := postgres.IsBehindPooler(ctx, databaseURL)
	if err != nil {
		return config.Persistence{}, err
	}
	persistence := config.Persistence{
		DefaultStore: mainStore, VisibilityStore: visibilityStore,
		NumHistoryShards: historyShards, DataStores: map[string]config.DataStore{},
	}
	var group errgroup.Group
	for name, poolSize := range map[string]int{mainStore: mainPoolSize, visibilityStore: visibilityPoolSize} {
		store := base
		store.DatabaseName += "_" + name
		store.MaxConns, store.MaxIdleConns = poolSize, poolSize
		store.MaxConnLifetime = connectionLifetime
		if pooled {
			store.MaxIdleConns = maxIdleBehindPooler
		}
		persistence.DataStores[name] = config.DataStore{SQL: &store}
		group.Go(func() error {
			if err := postgres.EnsureDatabase(ctx, databaseURL, store.DatabaseName); err != nil {
				return fmt.Errorf("%w (create it yourself, or set BACKEND_TEMPORAL_ADDRESS)", err)
			}
			return migrate(store, "postgresql/v12/"+name, logger)
		})
	}
	return persistence, group.Wait()
}

func sqlConfig(databaseURL string) (config.SQL, error) {
	parsed, urlErr := url.Parse(databaseURL)
	server, err := pgconn.ParseConfig(databaseURL)
	if urlErr != nil || err != nil {
		return config.SQL{}, errors.New("BACKEND_DATABASE_URL is not a postgres:// URL")
	}
	attributes := map[string]string{"sslmode": "prefer"} // Postgres's default; Temporal's is to disable TLS.
	for _, name := range []string{"host", "sslmode", "sslrootcert", "sslcert", "sslkey", "sslpassword", "sslsni"} {
		if value := parsed.Query().Get(name); value != "" {
			attributes[name] = value
		}
	}
	return config.SQL{
		PluginName:        postgresql.PluginNamePGX,
		DatabaseName:      cmp.Or(server.Database, server.User),
		User:              server.User,
		Password:          server.Password,
		ConnectAddr:       net.JoinHostPort(parsed.Hostname(), strconv.Itoa(int(server.Port))),
		ConnectProtocol:   "tcp",
		ConnectAttributes: attributes,
	}, nil
}

// migrate applies the versions that the database lacks. Temporal's tool resumes an interrupted one.
func migrate(store config.SQL, schemaName string, logger log.Logger) error {
	conn, err := sql.NewConnection(&store, logger)
	if err != nil {
		return fmt.Errorf("connect to %s: %w", store.DatabaseName, err)
	}
	defer conn.Close()
	if _, err = conn.ReadSchemaVersion(); err != nil {
		err = schema.NewSetupSchemaTask(conn, &schema.SetupConfig{InitialVersion: "0.0"}, logger).Run()
	}
	if err == nil {
		err = schema.NewUpdateSchemaTask(conn, &schema.UpdateConfig{SchemaName: schemaName}, logger).Run()
	}
	if err != nil {
		return fmt.Errorf("upgrade the schema of %s: %w", store.DatabaseName, err)
	}
	return nil
}
