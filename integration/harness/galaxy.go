package harness

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"log/slog"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"

	"galaxy/deploy/child"
	"galaxy/deploy/datadir"
)

// Galaxy is an installation under `galaxy up`.
type Galaxy struct {
	*Process
	datadir.Endpoints
	// Dir is the data folder.
	Dir string

	apis []string
}

// Option changes how an installation starts.
type Option func(*Galaxy)

// Env adds NAME=VALUE settings. By default rate limits are out of the way, a turn may take one second,
// and the public URL is not probed, since it may name another machine.
func Env(settings ...string) Option {
	return func(g *Galaxy) { g.Env = append(g.Env, settings...) }
}

// Flags adds flags to `galaxy up`.
func Flags(flags ...string) Option {
	return func(g *Galaxy) { g.args = append(g.args, flags...) }
}

// Without leaves out roles (gateway, api, worker), for StartRole to run.
func Without(roles ...string) Option { return Flags("--without", strings.Join(roles, ",")) }

// Data uses a given data folder.
func Data(dir string) Option { return func(g *Galaxy) { g.Dir = dir } }

// Program runs another build of galaxy, such as an earlier release.
func Program(path string) Option { return func(g *Galaxy) { g.program = []string{path} } }

// Start runs an installation for this test alone. That takes seconds, so prefer Shared.
func Start(tb testing.TB, options ...Option) *Galaxy {
	tb.Helper()
	g := newGalaxy(Binary(tb), filepath.Join(tb.TempDir(), "data"), options)
	tb.Cleanup(func() { g.endLeftovers(tb) })
	g.startFor(tb)
	return g
}

var shared struct {
	once   sync.Once
	galaxy *Galaxy
	err    error
}

// Shared returns the installation that tests without faults or special settings have in common.
// Other tests' players and games are in it too.
func Shared(tb testing.TB) *Galaxy {
	tb.Helper()
	return share(tb)
}

// SharedServers is Shared without a gateway, api or worker, for a package whose tests run their own.
// A package uses one of the two.
func SharedServers(tb testing.TB) *Galaxy {
	tb.Helper()
	return share(tb, Without("gateway", "api", "worker"))
}

func share(tb testing.TB, options ...Option) *Galaxy {
	tb.Helper()
	program := Binary(tb)
	shared.once.Do(func() {
		shared.galaxy = newGalaxy(program, filepath.Join(scratch, "shared"), options)
		shared.err = shared.galaxy.start()
	})
	require.NoError(tb, shared.err)
	tb.Cleanup(func() {
		if tb.Failed() {
			tb.Logf("the shared galaxy printed:\n%s", shared.galaxy.tail())
		}
	})
	return shared.galaxy
}

func stopShared() error {
	if shared.galaxy == nil {
		return nil
	}
	return shared.galaxy.stop(syscall.SIGTERM)
}

func newGalaxy(binary, dir string, options []Option) *Galaxy {
	g := &Galaxy{Dir: dir, Process: &Process{
		program: []string{binary},
		args:    []string{"up", "--listen", "127.0.0.1:0"},
		Env:     []string{"GATEWAY_RATE_LIMIT_SCALE=1000", "BACKEND_MIN_TURN_INTERVAL=1s", "BACKEND_LOG_LEVEL=info", "GATEWAY_PROBE_URL=off"},
	}}
	for _, option := range options {
		option(g)
	}
	g.args = append(g.args, "--data", g.Dir)
	g.prepare, g.ready = g.forgetEndpoints, g.readEndpoints
	return g
}

// forgetEndpoints keeps the file of an earlier run from passing for readiness.
func (g *Galaxy) forgetEndpoints() error {
	if err := os.Remove(filepath.Join(g.Dir, "endpoints.json")); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

func (g *Galaxy) readEndpoints() bool {
	endpoints, err := datadir.ReadEndpoints(g.Dir)
	if err != nil {
		return false
	}
	endpoints.Gateway, endpoints.API = cmp.Or(endpoints.Gateway, g.Gateway), cmp.Or(endpoints.API, g.API)
	if endpoints != g.Endpoints { // Clients may be reading them while a restart changes nothing.
		g.Endpoints = endpoints
	}
	return true
}

// Run runs another galaxy command on this installation, by adding --data.
func (g *Galaxy) Run(tb testing.TB, args ...string) (string, error) {
	tb.Helper()
	return Run(tb, nil, append(args, "--data", g.Dir)...)
}

// ChildPID returns the process id of the installation's "postgres" or "redis".
// If a test kills one, `up` starts it again after a second.
func (g *Galaxy) ChildPID(tb testing.TB, name string) int {
	tb.Helper()
	var pid int
	Eventually(tb, name+" to run", func() bool {
		recorded, _ := os.ReadFile(filepath.Join(g.Dir, "run", name+".pid")) // Empty before the first start.
		pid, _ = strconv.Atoi(strings.TrimSpace(string(recorded)))
		return pid > 1
	})
	return pid
}

// endLeftovers ends the servers of a killed `up`, so that the folder can be removed.
func (g *Galaxy) endLeftovers(tb testing.TB) {
	tb.Helper()
	for _, name := range []string{"postgres", "redis"} {
		require.NoError(tb, child.EndLeftover(context.Background(), child.Spec{
			Name: name, Dir: filepath.Join(g.Dir, "run"), StopSignal: syscall.SIGINT, Log: slog.New(slog.DiscardHandler),
		}))
	}
}
