package vote

import (
	"slices"
	"time"

	"galaxy/db/store"
	"galaxy/internal/base/apperr"
	"galaxy/internal/game/state"
)

// Motion is what a vote is about. Its values are stored.
type Motion string

// The motions.
const (
	Pause  Motion = "pause"
	Resume Motion = "resume"
	Extend Motion = "extend"
	Draw   Motion = "draw"
)

var motions = []Motion{Pause, Resume, Extend, Draw}

const (
	// delaysOfTurn keeps a majority from holding the others in one turn for ever.
	delaysOfTurn = 3
	// A player is absent once they have missed this many deadlines in a row.
	missesOfAbsentee = 2

	shortestSpan, longestSpan = 15 * time.Minute, 7 * 24 * time.Hour
)

// spans are the times that go with a game's votes. They follow its interval.
type spans struct{ vote, pause, extension time.Duration }

func spansOf(interval time.Duration) spans {
	bounded := func(span time.Duration) time.Duration { return min(max(span, shortestSpan), longestSpan) }
	return spans{vote: bounded(2 * interval), pause: bounded(3 * interval), extension: min(interval, longestSpan)}
}

// obstacle says why a motion could not be carried out now.
func (m Motion) obstacle(g *state.Game) error {
	if err := state.Of(g.Lobby).Require("a vote", state.UnderWay...); err != nil {
		return err
	}
	if err := state.MustNotAwaitAdmin(g.Lobby); err != nil {
		return err
	}
	switch m {
	case Draw:
		return nil
	case Resume:
		return state.Of(g.Lobby).Require("a vote to resume", state.Paused)
	}
	if err := state.Of(g.Lobby).Require("a vote to "+string(m), state.Running); err != nil {
		return err
	}
	switch {
	case g.Lobby.DelayedTurn == g.CurrentTurn && g.Lobby.Delays >= delaysOfTurn:
		return apperr.Conflict.Because("vote_delays", "votes have paused or extended this turn {limit} times, and it must now be played", delaysOfTurn)
	case m == Extend && g.Runtime() != state.RuntimeRunning:
		return apperr.Conflict.Because("extend_in_play", "turn {turn} is being played, so its deadline cannot move", g.CurrentTurn)
	default:
		return nil
	}
}

// electorate is the living races that a member leads.
type electorate []state.Seat

func electorateOf(seats state.Seats) electorate {
	return slices.DeleteFunc(slices.Clone(electorate(seats)), func(s state.Seat) bool { return s.Seat.UserID == nil || !s.Seat.Alive })
}

// among returns the names of those of races that still have a vote.
func (e electorate) among(races []int32) []string {
	names := []string{}
	for _, voter := range e {
		if slices.Contains(races, voter.Seat.RaceIndex) {
			names = append(names, voter.Seat.RaceName)
		}
	}
	return names
}

// needed is how many must agree: all to a draw, and otherwise most of those who are present or have
// voted. One is never enough, but for the last player to lift a pause.
func (e electorate) needed(v store.Vote, now time.Time) int {
	counted := 0
	for _, voter := range e {
		race := voter.Seat.RaceIndex
		if isPresent(voter, now) || slices.Contains(v.Ayes, race) || slices.Contains(v.Noes, race) {
			counted++
		}
	}
	switch Motion(v.Motion) {
	case Draw:
		return max(len(e), 2)
	case Resume:
		return max(counted/2+1, min(len(e), 2))
	default:
		return max(counted/2+1, 2)
	}
}

func isPresent(voter state.Seat, now time.Time) bool {
	seat := voter.Clock()
	absent := !seat.HasOrder && (seat.Bot || seat.Quitting || seat.Misses >= missesOfAbsentee)
	return !absent && !seat.VacationEnd.After(now)
}

// mustSuffice refuses a vote that could not carry if all agreed.
func (e electorate) mustSuffice(m Motion) error {
	if len(e) < 2 && m != Resume {
		return apperr.Conflict.Because("vote_alone", "a vote takes two players, and you are the only one left")
	}
	return nil
}
