package clock

import "time"

// Following is the turn that opens now, after this one has run.
func (t Turn) Following(cause Cause, now time.Time) Turn {
	next := Turn{Schedule: t.Schedule, Since: now, Deadline: t.NextDeadline(cause, now), NoticeUntil: t.NoticeUntil}
	if t.Successor != nil {
		next.Schedule, next.Deadline = *t.Successor, t.Successor.NextFull(now)
	}
	// The first try is for "@every", which counts from any moment.
	for _, from := range []time.Time{t.NoticeUntil.Add(-next.Schedule.Interval()), t.NoticeUntil} {
		if next.Deadline.Before(t.NoticeUntil) {
			next.Deadline = next.Schedule.Next(from)
		}
	}
	return next
}

// NoticeOfChange is the time before which a schedule that is announced now may set no deadline.
// So whoever looks in once an interval hears of it first.
func (t Turn) NoticeOfChange(now time.Time) time.Time {
	return later(t.NoticeUntil, now.Add(t.Schedule.Interval()))
}

// EarliestDeadline is how far the deadline may be brought forward: it leaves as much time as grace gives.
func (t Turn) EarliestDeadline(now time.Time) time.Time {
	earliest := now.Add(t.Schedule.Interval() / 2)
	if t.Successor == nil {
		return later(earliest, t.NoticeUntil)
	}
	return earliest
}
