//go:build linux

package chaos_test

import (
	"encoding/binary"
	"encoding/json"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// wallClock is that of one node, whose processes run a build with the package shiftedclock.
type wallClock struct {
	program string
	shift   *os.File
}

// newWallClock adds one file to galaxy's main package. It costs a link, and leaves no switch in the product.
func newWallClock(t *testing.T, dir string) *wallClock {
	root, err := filepath.Abs("../..")
	require.NoError(t, err)
	added, overlay := filepath.Join(dir, "clock.go"), filepath.Join(dir, "overlay.json")
	replacements, err := json.Marshal(map[string]any{"Replace": map[string]string{filepath.Join(root, "cmd/galaxy/shiftedclock.go"): added}})
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(overlay, replacements, 0o600))
	require.NoError(t, os.WriteFile(added, []byte(`package main; import _ "galaxy/integration/chaos/shiftedclock"`), 0o600))

	c := &wallClock{program: filepath.Join(dir, "galaxy")}
	run(t, exec.CommandContext(t.Context(), "go", "build", "-tags=lean", "-buildvcs=false", "-overlay", overlay,
		"-ldflags=-s -w -checklinkname=0", "-o", c.program, "galaxy/cmd/galaxy"))
	c.shift, err = os.Create(filepath.Join(dir, "shift"))
	require.NoError(t, err)
	t.Cleanup(func() { _ = c.shift.Close() })
	c.set(t, 0)
	return c
}

func (c *wallClock) setting() string { return "CLOCK_SHIFT_FILE=" + c.shift.Name() }

func (c *wallClock) set(t *testing.T, ahead time.Duration) {
	_, err := c.shift.WriteAt(binary.NativeEndian.AppendUint64(nil, uint64(ahead/time.Second)), 0)
	require.NoError(t, err)
}

// requireThatItMoves reads the Date header, which Go's HTTP server writes by itself.
func (c *wallClock) requireThatItMoves(t *testing.T, url string) {
	for _, ahead := range []time.Duration{time.Hour, 0} {
		c.set(t, ahead)
		response, err := http.Head(url + "/healthz")
		require.NoError(t, err)
		require.NoError(t, response.Body.Close())
		shown, err := http.ParseTime(response.Header.Get("Date"))
		require.NoError(t, err)
		require.WithinDuration(t, time.Now().Add(ahead), shown, time.Minute)
	}
}
