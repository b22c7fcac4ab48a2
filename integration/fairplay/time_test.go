package fairplay

import (
	"slices"
	"time"

	"galaxy/internal/base/apperr"
	"galaxy/internal/game/play"
	"galaxy/internal/game/state"
	"galaxy/internal/game/story"
)

// runWorkflow looks at the game only when its workflow would: after a wake-up, or at its timer.
// So a change that forgets to wake the game shows.
func (g *game) runWorkflow() {
	if g.workersDown {
		return
	}
	var causes []string
	g.check(g.database.QueryRow(g.ctx(), `WITH taken AS (DELETE FROM outbox WHERE kind = 'game' AND subject_id = $1 RETURNING cause)
		SELECT array(SELECT cause FROM taken)`, g.ref.GameID).Scan(&causes))
	g.must(!slices.Contains(causes, ""), "the game is woken without a cause")
	for due := len(causes) > 0; due || (!g.wakeAt.IsZero() && !g.wakeAt.After(g.now)); {
		due = g.look() || g.random.IntN(8) == 0 // Temporal may repeat an activity.
	}
	g.checkPauseHasEnded()
}

// look reports whether another must follow at once.
func (g *game) look() (again bool) {
	before := g.view(admin)
	look, err := g.turns.Advance(g.ctx(), g.ref.GameID)
	g.check(err)
	g.note("%s", look.Words())
	g.wakeAt, g.over = look.WakeAt, look.State == story.Over && look.Reason != string(state.Stopped)
	switch {
	case look.Did == story.PlayedTurn:
		g.checkTurn(look, before.NextTurnAt != nil && !g.now.Before(*before.NextTurnAt))
	case look.Did == story.GaveGrace:
		g.seen.add("grace")
	case look.Reason == story.OverBudget:
		g.seen.add("hold for budget")
	case look.State == story.Repair:
		_, err := g.hosting.Repair(g.ctx(), g.ref.GameID)
		g.check(err)
		g.engineDown = false
		return true
	}
	g.must(look.Turn == g.turn, "the game is at turn %d, and no look played it", look.Turn)
	return false
}

// pass lets time go by, and stops at each of the workflow's timers.
func (g *game) pass(d time.Duration) {
	g.runWorkflow()
	for until := g.now.Add(d.Truncate(time.Millisecond)); g.now.Before(until) && !g.over; {
		next := until
		if !g.workersDown && !g.wakeAt.IsZero() && g.wakeAt.Before(next) {
			next = g.wakeAt
		}
		if g.takesOrders() {
			for _, p := range g.players {
				p.couldFor += next.Sub(g.now)
			}
		}
		if g.now = next; !g.gatewaysDown {
			g.check(g.env.DB.SetGatewayPulse(g.ctx(), g.now)) // As if a gateway had reported all along.
		}
		g.runWorkflow()
	}
}

// takesOrders asks as a player would, with a save that can fail only for its stale revision.
func (g *game) takesOrders() bool {
	if g.gatewaysDown || g.engineDown || len(g.players) == 0 {
		return false
	}
	_, err := g.play.Replace(g.ctx(), g.players[0].Actor, play.Order{GameID: g.ref.GameID, Turn: g.turn, BaseRevision: new(int32(-1))})
	return apperr.Conflict.Matches(err)
}

// untilDeadline is zero for a game that has none ahead.
func (g *game) untilDeadline() time.Duration {
	if deadline := g.view(admin).NextTurnAt; deadline != nil {
		return max(0, deadline.Sub(g.now))
	}
	return 0
}

// someTime favours the moments around a deadline and the clock's thresholds.
func (g *game) someTime() time.Duration {
	if g.random.IntN(3) == 0 {
		return max(time.Minute, g.untilDeadline()+pick(g.random, []time.Duration{-g.interval / 2, -g.interval / 20, -time.Second, 0, time.Minute}))
	}
	return time.Duration(float64(g.interval) * pick(g.random, []float64{0.03, 0.09, 0.11, 0.3, 0.45, 0.55, 0.9, 2.2}))
}
