// Package quiet knows a player's quiet hours. They follow the clock on the wall, so on the night
// when that changes they last an hour more or less.
package quiet

import (
	"fmt"
	"regexp"
	"strconv"
	"time"

	"galaxy/internal/base/locale"
	"galaxy/internal/base/text"
)

const (
	day = 24 * time.Hour
	// timeToAct is what a reminder leaves a player, before the quiet hours or after them.
	timeToAct = 30 * time.Minute
)

var typedTime = regexp.MustCompile(`^\s*(\p{Nd}{1,2})(?:[:.：h ]?(\p{Nd}{2})(?::00)?)?\s*$`)

// TimeOfDay turns "7", "7.30" or "24:00" into HH:MM. It returns "" for what is no time of day.
func TimeOfDay(typed string) string {
	parts := typedTime.FindStringSubmatch(typed)
	if parts == nil {
		return ""
	}
	hour, _ := strconv.Atoi(text.Digits(parts[1]))
	minute, _ := strconv.Atoi(text.Digits(parts[2]))
	if minute > 59 || hour*60+minute > 24*60 {
		return ""
	}
	return fmt.Sprintf("%02d:%02d", hour%24, minute)
}

// Hours is a daily stretch of time. The zero value is never quiet.
type Hours struct {
	from, length time.Duration
	zone         *time.Location
}

// Of reads what an account stores: two results of TimeOfDay and a zone's name.
func Of(from, until, zoneName string) Hours {
	if from == "" {
		return Hours{}
	}
	begin, badBegin := time.Parse("15:04", from)
	end, badEnd := time.Parse("15:04", until)
	zone, badZone := locale.Zone(zoneName)
	if badBegin != nil || badEnd != nil || badZone != nil {
		return Hours{}
	}
	return Hours{from: sinceMidnight(begin), length: (end.Sub(begin) + day) % day, zone: zone}
}

func sinceMidnight(at time.Time) time.Duration {
	hour, minute, second := at.Clock()
	return time.Duration((hour*60+minute)*60+second)*time.Second + time.Duration(at.Nanosecond())
}

// elapsed says how far the wall clock is past the start of the hours, and whether that is within them.
func (h Hours) elapsed(at time.Time) (time.Duration, bool) {
	if h.length == 0 {
		return 0, false
	}
	past := (sinceMidnight(at.In(h.zone)) - h.from + day) % day
	return past, past < h.length
}

// End returns the first moment from at on that is not quiet.
func (h Hours) End(at time.Time) time.Time {
	for {
		past, isQuiet := h.elapsed(at)
		if !isQuiet {
			return at
		}
		_, clockChanges := at.In(h.zone).ZoneBounds()
		end := at.Add(h.length - past)
		if clockChanges.After(at) && clockChanges.Before(end) {
			end = clockChanges.In(at.Location())
		}
		at = end
	}
}

// start returns the moment since which it has been quiet.
func (h Hours) start(at time.Time) time.Time {
	for {
		justBefore := at.Add(-time.Nanosecond)
		past, isQuiet := h.elapsed(justBefore)
		if !isQuiet {
			return at
		}
		clockChanged, _ := justBefore.In(h.zone).ZoneBounds()
		start := justBefore.Add(-past)
		if clockChanged.After(start) {
			start = clockChanged.In(at.Location())
		}
		at = start
	}
}

// InTimeFor brings a reminder forward to before the quiet hours, if they would hold it until too late.
func (h Hours) InTimeFor(reminder, deadline time.Time) time.Time {
	if end := h.End(reminder); end.Equal(reminder) || deadline.Sub(end) >= timeToAct {
		return reminder
	}
	return h.start(reminder).Add(-timeToAct)
}
