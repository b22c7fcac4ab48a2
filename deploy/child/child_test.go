package child_test

import (
	"context"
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

	"github.com/stretchr/testify/require"

	"galaxy/deploy/child"
)

// sleeper is a server that is ready once it has written its pid to the file "ready".
func sleeper(t *testing.T) child.Spec {
	t.Helper()
	dir := t.TempDir()
	return child.Spec{
		Name: "sleeper", Dir: dir, StopSignal: syscall.SIGTERM, Log: slog.New(slog.DiscardHandler),
		Command: func(int) (*exec.Cmd, error) {
			cmd := exec.Command("sh", "-c", "echo $$ >draft; mv draft ready; exec sleep 600")
			cmd.Dir = dir
			return cmd, nil
		},
		Ready: func(context.Context) error {
			_, err := os.Stat(filepath.Join(dir, "ready"))
			return err
		},
	}
}

func readyPID(spec child.Spec) int {
	text, _ := os.ReadFile(filepath.Join(spec.Dir, "ready"))
	pid, _ := strconv.Atoi(strings.TrimSpace(string(text)))
	return pid
}

// bystander starts a process and records it in the server's pid file. With inherit it holds the
// file's lock, as a real leftover does.
func bystander(t *testing.T, spec child.Spec, inherit bool) *exec.Cmd {
	t.Helper()
	file, err := os.Create(filepath.Join(spec.Dir, "sleeper.pid"))
	require.NoError(t, err)
	defer file.Close()
	cmd := exec.CommandContext(t.Context(), "sleep", "600")
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if inherit {
		require.NoError(t, syscall.Flock(int(file.Fd()), syscall.LOCK_EX))
		cmd.ExtraFiles = []*os.File{file}
	}
	require.NoError(t, cmd.Start())
	_, err = fmt.Fprintln(file, cmd.Process.Pid)
	require.NoError(t, err)
	return cmd
}

func TestADeadServerIsRestartedAndStopEndsIt(t *testing.T) {
	spec := sleeper(t)
	server, err := child.Start(t.Context(), spec)
	require.NoError(t, err)
	first := readyPID(spec)
	require.Greater(t, first, 1)
	require.NoError(t, syscall.Kill(first, syscall.SIGKILL))
	require.Eventually(t, func() bool { return readyPID(spec) != first }, time.Minute, 10*time.Millisecond)

	server.Stop()
	require.ErrorIs(t, syscall.Kill(readyPID(spec), 0), syscall.ESRCH)
}

func TestALeftoverIsEndedEvenWhenSuspended(t *testing.T) {
	spec := sleeper(t)
	leftover := bystander(t, spec, true)
	require.NoError(t, leftover.Process.Signal(syscall.SIGSTOP))

	server, err := child.Start(t.Context(), spec)
	require.NoError(t, err)
	defer server.Stop()
	require.EqualError(t, leftover.Wait(), "signal: terminated")
}

func TestAStrangerWithTheOldPIDIsLeftAlone(t *testing.T) {
	spec := sleeper(t)
	stranger := bystander(t, spec, false)

	server, err := child.Start(t.Context(), spec)
	require.NoError(t, err)
	server.Stop()
	require.NoError(t, stranger.Process.Kill())
	require.EqualError(t, stranger.Wait(), "signal: killed")
}

func TestAFailedStartQuotesTheServer(t *testing.T) {
	spec := sleeper(t)
	spec.Command = func(int) (*exec.Cmd, error) { return exec.Command("sh", "-c", "echo the disk is full; exit 1"), nil }
	_, err := child.Start(t.Context(), spec)
	require.ErrorContains(t, err, "sleeper stopped while starting: the disk is full")
}
