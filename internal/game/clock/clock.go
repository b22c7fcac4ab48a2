// Package clock decides when a turn is due and who missed it. It takes the schedule, the turn's
// record and the time, and knows no database. "Deadlines" in docs/operations.md has the same rules:
//
//  1. A turn runs early only when every player is ready (EveryoneIsReady).
//  2. Only a deadline can be missed (Missed, Cover).
//  3. Time in which a game refused orders is added up, and given back (Judge).
//  4. Someone who takes a race over late is not charged for that turn (Missed, Cover).
//  5. A player on vacation misses nothing, and a bot looks after the race if they asked for that (Missed, Cover).
package clock

import (
	"time"

	"galaxy/internal/game/schedule"
)

// Turn is the clock's record of the turn that is taking orders.
type Turn struct {
	Schedule schedule.Schedule
	// Since is when the turn opened, or last got a new deadline for time that it had lost.
	Since    time.Time
	Deadline time.Time
	// Held says that the deadline has fallen and the turn could not run.
	Held bool
	// Successor is the schedule of the turns after this one, if it has been changed during this one.
	Successor *schedule.Schedule
	// NoticeUntil is the time before which a changed schedule sets no deadline.
	NoticeUntil time.Time
}

// Cause is why a turn runs. Its values are stored.
type Cause string

// The causes of a turn.
const (
	Deadline Cause = "deadline"
	Early    Cause = "early"
	Forced   Cause = "forced"
)

// interval is the schedule's usual one. Where the schedule itself has a much shorter gap, a turn
// in that gap is measured against the time that it has.
func (t Turn) interval() time.Duration {
	return min(t.Schedule.Interval(), 2*t.Deadline.Sub(t.Since))
}
