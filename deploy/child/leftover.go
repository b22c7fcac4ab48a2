package child

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strconv"
	"strings"
	"syscall"
	"time"
)

// EndLeftover ends the server if an earlier parent left it running. Start does this by itself.
func EndLeftover(ctx context.Context, spec Spec) error {
	file, _, err := (&Server{spec: spec}).claim(ctx)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return err
	}
	return file.Close()
}

// claim returns the server's pid file, locked, and the pid that it held.
//
// The server inherits the locked file, so the lock lives exactly as long as the server and its own
// children. A held lock therefore proves a leftover, where a bare pid might belong to a stranger.
func (s *Server) claim(ctx context.Context) (*os.File, int, error) {
	file, err := os.OpenFile(s.file(".pid"), os.O_RDWR|os.O_CREATE, 0o600)
	if err != nil {
		return nil, 0, err
	}
	recorded := make([]byte, 32)
	length, _ := file.ReadAt(recorded, 0) // A short read is the usual case.
	pid, _ := strconv.Atoi(strings.TrimSpace(string(recorded[:length])))

	if err := s.evict(ctx, file, pid); err != nil {
		return nil, 0, errors.Join(err, file.Close())
	}
	return file, pid, nil
}

func (s *Server) evict(ctx context.Context, file *os.File, pid int) error {
	if tryLock(file) {
		return nil
	}
	s.spec.Log.Warn("stopping a server left over from an earlier run", "server", s.spec.Name, "pid", pid)
	for _, signal := range []syscall.Signal{s.spec.StopSignal, syscall.SIGKILL} {
		signalGroup(pid, signal)
		for deadline := time.Now().Add(stopTimeout); time.Now().Before(deadline); {
			if tryLock(file) {
				return nil
			}
			select {
			case <-ctx.Done():
				return ctx.Err()
			case <-time.After(pollInterval):
			}
		}
	}
	return fmt.Errorf("%s from an earlier run (process %d) does not stop; end it and try again", s.spec.Name, pid)
}

func tryLock(file *os.File) bool {
	return syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB) == nil
}

func signalGroup(pid int, signal syscall.Signal) {
	if pid <= 1 {
		return // These would address our own group, or every process.
	}
	// An error means that the group is already gone. A suspended process needs waking to see the signal.
	_ = syscall.Kill(-pid, signal)
	_ = syscall.Kill(-pid, syscall.SIGCONT)
}
