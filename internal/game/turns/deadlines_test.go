package turns_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/internal/game/story"
)

// Longer than a slow test, and shorter than the outages that the tests stage.
var tolerantOfSlowTests = settings{"BACKEND_OUTAGE_SILENCE": "2m"}

const clockSlack = time.Minute

// serveUntil lets time pass with gateways reporting.
func (w *world) serveUntil(moment time.Time) {
	for w.Env.Now().Before(moment) {
		w.Advance(min(time.Minute, moment.Sub(w.Env.Now())+time.Millisecond))
		w.gatewayReports()
	}
}

func TestAMovedDeadlineRunsNothingAtTheOldTime(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(2, nil)
	old := g.look().Deadline
	g.advanceTo(old.Add(-time.Second))
	moved := old.Add(time.Hour)
	g.owner("lobby.game.extend_deadline", object{"next_turn_at": moved, "turn": 0}).OK()
	g.advanceTo(old)
	assert.Equal(t, story.Plan{State: story.Open, Deadline: moved, WakeAt: moved}, g.look())
	require.Len(t, g.events(1, "game.deadline.moved"), 1)

	g.admin("admin.games.extend_deadline", object{"minutes": 30}).OK()
	assert.Equal(t, moved.Add(30*time.Minute), g.look().Deadline)

	g.players[1].Call("lobby.game.extend_deadline", g.with(object{"minutes": 5})).Refused("forbidden")
	g.NewUser().Call("lobby.game.extend_deadline", g.with(object{"minutes": 5})).Refused("not_found")
	for _, bad := range []object{{}, {"minutes": 0}, {"minutes": -5}, {"minutes": 1<<31 - 1}, {"next_turn_at": old}, {"minutes": 5, "next_turn_at": moved}} {
		g.owner("lobby.game.extend_deadline", bad).Refused("invalid_request")
	}
	assert.EqualValues(t, 1, g.playAtDeadline().Turn)
	g.owner("lobby.game.extend_deadline", object{"minutes": 5, "turn": 0}).Refused("conflict")
}

func TestAnEarlyTurnNeverLeavesAShortOne(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	w.advanceToClock(1, 0)
	g := w.startGame(1, object{"turn_schedule": "0 18 * * *", "bots": 1})
	today := g.look().Deadline
	g.advanceTo(today.Add(-2 * time.Minute))
	g.order(0, 0, true).OK()
	plan := g.look()
	assert.EqualValues(t, 1, plan.Turn)
	assert.Equal(t, today.Add(24*time.Hour), plan.Deadline)
}

func TestEarlyTurnsCanBeSwitchedOff(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(1, object{"early_turn": false, "bots": 1})
	g.order(0, 0, true).OK()
	assert.Zero(t, g.look().Turn)
}

func TestAForcedTurnTakesThePlaceOfTheNextScheduledOne(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	w.advanceToClock(1, 0)
	g := w.startGame(2, object{"turn_schedule": "0 18 * * *"})
	today := g.look().Deadline
	g.admin("admin.runtimes.force_next_turn", object{"turn": 1}).Refused("invalid_request", "turn")
	for turn := 1; turn <= 2; turn++ {
		g.admin("admin.runtimes.force_next_turn").OK()
		plan := g.look()
		assert.EqualValues(t, turn, plan.Turn)
		assert.Equal(t, today.Add(24*time.Hour), plan.Deadline)
	}
}

