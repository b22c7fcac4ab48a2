package quiet

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

func TestATimeOfDayIsReadAsPeopleTypeIt(t *testing.T) {
	for typed, want := range map[string]string{
		"23:00": "23:00", " 7:05 ": "07:05", "7": "07:00", "7.30": "07:30", "0730": "07:30", "730": "07:30", "24:00": "00:00", "22:15:00": "22:15", "２３：００": "23:00",
		"": "", "24:01": "", "25": "", "7:60": "", "7:5": "", "-1": "", "7 pm": "", "noon": "",
	} {
		assert.Equal(t, want, TimeOfDay(typed), typed)
	}
}

func TestAReminderComesBeforeTheNightThatWouldSwallowIt(t *testing.T) {
	night := Of("23:00", "08:00", "Europe/Berlin")
	at := func(day, hour, minute int) time.Time {
		return time.Date(2030, time.March, day, hour, minute, 0, 0, night.zone)
	}
	for name, c := range map[string]struct{ reminder, deadline, want time.Time }{
		"by day":                      {at(9, 12, 0), at(9, 14, 0), at(9, 12, 0)},
		"just before the night":       {at(9, 22, 59), at(10, 1, 0), at(9, 22, 59)},
		"as the night begins":         {at(9, 23, 0), at(10, 1, 0), at(9, 22, 30)},
		"after midnight":              {at(10, 1, 0), at(10, 3, 0), at(9, 22, 30)},
		"too little of the morning":   {at(10, 6, 29), at(10, 8, 29), at(9, 22, 30)},
		"enough of the morning":       {at(10, 6, 30), at(10, 8, 30), at(10, 6, 30)},
		"on the night of summer time": {at(31, 5, 0), at(31, 7, 0), at(30, 22, 30)},
	} {
		assert.WithinDuration(t, c.want, night.InTimeFor(c.reminder, c.deadline), 0, name)
		assert.Equal(t, c.reminder, Hours{}.InTimeFor(c.reminder, c.deadline), name)
	}
}

// These clocks change by an hour, by half of one, and at midnight.
func TestQuietHoursFollowTheWallClockThroughItsChanges(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		quarter := func(name string) string {
			n := rapid.IntRange(0, 95).Draw(t, name)
			return fmt.Sprintf("%02d:%02d", n/4, n%4*15)
		}
		from, until := quarter("from"), quarter("until")
		hours := Of(from, until, rapid.SampledFrom([]string{"Europe/Berlin", "Australia/Lord_Howe", "America/Santiago"}).Draw(t, "zone"))
		isQuiet := func(at time.Time) bool {
			wall := at.In(hours.zone).Format("15:04")
			return from < until && from <= wall && wall < until || until < from && (from <= wall || wall < until)
		}
		_, change := time.Date(2030, time.Month(rapid.SampledFrom([]int{1, 7}).Draw(t, "month")), 1, 0, 0, 0, 0, hours.zone).ZoneBounds()
		at := change.Add(time.Duration(rapid.IntRange(-600, 600).Draw(t, "minutes")) * time.Minute)

		end, start := at, at
		for isQuiet(end) {
			end = end.Add(time.Minute)
		}
		for isQuiet(start.Add(-time.Minute)) {
			start = start.Add(-time.Minute)
		}
		require.WithinDuration(t, end, hours.End(at), 0)
		require.WithinDuration(t, start, hours.start(at), 0)
	})
}
