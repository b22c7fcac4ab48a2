// Package postgres runs a private Postgres cluster from the installed programs.
package postgres

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"net"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"

	"galaxy/deploy/child"
)

const (
	clusterName = "cluster"
	superuser   = "galaxy"

	invalidPassword = "28P01"
)

// Options describes a cluster.
type Options struct {
	Programs Programs
	// Dir holds the cluster; RunDir its pid file and log.
	Dir, RunDir string
	Port        int
	Password    string
	Log         *slog.Logger
}

// Cluster is a running cluster.
type Cluster struct {
	options Options
	home    *home
	server  *child.Server
}

// Start creates the cluster if there is none, and runs it on loopback.
func Start(ctx context.Context, options Options) (*Cluster, error) {
	home, err := openHome(options.Dir)
	if err != nil {
		return nil, err
	}
	cluster := &Cluster{options: options, home: home}
	if _, err = os.Stat(filepath.Join(options.Dir, clusterName)); errors.Is(err, fs.ErrNotExist) {
		err = cluster.create(ctx)
	}
	if err == nil {
		cluster.server, err = child.Start(ctx, child.Spec{
			Name: "postgres", Dir: options.RunDir, DataDir: options.Dir, Log: options.Log,
			Command:    func(deadPID int) (*exec.Cmd, error) { return cluster.command(context.WithoutCancel(ctx), deadPID) },
			Ready:      cluster.ping,
			StopSignal: syscall.SIGINT, // Postgres's fast shutdown.
		})
	}
	if err != nil {
		home.close()
		return nil, err
	}
	return cluster, nil
}

// Stop shuts the cluster down cleanly.
func (c *Cluster) Stop() {
	c.server.Stop()
	c.home.close()
}

// URL returns the address of one of the cluster's databases.
func (o Options) URL(database string) string {
	return (&url.URL{
		Scheme:   "postgres",
		User:     url.UserPassword(superuser, o.Password),
		Host:     net.JoinHostPort("127.0.0.1", strconv.Itoa(o.Port)),
		Path:     database,
		RawQuery: "sslmode=disable",
	}).String()
}

// create builds the cluster under a draft name, so that a killed first run leaves no half of one.
func (c *Cluster) create(ctx context.Context) error {
	draft := "draft-" + rand.Text() // A killed run's initdb may still be writing to its own.
	if err := c.home.writeFile(draft+".password", c.options.Password); err != nil {
		return err
	}
	defer c.removeDrafts()
	initdb := c.home.command(ctx, c.options.Programs.Path("initdb"),
		"--pgdata", c.home.pathForChild(draft), "--pwfile", c.home.pathForChild(draft+".password"),
		"--username", superuser, "--auth", "scram-sha-256", "--encoding", "UTF8", "--locale", "C", "--data-checksums")
	if output, err := initdb.CombinedOutput(); err != nil {
		lines := strings.Split(strings.TrimSpace(string(output)), "\n")
		return fmt.Errorf("create the database cluster: %w: %s", err, strings.Join(lines[max(0, len(lines)-3):], "; "))
	}
	return os.Rename(filepath.Join(c.options.Dir, draft), filepath.Join(c.options.Dir, clusterName))
}

func (c *Cluster) removeDrafts() {
	entries, _ := os.ReadDir(c.options.Dir) // A draft that stays only wastes space.
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), "draft-") {
			_ = os.RemoveAll(filepath.Join(c.options.Dir, entry.Name()))
		}
	}
}

func (c *Cluster) command(ctx context.Context, deadPID int) (*exec.Cmd, error) {
	// Postgres would mistake a reused or unreaped pid for a live server.
	lockFile := filepath.Join(c.options.Dir, clusterName, "postmaster.pid")
	if lock, err := os.ReadFile(lockFile); err == nil && strings.HasPrefix(string(lock), strconv.Itoa(deadPID)+"\n") {
		if err := os.Remove(lockFile); err != nil {
			return nil, err
		}
	}
	args := []string{"-D", c.home.pathForChild(clusterName), "-p", strconv.Itoa(c.options.Port)}
	for _, setting := range []string{
		"listen_addresses=127.0.0.1",
		"unix_socket_directories=", // A socket's path may not be as long as a data folder's.
		"max_connections=300",
		"jit=off",
		"max_logical_replication_workers=0", // Spares their launcher's process.
		"random_page_cost=1.1",              // The default is for spinning disks, and prefers scanning a table to a few look-ups.
		"log_checkpoints=off",
		"log_error_verbosity=terse", // An error's detail quotes the row, addresses included.
		"log_min_error_statement=panic",
	} {
		args = append(args, "-c", setting)
	}
	return c.home.command(ctx, c.options.Programs.Path("postgres"), args...), nil
}

func (c *Cluster) ping(ctx context.Context) error {
	conn, err := pgx.Connect(ctx, c.options.URL("postgres"))
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok && refusal.Code == invalidPassword {
		return child.PermanentError("the database refuses the password in secrets.json; put back the file that belongs to this data folder")
	}
	if err != nil {
		return err
	}
	return conn.Close(ctx)
}

// IsBehindPooler reports whether something such as PgBouncer answers at serverURL. It announces a process id of its own.
func IsBehindPooler(ctx context.Context, serverURL string) (bool, error) {
	conn, err := pgx.Connect(ctx, serverURL)
	if err != nil {
		return false, fmt.Errorf("connect to Postgres: %w", err)
	}
	defer conn.Close(ctx)
	var process uint32
	err = conn.QueryRow(ctx, "SELECT pg_backend_pid()", pgx.QueryExecModeSimpleProtocol).Scan(&process)
	return process != conn.PgConn().PID(), err
}

// EnsureDatabase creates the named database on the server at serverURL, unless it exists.
func EnsureDatabase(ctx context.Context, serverURL, name string) error {
	conn, err := pgx.Connect(ctx, serverURL)
	if err != nil {
		return fmt.Errorf("connect to Postgres: %w", err)
	}
	defer conn.Close(ctx)
	var exists bool
	err = conn.QueryRow(ctx, "SELECT EXISTS (SELECT FROM pg_database WHERE datname = $1)", name).Scan(&exists)
	if err == nil && !exists {
		_, err = conn.Exec(ctx, "CREATE DATABASE "+pgx.Identifier{name}.Sanitize())
	}
	if err != nil {
		return fmt.Errorf("create the database %s: %w", name, err)
	}
	return nil
}
