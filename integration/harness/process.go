package harness

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"galaxy/deploy/child"
)

const shownLines = 60

// Process is a galaxy command that keeps running, and can be stopped, killed and started again.
type Process struct {
	// Env holds NAME=VALUE settings; a later one wins. Changes take effect at Restart.
	Env []string

	// program is the binary, behind any command that runs it.
	program []string
	args    []string
	// prepare runs before each start, and ready is polled after it.
	prepare func() error
	ready   func() bool

	output  lockedBuffer
	cmd     *exec.Cmd
	exited  chan struct{}
	exitErr error
}

// Run runs a galaxy command to its end, outside the checkout, and returns all that it printed.
func Run(tb testing.TB, env []string, args ...string) (string, error) {
	tb.Helper()
	return RunProgram(tb, Binary(tb), env, args...)
}

// RunProgram is Run for another build of galaxy.
func RunProgram(tb testing.TB, program string, env []string, args ...string) (string, error) {
	tb.Helper()
	output, err := command(Context(tb), env, slices.Concat([]string{program}, args)).CombinedOutput()
	return string(output), err
}

func command(ctx context.Context, env, line []string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, line[0], line[1:]...)
	cmd.Dir = scratch
	// A developer's own settings must not point a test at a real server.
	inherited := slices.DeleteFunc(os.Environ(), func(entry string) bool {
		prefix, _, _ := strings.Cut(entry, "_")
		return slices.Contains([]string{"BACKEND", "GATEWAY", "GALAXY", "DOCKER", "OTEL"}, prefix)
	})
	cmd.Env = slices.Concat(inherited, env)
	child.DieWithParent(cmd, syscall.SIGKILL)
	return cmd
}

// Output returns all that the process has printed, over all its runs.
func (p *Process) Output() string { return p.output.String() }

// PID returns the id of the latest run.
func (p *Process) PID() int { return p.cmd.Process.Pid }

// Signal sends a signal such as SIGSTOP, and does not wait.
func (p *Process) Signal(tb testing.TB, signal syscall.Signal) {
	tb.Helper()
	require.NoError(tb, p.cmd.Process.Signal(signal))
}

// Kill sends SIGKILL and waits for the end.
func (p *Process) Kill(tb testing.TB) {
	tb.Helper()
	p.Signal(tb, syscall.SIGKILL)
	<-p.exited
}

// Stop sends SIGTERM and requires a clean exit.
func (p *Process) Stop(tb testing.TB) {
	tb.Helper()
	require.NoError(tb, p.stop(syscall.SIGTERM))
}

// Interrupt is Stop with Ctrl-C.
func (p *Process) Interrupt(tb testing.TB) {
	tb.Helper()
	require.NoError(tb, p.stop(syscall.SIGINT))
}

// Restart starts the process again, on the same ports, and waits until it is ready. It stops a running one first.
func (p *Process) Restart(tb testing.TB) {
	tb.Helper()
	if p.Running() {
		p.Stop(tb)
	}
	require.NoError(tb, p.start())
}

// Running reports whether the latest run is still alive.
func (p *Process) Running() bool {
	select {
	case <-p.exited:
		return false
	default:
		return p.exited != nil
	}
}

func (p *Process) start() error {
	if p.prepare != nil {
		if err := p.prepare(); err != nil {
			return err
		}
	}
	cmd, exited := command(context.Background(), p.Env, slices.Concat(p.program, p.args)), make(chan struct{})
	cmd.Stdout, cmd.Stderr = &p.output, &p.output
	if err := cmd.Start(); err != nil {
		return err
	}
	p.cmd, p.exited = cmd, exited
	go func() {
		p.exitErr = cmd.Wait()
		close(exited)
	}()
	for timeout := time.After(Patience); !p.ready(); {
		select {
		case <-exited:
			return fmt.Errorf("galaxy %s ended before it was ready:\n%s", p.args[0], p.tail())
		case <-timeout:
			return fmt.Errorf("galaxy %s did not become ready:\n%s", p.args[0], p.tail())
		case <-time.After(pollInterval):
		}
	}
	return nil
}

func (p *Process) stop(signal syscall.Signal) error {
	if err := errors.Join(p.cmd.Process.Signal(syscall.SIGCONT), p.cmd.Process.Signal(signal)); err != nil {
		return err
	}
	select {
	case <-p.exited:
		return p.exitErr
	case <-time.After(Patience):
		return errors.Join(fmt.Errorf("galaxy %s does not stop:\n%s", p.args[0], p.tail()), p.cmd.Process.Kill())
	}
}

// startFor runs the process until the test ends, and shows its last words if the test fails.
func (p *Process) startFor(tb testing.TB) {
	tb.Helper()
	tb.Cleanup(func() {
		if tb.Failed() {
			tb.Logf("galaxy %s printed:\n%s", p.args[0], p.tail())
		}
		if p.Running() {
			p.Stop(tb)
		}
	})
	require.NoError(tb, p.start())
}

func (p *Process) tail() string {
	lines := strings.Split(p.Output(), "\n")
	// A line for each request would push out the lines that explain a failure.
	lines = slices.DeleteFunc(lines, func(line string) bool {
		return strings.Contains(line, "level=INFO") || strings.Contains(line, `"level":"INFO"`)
	})
	return strings.Join(lines[max(0, len(lines)-shownLines):], "\n")
}

type lockedBuffer struct {
	mu     sync.Mutex
	buffer bytes.Buffer
}

func (b *lockedBuffer) Write(data []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.buffer.Write(data)
}

func (b *lockedBuffer) String() string {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.buffer.String()
}