func TestAnOutageOverDeadlinesGivesOneNewDeadline(t *testing.T) {
	t.Parallel()
	for _, down := range []string{"everything", "only the gateways"} {
		t.Run(down, func(t *testing.T) {
			t.Parallel()
			w := newWorld(t, tolerantOfSlowTests)
			five := w.advanceToClock(17, 0)
			g := w.startGame(2, object{"turn_schedule": "0 * * * *"})
			g.advanceTo(five.Add(30 * time.Minute))
			g.gatewayReports()

			if down == "only the gateways" {
				for hour := range 4 {
					g.advanceTo(five.Add(time.Duration(hour+1) * time.Hour))
					require.Equal(t, story.Held, g.look().State)
				}
				pending, err := g.worker.Pending(t.Context())
				require.NoError(t, err)
				assert.False(t, pending[0].Overdue, "a held game is not stuck")
			}
			back := five.Add(4*time.Hour + 10*time.Minute)
			g.advanceTo(back)
			g.takeWakeUps()
			g.gatewayReports()
			assert.Equal(t, 1, g.takeWakeUps())

			plan := g.look()
			assert.Zero(t, plan.Turn)
			assert.WithinDuration(t, back.Add(30*time.Minute), plan.Deadline, clockSlack)
			assert.Equal(t, plan, g.look())
			assert.Equal(t, []int32{0, 0}, g.misses())

			g.serveUntil(plan.Deadline)
			next := g.look()
			assert.EqualValues(t, 1, next.Turn)
			assert.Equal(t, five.Add(6*time.Hour), next.Deadline, "22:00 would be a turn of twenty minutes")
			moved := g.events(1, "game.deadline.moved")
			require.Len(t, moved, 1)
			assert.Equal(t, "outage", moved[0]["reason"])
		})
	}
}

func TestAnOutageBeforeADeadlineCountsFromATenthOfTheTurn(t *testing.T) {
	t.Parallel()
	for lost, turn := range map[time.Duration]int32{4 * time.Minute: 1, 7 * time.Minute: 0} {
		g := newWorld(t, tolerantOfSlowTests).startGame(2, nil)
		deadline := g.look().Deadline
		g.gatewayReports()
		g.Advance(lost)
		g.gatewayReports()
		g.serveUntil(deadline)
		assert.Equal(t, turn, g.look().Turn, "after losing %s of an hour", lost)
	}
}

func TestWorkersThatWereDownRunOneLateTurn(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(2, nil)
	g.Advance(5 * time.Hour)
	pending, err := g.worker.Pending(t.Context())
	require.NoError(t, err)
	assert.True(t, pending[0].Overdue)
	assert.EqualValues(t, 1, g.look().Turn)
	assert.EqualValues(t, 1, g.look().Turn)
}

func TestALongPauseCostsNothing(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(2, nil)
	g.order(0, 0, false).OK()
	deadline := g.playAtDeadline().Deadline

	g.Advance(40 * time.Minute)
	g.owner("lobby.game.pause").OK()
	g.owner("lobby.game.resume").OK()
	assert.Equal(t, deadline, g.look().Deadline, "a brief pause leaves the deadline alone")

	g.owner("lobby.game.pause").OK()
	g.Advance(10 * 24 * time.Hour)
	assert.Equal(t, story.Plan{State: story.Paused, Turn: 1}, g.look())
	g.admin("admin.runtimes.force_next_turn").Refused("conflict", "paused")
	g.owner("lobby.game.resume").OK()
	plan := g.look()
	assert.EqualValues(t, 1, plan.Turn)
	assert.WithinDuration(t, g.Env.Now().Add(time.Hour), plan.Deadline, clockSlack)
	assert.Equal(t, []int32{0, 1}, g.misses())
}

func TestAResumedGameAnnouncesItsNewDeadlineAndRemindsAgain(t *testing.T) {
	t.Parallel()
	for _, resume := range []string{"admin.games.resume", "admin.games.force_start"} {
		g := newWorld(t).startGame(2, object{"turn_schedule": "@every 24h"})
		g.advanceTo(g.look().WakeAt)
		g.look()
		require.Len(t, g.events(1, "game.turn.reminder"), 1)

		g.owner("lobby.game.pause").OK()
		g.Advance(10 * 24 * time.Hour)
		g.admin(resume).OK()
		moved := g.events(1, "game.deadline.moved")
		require.Len(t, moved, 1, resume)
		assert.Equal(t, "resumed", moved[0]["reason"])

		g.advanceTo(g.look().WakeAt)
		g.look()
		assert.Len(t, g.events(1, "game.turn.reminder"), 2, resume)

		g.Advance(10 * time.Minute)
		g.owner("lobby.game.extend_deadline", object{"minutes": 5}).OK()
		g.look()
		assert.Len(t, g.events(1, "game.turn.reminder"), 2, "the news of a short extension is reminder enough")
	}
}

