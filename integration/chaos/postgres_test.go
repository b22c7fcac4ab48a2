//go:build linux

package chaos_test

import (
	"context"
	"crypto/rand"
	"fmt"
	"log/slog"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/require"

	"galaxy/deploy/postgres"
	"galaxy/integration/harness"
	"galaxy/internal/platform/disk"
)

// replicated is the game database: a primary, which acknowledges no commit before its standby has it.
type replicated struct{ primary, standby *server }

// server is a Postgres on a small disk of its own. If it dies, it is started again after a second.
type server struct {
	postgres.Options
	disk    string
	running *postgres.Cluster
}

func startReplicated(t *testing.T) *replicated {
	password := rand.Text()
	r := &replicated{newServer(t, password), newServer(t, password)}
	r.primary.start(t)
	r.primary.exec(t, "CREATE DATABASE galaxy", "ALTER SYSTEM SET max_wal_size = '64MB'", "ALTER SYSTEM SET wal_keep_size = '96MB'",
		"ALTER SYSTEM SET wal_retrieve_retry_interval = '200ms'", "ALTER SYSTEM SET synchronous_standby_names = '*'", "SELECT pg_reload_conf()")
	r.rejoin(t)
	return r
}

// newServer mounts its disk under that of scripts/with-services, which then removes it even after a killed test.
func newServer(t *testing.T, password string) *server {
	parent := os.Getenv("GALAXY_TEST_SMALL_DISK")
	require.NotEmpty(t, parent, "GALAXY_TEST_SMALL_DISK is not set: see docs/development.md, or run `make test`")
	s := &server{disk: filepath.Join(parent, "chaos-"+rand.Text())}
	require.NoError(t, os.Mkdir(s.disk, 0o755))
	asRoot(t, "mount", "-t", "tmpfs", "-o", fmt.Sprint("size=384m,mode=755,uid=", os.Geteuid()), "galaxy-chaos", s.disk)
	s.Options = postgres.Options{Dir: filepath.Join(s.disk, "postgres"), RunDir: t.TempDir(), Password: password, Log: slog.New(slog.DiscardHandler)}
	t.Cleanup(func() {
		s.stop()
		asRoot(t, "umount", "--lazy", s.disk)
		require.NoError(t, os.Remove(s.disk))
	})
	var err error
	s.Port, err = strconv.Atoi(strings.TrimPrefix(harness.FreeAddress(t), "127.0.0.1:"))
	require.NoError(t, err)
	s.Programs, err = postgres.Find(t.Context(), s.Dir)
	require.NoError(t, err)
	return s
}

// url names both servers, as reached at the given addresses. The driver finds the one that takes writes.
func (r *replicated) url(addresses ...string) string {
	return fmt.Sprintf("postgres://galaxy:%s@%s/galaxy?sslmode=disable&target_session_attrs=read-write", r.primary.Password, strings.Join(addresses, ","))
}

func (r *replicated) addresses() []string {
	return []string{fmt.Sprint("127.0.0.1:", r.primary.Port), fmt.Sprint("127.0.0.1:", r.standby.Port)}
}

// failOver kills the primary for good, and promotes the standby. Commits wait until rejoin gives that a standby.
func (r *replicated) failOver(t *testing.T) {
	r.primary.kill(t)
	r.primary.stop()
	r.primary, r.standby = r.standby, r.primary
	r.primary.exec(t, "SELECT pg_promote()")
}

// rejoin makes the other server a standby, from a fresh copy of the primary.
func (r *replicated) rejoin(t *testing.T) {
	require.NoError(t, os.RemoveAll(r.standby.Dir))
	installed, err := filepath.EvalSymlinks(r.standby.Programs.Path("postgres"))
	require.NoError(t, err)
	run(t, exec.CommandContext(t.Context(), filepath.Join(filepath.Dir(installed), "pg_basebackup"), "--dbname", r.primary.URL("postgres"),
		"--pgdata", filepath.Join(r.standby.Dir, "cluster"), "--write-recovery-conf", "--checkpoint=fast", "--no-sync", "--no-manifest"))
	r.standby.start(t)
	r.awaitStandby(t)
}

func (r *replicated) awaitStandby(t *testing.T) {
	harness.Eventually(t, "a synchronous standby", func() bool {
		conn, err := pgx.Connect(t.Context(), r.primary.URL("postgres"))
		if err != nil {
			return false
		}
		defer conn.Close(t.Context())
		return conn.QueryRow(t.Context(), "SELECT FROM pg_stat_replication WHERE sync_state = 'sync' AND state = 'streaming'").Scan() == nil
	})
}

func (s *server) start(t *testing.T) {
	var err error
	s.running, err = postgres.Start(t.Context(), s.Options)
	require.NoError(t, err)
}

func (s *server) stop() {
	if s.running != nil {
		s.running.Stop()
		s.running = nil
	}
}

// kill returns once the server is gone.
func (s *server) kill(t *testing.T) {
	recorded, err := os.ReadFile(filepath.Join(s.RunDir, "postgres.pid"))
	require.NoError(t, err)
	pid, err := strconv.Atoi(strings.TrimSpace(string(recorded)))
	require.NoError(t, err)
	require.NoError(t, syscall.Kill(pid, syscall.SIGKILL))
	harness.Eventually(t, "Postgres to end", func() bool { return syscall.Kill(pid, 0) != nil })
}

func (s *server) exec(t *testing.T, statements ...string) {
	conn, err := pgx.Connect(t.Context(), s.URL("postgres"))
	require.NoError(t, err)
	defer conn.Close(t.Context())
	for _, statement := range statements {
		_, err = conn.Exec(t.Context(), statement)
		require.NoError(t, err, statement)
	}
}

// fillDisk also takes whatever room Postgres frees, until free is called.
func (s *server) fillDisk(t *testing.T) (free func()) {
	ballast, err := os.Create(filepath.Join(s.disk, "ballast"))
	require.NoError(t, err)
	stop := inBackground(t, func(ctx context.Context) {
		for taken := int64(0); pause(ctx, 50*time.Millisecond); {
			space, _ := disk.Of(s.disk)
			if syscall.Fallocate(int(ballast.Fd()), 0, taken, space.Free) == nil {
				taken += space.Free
			}
		}
	})
	return func() {
		stop()
		require.NoError(t, ballast.Close())
		require.NoError(t, os.Remove(ballast.Name()))
	}
}
