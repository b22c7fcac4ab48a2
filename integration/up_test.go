package integration_test

import (
	"encoding/json"
	"io/fs"
	"net"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"

	"galaxy/db/dbtest"
	"galaxy/integration/harness"
	"galaxy/internal/platform/redistest"
)

func requireOneLineRefusal(t *testing.T, reason string, env []string, args ...string) {
	t.Helper()
	output, err := harness.Run(t, env, args...)
	require.EqualError(t, err, "exit status 1", output)
	require.Contains(t, output, reason)
	require.Equal(t, 1, strings.Count(output, "\n"), output)
}

func acceptsConnections(t *testing.T, serverURL string) bool {
	t.Helper()
	parsed, err := url.Parse(serverURL)
	require.NoError(t, err)
	conn, err := net.Dial("tcp", parsed.Host)
	return err == nil && conn.Close() == nil
}

func TestUpAnnouncesWorkingEndpointsOnLoopback(t *testing.T) {
	t.Parallel()
	g := harness.Shared(t)
	for _, page := range []string{
		g.Gateway + "/readyz", g.API + "/openapi.yaml", g.Mailbox + "/", g.TemporalUI + "/api/v1/namespaces/default", g.Metrics + "/metrics",
	} {
		status, _ := harness.Get(t, page)
		require.Equal(t, http.StatusOK, status, page)
		require.True(t, strings.HasPrefix(page, "http://127.0.0.1:"), page)
	}
	require.Equal(t, http.StatusOK, g.Admin(t, http.MethodGet, "/games", nil, nil))
	require.NoError(t, g.DB(t).Ping(t.Context()))

	for _, name := range []string{"endpoints.json", "secrets.json", "settings.json"} {
		info, err := os.Stat(filepath.Join(g.Dir, name))
		require.NoError(t, err)
		require.Equal(t, fs.FileMode(0o600), info.Mode(), name)
	}
	require.Contains(t, g.Output(), g.TemporalUI)
	require.NotContains(t, g.Output(), g.AdminPassword)
}

func TestUpRefusesInOneLine(t *testing.T) {
	t.Parallel()
	g := harness.Shared(t)
	taken := strings.TrimPrefix(g.Gateway, "http://")

	requireOneLineRefusal(t, "another galaxy is using the data folder", nil, "up", "--data", g.Dir, "--listen", taken)
	require.FileExists(t, filepath.Join(g.Dir, "endpoints.json"), "the second up must not disturb the first")
	requireOneLineRefusal(t, taken+" is already in use", nil, "up", "--data", t.TempDir(), "--listen", taken)
	requireOneLineRefusal(t, "--listen must be HOST:PORT", nil, "up", "--data", t.TempDir(), "--listen", g.Gateway)
	requireOneLineRefusal(t, "BACKEND_MIN_TURN_INTERVAL must be a duration", []string{"BACKEND_MIN_TURN_INTERVAL=soon"},
		"up", "--data", t.TempDir(), "--listen", "127.0.0.1:0")
	requireOneLineRefusal(t, "BACKEND_SIGN_UP must be open or invited", []string{"BACKEND_SIGN_UP=closed"},
		"up", "--data", t.TempDir(), "--listen", "127.0.0.1:0")
	requireOneLineRefusal(t, "--dev-oidc lets anyone sign in", []string{"BACKEND_PUBLIC_URL=https://galaxy.example"},
		"up", "--data", t.TempDir(), "--listen", "127.0.0.1:0", "--dev-oidc")
}

func TestUpLeavesAFolderOfAnotherPostgresUntouched(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	cluster := filepath.Join(dir, "postgres", "cluster")
	require.NoError(t, os.MkdirAll(cluster, 0o700))
	require.NoError(t, os.WriteFile(filepath.Join(cluster, "PG_VERSION"), []byte("9.6\n"), 0o600))

	requireOneLineRefusal(t, "is from Postgres 9.6", nil, "up", "--data", dir, "--listen", "127.0.0.1:0")
	var names []string
	require.NoError(t, fs.WalkDir(os.DirFS(dir), ".", func(path string, _ fs.DirEntry, err error) error {
		names = append(names, path)
		return err
	}))
	require.Equal(t, []string{".", "postgres", "postgres/cluster", "postgres/cluster/PG_VERSION"}, names)
}