func TestRemindersGoOnceToThoseWhoSentNothing(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(5, object{"turn_schedule": "@every 24h"})
	for player, lead := range []int{120, 30, 120, 0, 48 * 60} {
		g.players[player].Call("user.settings.update", object{"reminder_lead_minutes": lead}).OK()
	}
	g.order(2, 0, false).OK()
	reminders := func() (counts []int) {
		for player := range g.players {
			counts = append(counts, len(g.events(player, "game.turn.reminder")))
		}
		return counts
	}

	plan := g.look()
	require.Equal(t, plan.Deadline.Add(-2*time.Hour), plan.WakeAt)
	g.advanceTo(plan.WakeAt)
	plan = g.look()
	assert.Equal(t, plan, g.look())
	assert.Equal(t, []int{1, 0, 0, 0, 0}, reminders())

	require.Equal(t, plan.Deadline.Add(-30*time.Minute), plan.WakeAt)
	g.advanceTo(plan.WakeAt)
	plan = g.look()
	assert.Equal(t, plan.Deadline, plan.WakeAt)
	assert.Equal(t, []int{1, 1, 0, 0, 0}, reminders())

	g.advanceTo(g.playAtDeadline().WakeAt)
	g.look()
	assert.Equal(t, []int{2, 1, 1, 0, 0}, reminders())
}

func TestAReminderComesBeforeQuietHoursThatCoverTheDeadline(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(2, object{"turn_schedule": "@every 24h"})
	deadline := g.look().Deadline.UTC()
	for player, night := range []time.Duration{5 * time.Hour, 23*time.Hour + 45*time.Minute} {
		g.players[player].Call("user.settings.update", object{
			"quiet_from": deadline.Add(-night).Format("15:04"), "quiet_until": deadline.Add(5 * time.Minute).Format("15:04"),
		}).OK()
	}
	plan := g.look()
	require.WithinDuration(t, deadline.Add(-330*time.Minute).Truncate(time.Minute), plan.WakeAt, 0)
	g.advanceTo(plan.WakeAt)
	assert.WithinDuration(t, deadline.Add(-2*time.Hour), g.look().WakeAt, 0, "no reminder is brought forward to before its turn")
	assert.Len(t, g.events(0, "game.turn.reminder"), 1)
	assert.Empty(t, g.events(1, "game.turn.reminder"))
}

func TestPunctualTurnsKeepAnUnevenSchedule(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	midnight := w.advanceToClock(0, 0)
	g := w.startGame(2, object{"turn_schedule": "0 9,18,21 * * *"})
	for _, hour := range []int{18, 21, 24 + 9, 24 + 18} {
		assert.Equal(t, midnight.Add(time.Duration(hour)*time.Hour), g.playAtDeadline().Deadline)
	}
	g.advanceTo(midnight.Add((24 + 20) * time.Hour))
	assert.Equal(t, midnight.Add((48+9)*time.Hour), g.look().Deadline, "a turn that ran two hours late leaves too little before 21:00")
}

func TestADeadlineWaitsForAGatewayReportThatIsLate(t *testing.T) {
	t.Parallel()
	for silence, turn := range map[time.Duration]int32{0: 1, 10 * time.Minute: 0} {
		g := newWorld(t, settings{"BACKEND_OUTAGE_SILENCE": "10m"}).startGame(2, nil)
		deadline := g.look().Deadline
		g.advanceTo(deadline.Add(-4 * time.Minute))
		g.gatewayReports()
		g.advanceTo(deadline)
		plan := g.look()
		require.Zero(t, plan.Turn)
		assert.False(t, g.runtime().Held)
		assert.WithinDuration(t, deadline, plan.WakeAt, clockSlack)

		g.Advance(silence)
		g.gatewayReports()
		assert.Equal(t, turn, g.look().Turn)
		assert.Len(t, g.events(0, "game.deadline.moved"), int(1-turn))
	}
}

func TestAPauseDropsAForceThatItOvertook(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(2, nil)
	g.admin("admin.runtimes.force_next_turn").OK()
	g.owner("lobby.game.pause").OK()
	g.owner("lobby.game.resume").OK()
	assert.Zero(t, g.look().Turn)
}
