package clock

import "time"

// NextDeadline is that of the turn which opens now, after this one has run.
func (t Turn) NextDeadline(cause Cause, now time.Time) time.Time {
	full := t.Schedule.NextFull(now)
	switch {
	case cause == Forced && t.Deadline.After(now):
		// A forced turn stands in for the next scheduled one.
		replaced := earlier(t.Deadline, t.Schedule.Next(now))
		return later(full, t.Schedule.Next(replaced))
	case cause == Deadline && t.isScheduled():
		// A punctual turn keeps to the schedule, even where that has a short gap.
		if next := t.Schedule.Next(t.Deadline); next.Sub(now) >= next.Sub(t.Deadline)/2 {
			return next
		}
	}
	return full
}

func (t Turn) isScheduled() bool {
	return t.Schedule.Next(t.Deadline.Add(-time.Microsecond)).Equal(t.Deadline)
}

// WithGrace gives back lost time: half an interval from now, with a clean ledger.
func (t Turn) WithGrace(now time.Time) Turn {
	return Turn{Schedule: t.Schedule, Since: now, Deadline: now.Add(t.Schedule.Interval() / 2)}
}

// Resumed keeps a deadline that is still far off, or that a brief pause hardly touched; the ledger
// remembers that pause. Otherwise the turn begins anew.
func (t Turn) Resumed(pausedAt, now time.Time) Turn {
	left, paused, interval := t.Deadline.Sub(now), now.Sub(later(pausedAt, t.Since)), t.Schedule.Interval()
	if left >= interval/2 || (left > paused && paused <= interval/10) {
		return t
	}
	return Turn{Schedule: t.Schedule, Since: now, Deadline: t.Schedule.NextFull(now)}
}

// ReminderAt says when a player wants to be reminded. A reminder whose lead is longer than the time
// that was given would only repeat the news of the turn or of its new deadline. One that
// falls in a vacation waits for its end.
func (t Turn) ReminderAt(seat Seat, lead time.Duration) (at time.Time, wanted bool) {
	at = t.Deadline.Add(-lead)
	wanted = lead > 0 && at.After(t.Since) && seat.owesAnOrder() && !seat.Bot && seat.VacationEnd.Before(t.Deadline)
	return later(at, seat.VacationEnd), wanted
}

func earlier(a, b time.Time) time.Time {
	if b.Before(a) {
		return b
	}
	return a
}

func later(a, b time.Time) time.Time {
	if b.After(a) {
		return b
	}
	return a
}
