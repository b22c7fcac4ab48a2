package temporal

import (
	"context"
	"fmt"

	"go.temporal.io/server/common/config"
	"go.temporal.io/server/common/log"
	"go.temporal.io/server/tools/common/schema"
	"go.temporal.io/server/tools/sql"
	"golang.org/x/sync/errgroup"

	"galaxy/deploy/postgres"
)

const (
	mainStore       = "temporal"
	visibilityStore = "visibility"
)

var poolSizes = map[string]int32{mainStore: 16, visibilityStore: 4}

// preparePersistence creates or upgrades Temporal's two databases. Call closePools even after an error.
func preparePersistence(ctx context.Context, databaseURL string, logger log.Logger) (_ config.Persistence, closePools func(), _ error) {
	persistence := config.Persistence{
		DefaultStore: mainStore, VisibilityStore: visibilityStore,
		NumHistoryShards: historyShards, DataStores: map[string]config.DataStore{},
	}
	var pools []pool
	closePools = func() {
		for _, p := range pools {
			p.Close()
		}
	}
	for name, size := range poolSizes {
		p, err := openPool(ctx, databaseURL, "_"+name, size)
		if err != nil {
			return persistence, closePools, err
		}
		pools, persistence.DataStores[name] = append(pools, p), config.DataStore{SQL: p.store()}
	}
	var group errgroup.Group
	for name, store := range persistence.DataStores {
		group.Go(func() error {
			if err := postgres.EnsureDatabase(ctx, databaseURL, store.SQL.DatabaseName); err != nil {
				return fmt.Errorf("%w (create it yourself, or set BACKEND_TEMPORAL_ADDRESS)", err)
			}
			return migrate(*store.SQL, "postgresql/v12/"+name, logger)
		})
	}
	return persistence, closePools, group.Wait()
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