func TestSeparateCommandsCheckTheirSettings(t *testing.T) {
	t.Parallel()
	for command, missing := range map[string]string{
		"gateway": "GATEWAY_SIGNING_KEY", "api": "BACKEND_DATABASE_URL", "worker": "BACKEND_SECRET", "migrate": "BACKEND_DATABASE_URL",
	} {
		output, err := harness.Run(t, nil, command)
		require.Error(t, err, command)
		require.Contains(t, output, missing)
	}
}

// One installation goes through all the ways to end, because each start is costly.
func TestUpLosesNothingHoweverItEnds(t *testing.T) {
	t.Parallel()
	g := harness.Start(t, harness.Data(filepath.Join(t.TempDir(), "my games")))
	game := startRenamingGame(t, g)
	game.playTurn(t)

	t.Log("SIGKILL with an order saved and the turn still open; Postgres cannot react, and is left over")
	game.order(t, game.players[0])
	leftover := g.ChildPID(t, "postgres")
	require.NoError(t, syscall.Kill(leftover, syscall.SIGSTOP))
	g.Kill(t)
	g.Restart(t)
	require.NotEqual(t, leftover, g.ChildPID(t, "postgres"))
	game.order(t, game.players[1])
	game.awaitNextTurn(t)

	t.Log("SIGKILL of up and of Postgres just as the turn is due")
	game.order(t, game.players[0])
	game.order(t, game.players[1])
	require.NoError(t, syscall.Kill(g.ChildPID(t, "postgres"), syscall.SIGKILL))
	g.Kill(t)
	g.Restart(t)
	game.awaitNextTurn(t)

	t.Log("SIGKILL of Postgres and Redis alone")
	for _, name := range []string{"postgres", "redis"} {
		killed := g.ChildPID(t, name)
		require.NoError(t, syscall.Kill(killed, syscall.SIGKILL))
		harness.Eventually(t, name+" to be restarted", func() bool { return g.ChildPID(t, name) != killed })
	}
	game.playTurn(t)
	game.requireEveryOrderPlayedOnce(t, g)

	g.Interrupt(t)
	require.False(t, acceptsConnections(t, g.DatabaseURL))
	require.False(t, acceptsConnections(t, g.RedisURL))
}

func TestUpUsesOutsideServersAndRolesRunSeparately(t *testing.T) {
	t.Parallel()
	database, redis := dbtest.New(t), redistest.New(t)
	outside := harness.Shared(t)
	g := harness.Start(t, harness.Without("gateway", "api", "worker"), harness.Env(
		"BACKEND_DATABASE_URL="+database.URL, "BACKEND_REDIS_URL="+redis.URL(),
		"BACKEND_TEMPORAL_ADDRESS="+outside.Temporal, "BACKEND_TEMPORAL_NAMESPACE=outside-"+strings.Split(harness.NewEmail(), "@")[0],
	))
	require.NoDirExists(t, filepath.Join(g.Dir, "postgres"))
	require.Empty(t, g.TemporalUI)

	output, err := harness.Run(t, g.Settings(t), "migrate")
	require.NoError(t, err, output)
	roles := []*harness.Role{g.StartRole(t, "api"), g.StartRole(t, "worker"), g.StartRole(t, "gateway")}
	game := startRenamingGame(t, g)
	game.playTurn(t)
	game.requireEveryOrderPlayedOnce(t, g)

	for _, role := range roles {
		output, err := harness.Run(t, nil, "ready", strings.TrimPrefix(role.URL, "http://"))
		require.NoError(t, err, output)
		for line := range strings.Lines(role.Output()) {
			require.True(t, json.Valid([]byte(line)), "a log line is not JSON: %s", line)
		}
	}
	roles[2].Stop(t)
	requireOneLineRefusal(t, "refused", nil, "ready", strings.TrimPrefix(roles[2].URL, "http://"))
}
