package turns_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/db/dbtest"
	"galaxy/internal/game/lobby"
	"galaxy/internal/identity/account"
	"galaxy/internal/platform/progress"
	"galaxy/internal/upkeep/removal"
)

const day = 24 * time.Hour

func (g *game) vacation(player int, length time.Duration, steward bool) apitest.Answer {
	g.t.Helper()
	return g.players[player].Call("user.vacation.set", object{"until": g.Env.Now().Add(length), "steward": steward})
}

// comeBack returns the days of vacation that are left.
func (g *game) comeBack(player int) int {
	g.t.Helper()
	back := apitest.Into[account.Account](g.players[player].Call("user.vacation.set", object{"until": nil}))
	require.Nil(g.t, back.VacationUntil)
	return back.VacationDaysLeft
}

func TestAPlayerOnVacationMissesNothingAndTheGameKeepsItsSchedule(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(3, object{"turn_schedule": "@every 24h"})
	g.takeWakeUps()
	hints := len(g.events(0, "lobby.game.updated"))
	g.vacation(1, 12*day+time.Hour, false).OK()
	g.vacation(2, 12*day+time.Hour, true).OK()
	assert.Positive(t, g.takeWakeUps())
	assert.Len(t, g.events(0, "lobby.game.updated"), hints+2)
	away := func() bool {
		return apitest.Into[lobby.Roster](g.owner("lobby.membership.list")).Seats[1].VacationUntil != nil
	}
	assert.True(t, away())

	g.order(2, 0, false, g.rename(2, "Postcard")).OK()
	for turn := range 12 {
		g.order(0, turn, true).OK()
		plan := g.look()
		require.EqualValues(t, turn, plan.Turn, "those who are away are waited for")
		require.Equal(t, plan.Deadline, plan.WakeAt, "nobody is to be reminded")
		g.playAtDeadline()
	}
	assert.Equal(t, []int32{0, 0, 0}, g.misses())
	assert.NotEmpty(t, g.report(1, 12).MyPlanets, "the rules have not removed the race")
	assert.Empty(t, append(g.mail(1), g.mail(2)...))
	assert.Empty(t, g.botTurns(1))
	assert.Equal(t, []int32{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}, g.botTurns(2))
	assert.Equal(t, "Postcard", g.planetName(2, 1))

	g.advanceTo(g.look().WakeAt)
	g.look()
	g.playAtDeadline()
	assert.False(t, away())
	assert.Equal(t, []int32{1, 1, 1}, g.misses())
	assert.Len(t, g.events(1, "game.turn.reminder"), 1)
	assert.NoError(t, g.verify())
}

func TestDodgingADeadlineCostsADayAndAMistakeNothing(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(2, object{"turn_schedule": "@every 24h"})
	g.advanceTo(g.look().Deadline.Add(-time.Minute))
	g.vacation(0, 30*day, false).OK()
	g.vacation(1, 30*day, false).OK()
	assert.Equal(t, 30, g.comeBack(0))
	g.playAtDeadline()
	assert.Equal(t, 29, g.comeBack(1))
	assert.Equal(t, []int32{1, 0}, g.misses())

	g.advanceTo(g.look().Deadline.Add(-time.Minute))
	g.vacation(1, day, false).OK()
	g.Advance(2 * time.Minute)
	assert.Equal(t, 28, g.comeBack(1), "the deadline has fallen, though no worker has seen it")
}

func TestAYearHasThirtyDaysOfVacation(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	g := &game{world: w, players: []*apitest.Caller{w.NewUser()}}
	g.players[0].Call("user.vacation.set", object{"steward": true}).Refused("invalid_request", "until", "required")
	g.vacation(0, -time.Second, false).Refused("invalid_request", "until", "future")
	g.vacation(0, 30*day+2*time.Minute, false).Refused("limit_exceeded", "30 days")
	g.players[0].Call("user.vacation.set", object{"until": "9999-01-01T00:00:00Z"}).Refused("limit_exceeded", "30 days")
	assert.Subset(t, g.vacation(0, 20*day, true).OK(), object{"vacation_days_left": 10.0, "vacation_steward": true})
	g.Advance(9*day + time.Hour)
	g.vacation(0, 21*day, true).Refused("limit_exceeded", "30 days")
	assert.Equal(t, 20, g.comeBack(0), "the days that were not begun come back")
	assert.Equal(t, 20, g.comeBack(0))

	g.vacation(0, 20*day, false).OK()
	g.Advance(364 * day)
	g.vacation(0, time.Hour, false).Refused("limit_exceeded", "you have taken")
	g.Advance(2 * day)
	for range 10 {
		g.vacation(0, 10*day, false).OK()
	}
	g.vacation(0, day, false).Refused("rate_limited", "still be ended")
	assert.Equal(t, 10, g.comeBack(0))

	g.players[0].Call("user.account.delete", nil).OK()
	require.NoError(t, removal.New(g.Env).Run(t.Context(), g.players[0].UserID, progress.CompleteRemoval))
	assert.Empty(t, dbtest.Column[bool](t, g.Database, "SELECT steward FROM vacations"))
}
