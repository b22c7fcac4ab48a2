package fairplay

import (
	"fmt"
	"time"

	"galaxy/internal/game/state"
	"galaxy/internal/game/vote"
)

var motions = []vote.Motion{vote.Pause, vote.Pause, vote.Resume, vote.Resume, vote.Extend, vote.Extend, vote.Draw}

func (g *game) castOne() {
	g.cast(pick(g.random, g.players), pick(g.random, motions), g.random.IntN(4) > 0)
}

// rally has most players agree, in any order.
func (g *game) rally(motion vote.Motion) (carried bool) {
	for _, i := range g.random.Perm(len(g.players)) {
		if g.random.IntN(6) > 0 && g.cast(g.players[i], motion, true) {
			return true
		}
	}
	return false
}

// chainVotes is a majority that tries to keep the others in one turn.
func (g *game) chainVotes() {
	for range 5 {
		if g.rally(pick(g.random, []vote.Motion{vote.Pause, vote.Extend})) && g.pauseEnd.After(g.now) {
			g.pass(min(g.someTime(), g.pauseEnd.Sub(g.now)))
			g.rally(vote.Resume)
		}
	}
}

func (g *game) cast(p *player, motion vote.Motion, yes bool) (carried bool) {
	outcome, err := g.votes.Cast(g.ctx(), p.Actor, vote.Ballot{GameID: g.ref.GameID, Motion: motion, Yes: yes})
	if !g.try(fmt.Sprintf("%s votes %t on %s (carried %t)", p.race, yes, motion, outcome.Carried), err) {
		return false
	}
	if p.ballots == nil {
		p.ballots = map[vote.Motion]bool{}
	}
	p.ballots[motion] = yes
	if outcome.Carried {
		g.checkVote(motion, outcome)
	}
	return outcome.Carried
}

// No player carries a vote alone, a draw has every living player's yes, no vote lifts an admin's
// stop, and votes delay a turn at most three times.
func (g *game) checkVote(motion vote.Motion, outcome vote.Outcome) {
	g.seen.add("vote to " + string(motion))
	living, ayes := 0, 0
	for _, p := range g.players {
		if !g.view(p.Actor).MyRace.Eliminated {
			living++
			if p.ballots[motion] {
				ayes++
			}
		}
		delete(p.ballots, motion)
	}
	g.must(ayes >= 2 || (motion == vote.Resume && living == 1), "one player carried a vote to %s", motion)
	g.must(!g.stopped, "a vote to %s was carried in a game that an admin has stopped", motion)
	switch motion {
	case vote.Draw:
		g.must(ayes == living, "%d of %d living players made a draw", ayes, living)
		g.drawn = true
		g.runWorkflow()
		g.must(g.over, "a drawn game goes on")
	case vote.Pause:
		g.pauseEnd = g.now.Add(time.Duration(outcome.PauseSeconds) * time.Second)
		g.delays++
	case vote.Extend:
		g.delays++
	}
	g.must(g.delays <= 3, "votes delayed one turn %d times", g.delays)
}

// A pause by vote is over at the time that its voters were told, or as soon as a worker is back.
func (g *game) checkPauseHasEnded() {
	if !g.pauseEnd.IsZero() && !g.now.Before(g.pauseEnd) {
		g.pauseEnd = time.Time{}
		g.must(g.view(admin).PauseCause != state.PauseByVote, "a pause by vote has outlasted its end")
	}
}
