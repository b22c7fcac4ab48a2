package integration_test

import (
	"context"
	"fmt"
	"net"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"

	"galaxy/db"
	"galaxy/db/dbtest"
	"galaxy/integration/harness"
)

// serveOn runs a server until the test ends, and waits until it listens.
func serveOn(t *testing.T, address, program string, args ...string) {
	t.Helper()
	server := exec.CommandContext(t.Context(), program, args...)
	server.Dir, server.Stderr = t.TempDir(), t.Output()
	require.NoError(t, server.Start(), "run `make test`, which installs it")
	t.Cleanup(func() { _ = server.Wait() }) // It ends by our signal.
	harness.Eventually(t, program+" to listen", func() bool {
		conn, err := net.Dial("tcp", address)
		return err == nil && conn.Close() == nil
	})
}

// behindPgBouncer returns a database's URL by way of a PgBouncer that has its stock mode and sizes, except for these settings.
func behindPgBouncer(t *testing.T, databaseURL string, settings ...string) string {
	t.Helper()
	database, err := url.Parse(databaseURL)
	require.NoError(t, err)

	dir, err := os.MkdirTemp("/tmp", "galaxy-pgbouncer-") // Its user must reach it.
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, os.RemoveAll(dir)) })
	require.NoError(t, os.Chmod(dir, 0o755))
	write := func(name, text string) string {
		path := filepath.Join(dir, name)
		require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
		require.NoError(t, os.Chmod(path, 0o644))
		return path
	}
	password, _ := database.User.Password()
	address := harness.FreeAddress(t)
	if os.Geteuid() == 0 {
		settings = append(settings, "user = nobody")
	}
	serveOn(t, address, "pgbouncer", write("pgbouncer.ini", strings.Join(append([]string{
		"[databases]", fmt.Sprintf("* = host=%s port=%s", database.Hostname(), database.Port()),
		"[pgbouncer]", "listen_addr = 127.0.0.1", "listen_port = " + strings.TrimPrefix(address, "127.0.0.1:"), "unix_socket_dir =",
		"auth_type = scram-sha-256", "auth_file = " + write("users", fmt.Sprintf("%q %q\n", database.User.Username(), password)),
		"log_connections = 0", "log_disconnections = 0",
	}, settings...), "\n")))
	database.Host = address
	return database.String()
}

// emptyDatabase has no schema, and takes Temporal's two databases with it when the test ends.
func emptyDatabase(t *testing.T) dbtest.Database {
	t.Helper()
	database := dbtest.New(t)
	database.Exec(t, "DROP SCHEMA public CASCADE; CREATE SCHEMA public")
	name := dbtest.Value[string](t, database, "SELECT current_database()")
	t.Cleanup(func() {
		for _, store := range []string{"_temporal", "_visibility"} {
			database.Exec(t, "DROP DATABASE IF EXISTS "+name+store+" WITH (FORCE)")
		}
	})
	return database
}

func TestTheDemoPlaysThroughPgBouncer(t *testing.T) {
	t.Parallel()
	g := harness.Start(t, harness.Env("BACKEND_DATABASE_URL="+behindPgBouncer(t, emptyDatabase(t).URL)))
	require.NotContains(t, g.Output(), "pooler")
	for _, step := range []struct {
		command []string
		says    string
	}{
		{[]string{"demo"}, "Turn 10"},
		{[]string{"doctor"}, "[✓!] Postgres"}, // The tests' server does not flush its commits.
		{[]string{"backup", filepath.Join(t.TempDir(), "backup.zip")}, "3 games"},
	} {
		output, err := g.Run(t, step.command...)
		require.NoError(t, err, output)
		require.Regexp(t, step.says, output)
	}
}

