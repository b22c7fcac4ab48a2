// Package schedule says when a game's turns fall due: five-field cron in a time zone, or
// "@every" and a duration.
package schedule

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	lru "github.com/hashicorp/golang-lru/v2"
	"golang.org/x/text/unicode/norm"

	"galaxy/engine/names"
	"galaxy/internal/base/apperr"
	"galaxy/internal/base/locale"
)

const (
	maxSpecLength = 200
	day           = 24 * time.Hour
	maxEvery      = 366 * day
)

// Schedule is a series of deadlines that never runs out.
type Schedule struct {
	spec  string
	zone  *time.Location
	every time.Duration // zero for cron
	cron  cron
}

// Parse reads a schedule as people write it. An empty zone is UTC. Its refusals name the field,
// turn_schedule or time_zone. Pass a minInterval of zero for a schedule that is already stored.
func Parse(spec, zone string, minInterval time.Duration) (Schedule, error) {
	location, err := locale.Zone(cmp.Or(strings.TrimSpace(zone), "UTC"))
	if err != nil {
		return Schedule{}, apperr.Invalid("time_zone", "unknown_time_zone", "{problem}", err)
	}
	s := Schedule{spec: strings.Join(strings.Fields(strings.Map(plain, norm.NFKC.String(spec))), " "), zone: location}
	lower := strings.ToLower(s.spec)
	if len(lower) > maxSpecLength {
		return Schedule{}, apperr.Invalid("turn_schedule", "too_long", "must be at most {count} characters", maxSpecLength)
	}
	if duration, ok := strings.CutPrefix(lower, "@every"); ok {
		s.every, err = parseEvery(duration)
	} else {
		s.cron, err = parseCron(lower)
	}
	if err != nil {
		return Schedule{}, err
	}
	if minInterval > 0 {
		if shortest := s.Shortest(); shortest < minInterval {
			return Schedule{}, apperr.Invalid("turn_schedule", "schedule_too_fast", "has turns only {gap_seconds} apart, and the shortest interval allowed is {min_seconds}", shortest, minInterval)
		}
	}
	return s, nil
}

// plain undoes another keyboard's digits and dashes, and the invisible marks of a paste.
func plain(r rune) rune {
	switch {
	case unicode.Is(unicode.Pd, r) || r == '−':
		return '-'
	case unicode.Is(unicode.Cf, r):
		return -1
	default:
		return names.Digit(r)
	}
}

var leadingDays = regexp.MustCompile(`^(\d{1,4})d(.*)$`)

func parseEvery(typed string) (time.Duration, error) {
	typed = strings.NewReplacer(" ", "", ",", ".").Replace(typed)
	if parts := leadingDays.FindStringSubmatch(typed); parts != nil {
		days, _ := strconv.Atoi(parts[1])
		typed = strconv.Itoa(24*days) + "h" + parts[2]
	}
	every, err := time.ParseDuration(typed)
	if err != nil {
		return 0, apperr.Invalid("turn_schedule", "schedule_duration", "@every needs a duration, such as 90m, 12h or 2d")
	}
	if every <= 0 || every > maxEvery {
		return 0, apperr.Invalid("turn_schedule", "schedule_interval", "the interval must be more than zero and at most 366 days")
	}
	return every, nil
}

// String returns the schedule in the form to store.
func (s Schedule) String() string { return s.spec }

// Zone returns the name of the time zone in the form to store.
func (s Schedule) Zone() string { return s.zone.String() }

// Next returns the first deadline strictly after a moment, in UTC. "@every" counts from that moment.
func (s Schedule) Next(after time.Time) time.Time {
	if s.every > 0 {
		return after.Add(s.every).UTC()
	}
	return s.cron.next(after, s.zone).UTC()
}

// NextFull is Next, less any deadline that would leave players under half a usual interval.
func (s Schedule) NextFull(after time.Time) time.Time {
	if s.every > 0 {
		return s.Next(after)
	}
	return s.Next(after.Add(s.Interval()/2 - time.Nanosecond))
}

// intervals remembers what takes milliseconds to find, and is asked for under a game's lock.
var intervals, _ = lru.New[string, time.Duration](4096)

// Interval returns the usual time between deadlines: the median, so that a weekend off does not count.
func (s Schedule) Interval() time.Duration {
	interval, known := intervals.Get(s.spec)
	if !known {
		gaps := s.gaps()
		slices.Sort(gaps)
		interval = gaps[(len(gaps)-1)/2]
		intervals.Add(s.spec, interval)
	}
	return interval
}

// Shortest returns the least time between two deadlines.
func (s Schedule) Shortest() time.Duration { return slices.Min(s.gaps()) }

// gaps samples the times between deadlines, on a clock that never changes. It covers a whole day
// of the busiest schedule and eight years of a sparse one.
func (s Schedule) gaps() []time.Duration {
	if s.every > 0 {
		return []time.Duration{s.every}
	}
	var gaps []time.Duration
	previous, _ := s.cron.onWallClock(sampleStart)
	for end := previous.AddDate(8, 0, 0); len(gaps) <= 24*60 && previous.Before(end); {
		next, _ := s.cron.onWallClock(previous.Add(time.Minute))
		gaps, previous = append(gaps, next.Sub(previous)), next
	}
	return gaps
}
