package fairplay

import (
	"time"

	"galaxy/internal/base/actor"
	"galaxy/internal/game/lobby"
	"galaxy/internal/game/outage"
	"galaxy/internal/game/steering"
)

// paceChange is what the players were told of a new schedule.
type paceChange struct {
	turn        int32 // the last under the old one
	interval    time.Duration
	noticeUntil time.Time
}

// maintain closes the server once or several times in a row, with or without its workers.
func (g *game) maintain() {
	set := func(enabled bool) {
		g.note("maintenance: %t", enabled)
		_, err := g.outages.SetMaintenance(g.ctx(), admin, outage.MaintenanceChange{Enabled: enabled})
		g.check(err)
	}
	for range 1 + g.random.IntN(3) {
		turn := g.turn
		set(true)
		g.workersDown = g.random.IntN(3) == 0
		g.pass(g.someTime())
		g.workersDown = false
		g.must(g.turn == turn, "a turn ran in maintenance")
		set(false)
		g.pass(g.interval / 50)
	}
}

func (g *game) changePace() {
	schedule, before := pick(g.random, schedules), g.view(admin)
	_, err := g.lobby.Update(g.ctx(), pick(g.random, []actor.Actor{g.owner, admin}), lobby.GameChange{
		GameRef: g.ref, TurnSchedule: &schedule.text, Options: lobby.Options{EarlyTurn: new(g.random.IntN(4) > 0)},
	})
	if !g.try("the schedule becomes "+schedule.text, err) {
		return
	}
	after := g.view(admin)
	g.must(before.NextTurnAt == nil || before.NextTurnAt.Equal(*after.NextTurnAt), "the open turn's deadline moved")
	if after.TurnSchedule != before.TurnSchedule {
		g.seen.add("change of schedule")
		g.pace = &paceChange{turn: g.turn, interval: schedule.interval, noticeUntil: g.now.Add(g.interval)}
	}
}

// No deadline of a new schedule falls within an old interval of its announcement.
func (g *game) checkPace(played int32, cause string) {
	if g.pace != nil {
		g.must(played == g.pace.turn || cause != "deadline" || !g.now.Before(g.pace.noticeUntil), "a deadline fell before %s", g.pace.noticeUntil)
		g.interval = g.pace.interval
	}
}

// shorten starts everyone's count anew: only time after the announcement is fair time.
func (g *game) shorten() {
	deadline := g.now.Add(time.Duration(float64(g.interval) * pick(g.random, []float64{0.1, 0.3, 0.5, 0.6})))
	before := g.untilDeadline()
	_, err := g.steering.Shorten(g.ctx(), admin, steering.Shortening{GameID: g.ref.GameID, NextTurnAt: deadline})
	if g.try("an admin sets the deadline to "+deadline.Format(time.DateTime), err) && g.untilDeadline() < before {
		g.seen.add("earlier deadline")
		for _, p := range g.players {
			p.couldFor = 0
		}
	}
}
