package sharedclock

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/require"
)

// world has a machine and a server, whose clocks are off the bubble's by these many nanoseconds.
type world struct {
	wall, running, server atomic.Int64
	latency, reads        atomic.Int64
	down                  atomic.Bool
	*Clock
}

func inWorld(t *testing.T, name string, story func(*testing.T, *world)) {
	t.Run(name, func(t *testing.T) {
		synctest.Test(t, func(t *testing.T) {
			w, began := &world{}, time.Now()
			w.Clock = newClock(w.readServer, func() moment {
				return moment{time.Now().Add(time.Duration(w.wall.Load())), time.Since(began) + time.Duration(w.running.Load())}
			})
			story(t, w)
			time.Sleep(time.Minute) // For the last question to end.
		})
	})
}

func (w *world) readServer(context.Context) (time.Time, error) {
	w.reads.Add(1)
	if w.down.Load() {
		return time.Time{}, errors.New("down")
	}
	defer time.Sleep(time.Duration(w.latency.Load()))
	return time.Now().Add(time.Duration(w.server.Load())), nil
}

func (w *world) offBy() time.Duration { return time.Until(w.Now()) }

func TestTheClockKeepsTheServersTime(t *testing.T) {
	inWorld(t, "on a machine that starts wrong", func(t *testing.T, w *world) {
		w.server.Store(int64(time.Hour))
		require.NoError(t, w.Set(t.Context(), w.readServer))
		require.Equal(t, time.Hour, w.offBy())
	})
	inWorld(t, "through jumps, with a server that is slow or down", func(t *testing.T, w *world) {
		w.latency.Store(int64(3 * time.Second))
		for i, jump := range []time.Duration{time.Hour, 0, -9000 * time.Hour, time.Second, 0} {
			w.down.Store(i == 2)
			w.wall.Store(int64(jump))
			for range 100 {
				require.Zero(t, w.offBy(), "after a jump to %s", jump)
				time.Sleep(50 * time.Millisecond)
			}
		}
		require.Less(t, w.reads.Load(), int64(12))
	})
	inWorld(t, "after the machine has slept", func(t *testing.T, w *world) {
		time.Sleep(time.Second)
		w.running.Store(int64(-time.Second))
		w.Now()
		synctest.Wait()
		require.Zero(t, w.offBy())
	})
	inWorld(t, "a minute after the server's own was set", func(t *testing.T, w *world) {
		w.server.Store(int64(-time.Hour))
		time.Sleep(trustedFor + time.Second)
		w.Now()
		synctest.Wait()
		require.Equal(t, -time.Hour, w.offBy())
	})
}
