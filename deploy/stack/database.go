package stack

import (
	"context"
	"log/slog"
	"os"
	"path/filepath"

	"galaxy/deploy/datadir"
	"galaxy/deploy/postgres"
)

// HasDatabase reports whether the data folder holds a private Postgres cluster.
func HasDatabase(dataDir string) bool {
	_, err := os.Stat(filepath.Join(dataDir, postgresDir))
	return err == nil
}

// WithDatabase runs only a data folder's Postgres, creating it if need be, for as long as use takes.
// It fails with datadir.ErrInUse while `galaxy up` runs there.
func WithDatabase(ctx context.Context, dataDir string, use func(dir *datadir.Dir, url string) error) error {
	programs, err := postgres.Find(ctx, filepath.Join(dataDir, postgresDir))
	if err != nil {
		return err
	}
	dir, err := datadir.Open(dataDir)
	if err != nil {
		return err
	}
	defer dir.Close()
	options, err := privatePostgres(ctx, dir, programs)
	if err != nil {
		return err
	}
	options.Log = slog.Default()
	cluster, err := postgres.Start(ctx, options)
	if err != nil {
		return err
	}
	defer cluster.Stop()
	if err := postgres.EnsureDatabase(ctx, options.URL("postgres"), databaseName); err != nil {
		return err
	}
	return use(dir, options.URL(databaseName))
}

func privatePostgres(ctx context.Context, dir *datadir.Dir, programs postgres.Programs) (postgres.Options, error) {
	secrets, err := dir.Secrets(map[string]func() string{postgresPassword: datadir.NewPassword})
	if err != nil {
		return postgres.Options{}, err
	}
	port, err := dir.Port(ctx, "postgres", 0)
	return postgres.Options{
		Programs: programs, Dir: dir.Path(postgresDir), RunDir: dir.Path(runDir), Port: port, Password: secrets[postgresPassword],
	}, err
}
