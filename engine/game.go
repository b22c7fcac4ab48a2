// Package engine is the rules of Galaxy, as docs/rules.md tells them. It is pure:
// a game, orders and a seed give the same next game on any machine. Start with
// turn.go, which lists the phases.
package engine

import (
	"slices"
	"sync"

	"galaxy/engine/formula"
	"galaxy/engine/internal/pack"
	"galaxy/engine/report"
)

// Limits that keep a turn's time and memory bounded.
const (
	MaxRaces = 250

	maxLastTurn    = 1_000_000
	maxRaceName    = 64
	maxName        = 30
	maxCommandSize = 4096
	maxClasses     = 200
	maxSciences    = 100
	maxGroups      = 10_000     // beyond it, commands no longer split groups
	maxEffort      = 20_000_000 // groups that one order may look through
	maxShips       = 1_000_000
	maxSightings   = 20_000 // rows in each of a report's three lists of foreign groups
)

// nobody stands where there is no race, planet, class or science to index.
const nobody = -1

// Game is the state of a galaxy between two turns. It never changes once made,
// so it is safe for concurrent use.
type Game struct {
	turn     int
	rules    rules
	finished bool
	space    formula.Torus
	planets  []planet // a planet's number is its index plus one
	races    []race

	// What happened in the turn that led here.
	battles  []battleNote
	bombings []bombingNote

	surveyOnce sync.Once
	surveyed   *survey
	commonOnce sync.Once
	common     []pack.Rows
}

// CurrentTurn counts the turns played.
func (g *Game) CurrentTurn() int { return g.turn }

// Finished reports whether the game is over.
func (g *Game) Finished() bool { return g.finished }

// RaceCount counts the races, dead ones too.
func (g *Game) RaceCount() int { return len(g.races) }

// Options are zero only in a game begun under engine 1.0.0.
func (g *Game) Options() report.Options { return g.rules.Options }

// Atlas shows the map's side and every planet, as no race may see them.
func (g *Game) Atlas() (side float64, planets []report.Planet) {
	for i := range g.planets {
		planets = append(planets, g.planetRow(i))
	}
	return float64(g.space), planets
}

// Footprint estimates the bytes of memory that the game holds.
func (g *Game) Footprint() int {
	bytes := 1000 + 420*len(g.planets) + 350*(len(g.battles)+len(g.bombings))
	for i := range g.races {
		r := &g.races[i]
		bytes += 900 + len(r.peace) + 100*(len(r.classes)+len(r.sciences)) + 450*len(r.groups)
		bytes += 200*(len(r.memory.planets)+len(r.memory.groups)+len(r.memory.classes)) + 350*len(r.events)
	}
	return bytes
}

// draft is a copy to change. It shares each race's lists until that race is detached.
func (g *Game) draft() *Game {
	return &Game{
		turn: g.turn, rules: g.rules, finished: g.finished, space: g.space,
		planets: slices.Clone(g.planets), races: slices.Clone(g.races),
	}
}

// planetsByOwner lists each race's planets.
func (g *Game) planetsByOwner() [][]int {
	owned := make([][]int, len(g.races))
	for i := range g.planets {
		if owner := g.planets[i].owner; owner != nobody {
			owned[owner] = append(owned[owner], i)
		}
	}
	return owned
}

// inRange reports whether a race with these planets may send ships to the target.
func (g *Game) inRange(r *race, owned []int, target int) bool {
	return g.anyWithin(owned, g.planets[target].at, r.flightRange())
}

func (g *Game) anyWithin(planets []int, point formula.Point, reach float64) bool {
	for _, i := range planets {
		if g.space.Within(g.planets[i].at, point, reach) {
			return true
		}
	}
	return false
}