func TestNoticesPassThroughPgBouncer(t *testing.T) {
	t.Parallel()
	direct := dbtest.New(t)
	pooled, err := db.Open(t.Context(), behindPgBouncer(t, direct.URL), 1)
	require.NoError(t, err)
	defer pooled.Close()

	ctx, stop := context.WithCancel(harness.Context(t))
	defer stop()
	calls := 0
	err = pooled.Listen(ctx, "news", func() {
		calls++
		if calls == 1 {
			direct.Exec(t, "NOTIFY news")
		} else {
			stop()
		}
	})
	require.ErrorIs(t, err, context.Canceled)
	require.Equal(t, 2, calls)
}

func TestBusyProcessesTakeTurnsAtPgBouncersSessions(t *testing.T) {
	t.Parallel()
	const connections = 12 // Twice that is more than the stock pool.
	pooled := behindPgBouncer(t, dbtest.New(t).URL)
	for range 2 {
		database, err := db.Open(t.Context(), pooled, connections)
		require.NoError(t, err)
		t.Cleanup(database.Close)
		var requests errgroup.Group
		var begun sync.WaitGroup
		begun.Add(connections)
		for range connections {
			requests.Go(func() error {
				arrive := sync.OnceFunc(begun.Done)
				defer arrive()
				return database.InTx(t.Context(), func(*db.Tx) error {
					arrive()
					begun.Wait()
					return nil
				})
			})
		}
		require.NoError(t, requests.Wait())
	}
}

func TestAPoolerThatCannotWorkIsNamed(t *testing.T) {
	t.Parallel()
	doctor := func(t *testing.T, pooled string) string {
		output, err := harness.Run(t, append(harness.Shared(t).Settings(t), "BACKEND_DATABASE_URL="+pooled), "doctor")
		require.Error(t, err)
		return output
	}
	for _, mode := range []string{"transaction", "statement"} {
		t.Run(mode, func(t *testing.T) {
			t.Parallel()
			pooled := behindPgBouncer(t, dbtest.New(t).URL, "pool_mode = "+mode)
			require.Regexp(t, "✗ Postgres .*transaction or statement mode.*not support\n +→ .*pool_mode", doctor(t, pooled))
		})
	}
	t.Run("at the start of up", func(t *testing.T) {
		t.Parallel()
		pooled := behindPgBouncer(t, emptyDatabase(t).URL, "pool_mode = statement")
		output, err := harness.Run(t, []string{"BACKEND_DATABASE_URL=" + pooled}, "up", "--listen", "127.0.0.1:0", "--data", t.TempDir())
		require.Error(t, err)
		require.Contains(t, output, "pool_mode to session")
	})
	t.Run("no session to spare", func(t *testing.T) {
		t.Parallel()
		pooled := behindPgBouncer(t, dbtest.New(t).URL, "default_pool_size = 1") + "&connect_timeout=2"
		holder, err := pgx.Connect(t.Context(), pooled)
		require.NoError(t, err)
		defer holder.Close(t.Context())
		require.NoError(t, holder.Ping(t.Context()))
		require.Regexp(t, "✗ Postgres .*no session to spare\n +→ .*default_pool_size", doctor(t, pooled))

		database, err := db.Open(t.Context(), pooled, 1)
		require.NoError(t, err)
		defer database.Close()
		err = database.Ping(harness.Context(t))
		require.ErrorContains(t, err, "its pool may be too small")
		require.True(t, db.IsUnavailable(err))
	})
}

func TestARedisClusterIsNamed(t *testing.T) {
	t.Parallel()
	address := harness.FreeAddress(t)
	port := func(address string) string { return strings.TrimPrefix(address, "127.0.0.1:") }
	serveOn(t, address, "redis-server", "--bind", "127.0.0.1", "--port", port(address), "--save", "",
		"--cluster-enabled", "yes", "--cluster-port", port(harness.FreeAddress(t)))
	for _, setting := range []string{"BACKEND_REDIS_URL", "GATEWAY_REDIS_URL"} {
		output, err := harness.Run(t, append(harness.Shared(t).Settings(t), setting+"=redis://"+address), "doctor")
		require.Error(t, err)
		require.Regexp(t, "✗ Redis .*Redis Cluster, which Galaxy does not support\n +→ Point "+setting, output)
	}
}
