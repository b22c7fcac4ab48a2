// Package sharedclock tells the time of a server that all nodes share. So a node whose own clock is
// wrong, or jumps, still agrees with the others about deadlines and outages.
package sharedclock

import (
	"context"
	"sync/atomic"
	"time"
)

const (
	// Within this of the server's, the machine's own clock is used as it is.
	tolerance   = 100 * time.Millisecond
	trustedFor  = time.Minute
	readTimeout = 5 * time.Second
	retryPause  = time.Second
)

// Read asks the server for its time.
type Read func(context.Context) (time.Time, error)

// Clock counts on from the server's last answer by the monotonic clock, which nobody can set.
type Clock struct {
	read   Read
	local  func() moment
	last   atomic.Pointer[reading]
	asking atomic.Bool
}

// moment is what this machine's two clocks show.
type moment struct {
	wall    time.Time
	running time.Duration
}

type reading struct {
	shared time.Time
	at     moment
}

// New returns a clock that shows this machine's time until the server has answered.
func New(read Read) *Clock {
	began := time.Now()
	return newClock(read, func() moment {
		now := time.Now()
		return moment{now.Round(0), now.Sub(began)}
	})
}

func newClock(read Read, local func() moment) *Clock {
	c := &Clock{read: read, local: local}
	now := local()
	c.last.Store(&reading{now.wall, now})
	return c
}

// Now never waits. When the last answer is old, or the machine's clock has jumped since, it also asks for another:
// a machine that has slept looks the same, and its monotonic clock has stood still.
func (c *Clock) Now() time.Time {
	last, now := c.last.Load(), c.local()
	passed := now.running - last.at.running
	if passed > trustedFor || (now.wall.Sub(last.at.wall)-passed).Abs() > tolerance {
		c.askSoon()
	}
	if shared := last.shared.Add(passed); shared.Sub(now.wall).Abs() > tolerance {
		return shared
	}
	return now.wall
}

func (c *Clock) askSoon() {
	if c.asking.Swap(true) {
		return
	}
	go func() {
		defer c.asking.Store(false)
		ctx, cancel := context.WithTimeout(context.Background(), readTimeout)
		defer cancel()
		if c.Set(ctx, c.read) != nil {
			time.Sleep(retryPause)
		}
	}()
}

// Set asks the server now. A slow answer says little, so it changes the time only if it rules that out.
func (c *Clock) Set(ctx context.Context, read Read) error {
	asked := c.local()
	earliest, err := read(ctx)
	if err != nil {
		return err
	}
	last, now := c.last.Load(), c.local()
	latest := earliest.Add(now.running - asked.running)
	shared := earliest
	for _, guess := range []time.Time{last.shared.Add(now.running - last.at.running), now.wall} {
		if !guess.Before(earliest) && !guess.After(latest) {
			shared = guess
			break
		}
	}
	c.last.Store(&reading{shared, now})
	return nil
}
