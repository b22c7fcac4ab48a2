package clock_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"galaxy/internal/game/clock"
)

func TestWhoIsWaitedFor(t *testing.T) {
	ready := clock.Seat{Member: true, Alive: true, HasOrder: true, Ready: true}
	for name, c := range map[string]struct {
		seat   clock.Seat
		waited bool
	}{
		"a player who sent nothing":    {clock.Seat{Member: true, Alive: true}, true},
		"one who is still thinking":    {clock.Seat{Member: true, Alive: true, HasOrder: true}, true},
		"an absent one":                {clock.Seat{Member: true, Alive: true, Misses: 3}, true},
		"one whom a bot looks after":   {clock.Seat{Member: true, Alive: true, Misses: 3, Bot: true}, true},
		"one who quit and thinks anew": {clock.Seat{Member: true, Alive: true, Quitting: true, HasOrder: true}, true},
		"one who quit":                 {clock.Seat{Member: true, Alive: true, Quitting: true}, false},
		"a dead race":                  {clock.Seat{Member: true}, false},
		"a seat without a member":      {clock.Seat{Alive: true, Bot: true}, false},
	} {
		assert.Equal(t, !c.waited, clock.EveryoneIsReady([]clock.Seat{ready, c.seat}), name)
		assert.False(t, clock.EveryoneIsReady([]clock.Seat{c.seat}), "%s, alone", name)
	}
}

func TestWhatBecomesOfARaceThatSentNothing(t *testing.T) {
	turn := turnOf(t, 100)
	for name, c := range map[string]struct {
		seat   clock.Seat
		cause  clock.Cause
		missed bool
		cover  clock.Cover
	}{
		"at a deadline":                {clock.Seat{}, clock.Deadline, true, clock.Uncovered},
		"at its tenth":                 {clock.Seat{Misses: 9, RemovalIn: 1}, clock.Deadline, true, clock.Uncovered},
		"in a forced turn":             {clock.Seat{Misses: 9, RemovalIn: 1}, clock.Forced, false, clock.ByStandIn},
		"with a bot":                   {clock.Seat{Bot: true}, clock.Deadline, true, clock.ByBot},
		"after quitting":               {clock.Seat{Quitting: true, RemovalIn: 2}, clock.Early, false, clock.Uncovered},
		"on vacation":                  {clock.Seat{VacationEnd: at(200), Misses: 9, RemovalIn: 1}, clock.Deadline, false, clock.ByStandIn},
		"with a steward":               {clock.Seat{VacationEnd: at(200), Steward: true}, clock.Deadline, false, clock.ByBot},
		"with one, in a forced turn":   {clock.Seat{VacationEnd: at(20), Steward: true}, clock.Forced, false, clock.ByBot},
		"back with half left":          {clock.Seat{VacationEnd: at(50), Steward: true}, clock.Deadline, true, clock.Uncovered},
		"back with less":               {clock.Seat{VacationEnd: at(51), Steward: true}, clock.Deadline, false, clock.ByBot},
		"taken with half left":         {clock.Seat{TakenAt: at(50)}, clock.Deadline, true, clock.Uncovered},
		"taken with less":              {clock.Seat{TakenAt: at(51)}, clock.Deadline, false, clock.ByBot},
		"taken from one about to drop": {clock.Seat{TakenAt: at(10), RemovalIn: 1}, clock.Deadline, true, clock.ByStandIn},
	} {
		c.seat.Member, c.seat.Alive = true, true
		assert.Equal(t, c.missed, turn.Missed(c.seat, c.cause), name)
		assert.Equal(t, c.cover, turn.Cover(c.seat, c.cause), name)
	}
}
