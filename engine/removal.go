package engine

import (
	"slices"

	"galaxy/engine/order"
)

// In turns until removal.
const (
	absenceLimit   = 10
	privateWarning = 5
	publicWarning  = 3
	quitNotice     = 3
)

func (c *commander) quit(*order.Quit) *refusal {
	c.countdown = quitNotice
	return nil
}

// removeRaces takes out the races that are absent or have nothing left.
func (t *turn) removeRaces() {
	for i, owned := range t.planetsByOwner() {
		r := &t.races[i]
		hasShips := slices.ContainsFunc(r.groups, func(gr group) bool { return gr.ships > 0 })
		if !r.alive() || r.countdown > 0 && (hasShips || len(owned) > 0) {
			continue
		}
		r.diedOn, r.countdown, r.groups = t.turn, 0, nil
		for _, at := range owned {
			t.planets[at].abandon()
			t.planets[at].stock[capital] = 0
		}
	}
	for i := range t.races {
		if r := &t.races[i]; !r.alive() || !t.races[r.vote].alive() {
			r.vote = i
		}
	}
}

// warning is the turns until the race is removed, or 0 if there are more than within.
func (r *race) warning(within int) int {
	if r.countdown > within {
		return 0
	}
	return r.countdown
}
