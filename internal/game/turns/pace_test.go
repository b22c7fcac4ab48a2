package turns_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestANewScheduleLeavesTheOpenTurnAloneAndGivesAnIntervalsNotice(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(2, nil)
	deadline := g.look().Deadline
	g.advanceTo(deadline.Add(-time.Minute))
	announced := g.Env.Now()
	g.admin("admin.games.update", object{"turn_schedule": "@every 10m"}).OK()
	g.admin("admin.games.update", object{"turn_schedule": "@every 2m"}).OK()
	assert.Len(t, g.events(1, "game.schedule.changed"), 2)
	assert.Contains(t, g.mail(1), "game.schedule.changed")
	assert.True(t, deadline.Equal(g.look().Deadline))

	assert.WithinDuration(t, announced.Add(time.Hour), g.playAtDeadline().Deadline, clockSlack)
	g.admin("admin.games.shorten_deadline", object{"next_turn_at": announced.Add(50 * time.Minute)}).Refused("invalid_request", "leave the players time")
	assert.WithinDuration(t, g.playAtDeadline().Deadline, g.Env.Now().Add(2*time.Minute), clockSlack)
}

func TestTheOpenTurnIsJudgedByTheScheduleThatItBeganWith(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(2, nil)
	g.owner("lobby.game.update", object{"turn_schedule": "0 18 * * *", "time_zone": "Asia/Tokyo"}).OK()
	g.maintain(true)
	g.Advance(8 * time.Minute)
	g.maintain(false)
	graced := g.playAtDeadline()
	require.Zero(t, graced.Turn, "eight minutes are over a tenth of an hour")
	assert.WithinDuration(t, g.Env.Now().Add(30*time.Minute), graced.Deadline, clockSlack)
	assert.Equal(t, "09:00", g.playAtDeadline().Deadline.UTC().Format("15:04"))
}

func TestAnOwnerCannotRushTheOthers(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	g := w.startGame(2, nil)
	change := func(schedule string) object { return object{"turn_schedule": schedule} }
	g.owner("lobby.game.update", change("@every 30m")).OK()
	g.owner("lobby.game.update", change("@every  30m ")).OK()
	g.owner("lobby.game.update", change("@every 15m")).Refused("invalid_request", "twice as fast")
	g.owner("lobby.game.update", change("0,59 0,1,5,9,13,17 * * *")).Refused("invalid_request", "twice as fast")
	g.owner("lobby.game.update", change("soon")).Refused("invalid_request", "turn_schedule")
	g.owner("lobby.game.update", object{"turn_schedule": "@every 2h", "bots": 3}).Refused("conflict")
	g.admin("admin.games.update", object{"turn_schedule": "@every 2h", "game_name": "Ours"}).Refused("forbidden")
	g.players[1].Call("lobby.game.update", g.with(change("@every 2h"))).Refused("forbidden")
	assert.Len(t, g.events(1, "game.schedule.changed"), 1)

	g.owner("lobby.game.update", change("@every 9h")).OK()
	g.owner("lobby.game.update", change("@every 1h")).OK()
	g.owner("lobby.game.update", change("@every 2h")).Refused("rate_limited", "3 times a day")
	w.startGame(1, nil).owner("lobby.game.update", change("@every 1m")).OK()
}

func TestEarlyTurnsStopAtOnceAndBeginWithTheNextTurn(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(1, object{"early_turn": false})
	g.order(0, 0, true).OK()
	g.owner("lobby.game.update", object{"early_turn": true}).OK()
	require.Zero(t, g.look().Turn, "the player was told that the order could be changed until the deadline")
	g.playAtDeadline()
	g.order(0, 1, true).OK()
	require.EqualValues(t, 2, g.look().Turn)

	g.owner("lobby.game.update", object{"early_turn": false}).OK()
	g.order(0, 2, true).OK()
	require.EqualValues(t, 2, g.look().Turn)
}

func TestADeadlineComesForwardNoFurtherThanHalfAnInterval(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(2, object{"turn_schedule": "@every 24h"})
	g.players[1].Call("user.settings.update", object{"reminder_lead_minutes": 120}).OK()
	g.order(0, 0, false).OK()
	first := g.look().Deadline
	shorten := func(by time.Duration) object { return object{"next_turn_at": first.Add(-by)} }
	g.admin("admin.games.shorten_deadline", shorten(13*time.Hour)).Refused("invalid_request", "force-next-turn")
	g.admin("admin.games.shorten_deadline", shorten(-time.Hour)).Refused("invalid_request", "extend-deadline")
	g.admin("admin.games.shorten_deadline", shorten(time.Hour), object{"turn": 3}).Refused("conflict")

	g.admin("admin.games.shorten_deadline", shorten(11*time.Hour)).OK()
	g.admin("admin.games.extend_deadline", shorten(0)).OK()
	g.takeWakeUps()
	for range 2 {
		g.admin("admin.games.shorten_deadline", shorten(11*time.Hour)).OK()
	}
	assert.Len(t, g.events(1, "game.deadline.moved"), 3, "a return to an earlier time is news, and a repeat is not")
	assert.Positive(t, g.takeWakeUps())

	plan := g.look()
	assert.WithinDuration(t, first.Add(-13*time.Hour), plan.WakeAt, 0)
	g.advanceTo(plan.WakeAt)
	g.look()
	assert.Len(t, g.events(1, "game.turn.reminder"), 1)
	g.playAtDeadline()
	assert.Equal(t, []int32{0, 1}, g.misses())
}
