// Package harness runs the built galaxy binary for black-box tests.
//
// Shared gives an installation that tests use side by side; Start gives one that a test may break.
package harness

import (
	"context"
	"fmt"
	"math/rand/v2"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// Patience bounds every wait. It is long because it only runs out when a test fails.
const Patience = 2 * time.Minute

const pollInterval = 50 * time.Millisecond

// scratch holds the binary and the shared installation until Main ends.
var scratch string

// Main runs a package's tests and then removes what they shared. Call it from TestMain.
func Main(m *testing.M) int {
	var err error
	if scratch, err = os.MkdirTemp("", "galaxy-test-"); err != nil {
		fmt.Fprintln(os.Stderr, err)
		return 1
	}
	defer os.RemoveAll(scratch)
	code := m.Run()
	if err := stopShared(); err != nil {
		fmt.Fprintln(os.Stderr, "the shared installation:", err)
		return 1
	}
	return code
}

var binary = sync.OnceValues(func() (string, error) {
	if path := os.Getenv("GALAXY_TEST_BINARY"); path != "" {
		return filepath.Abs(path)
	}
	path := filepath.Join(scratch, "galaxy")
	build := exec.CommandContext(context.Background(), "go", "build", "-ldflags=-s -w", "-o", path, "galaxy/cmd/galaxy")
	if output, err := build.CombinedOutput(); err != nil {
		return "", fmt.Errorf("build galaxy: %w\n%s", err, output)
	}
	return path, nil
})

// Binary returns GALAXY_TEST_BINARY, or else builds galaxy once.
func Binary(tb testing.TB) string {
	tb.Helper()
	path, err := binary()
	require.NoError(tb, err)
	return path
}

// Context ends with the test, or after Patience.
func Context(tb testing.TB) context.Context {
	tb.Helper()
	ctx, cancel := context.WithTimeout(tb.Context(), Patience)
	tb.Cleanup(cancel)
	return ctx
}

// Eventually waits until done returns true, and fails the test after Patience.
// It calls done on the test's goroutine, so done may use require.
func Eventually(tb testing.TB, what string, done func() bool) {
	tb.Helper()
	for deadline := time.Now().Add(Patience); !done(); time.Sleep(pollInterval) {
		require.True(tb, time.Now().Before(deadline), "gave up waiting for %s", what)
	}
}

// FreeAddress returns a free host:port on loopback, below the range that outgoing connections use.
func FreeAddress(tb testing.TB) string {
	tb.Helper()
	var address string
	Eventually(tb, "a free port", func() bool {
		address = "127.0.0.1:" + strconv.Itoa(10000+rand.IntN(22000))
		listener, err := new(net.ListenConfig).Listen(tb.Context(), "tcp", address)
		return err == nil && listener.Close() == nil
	})
	return address
}
