package bot

import (
	"cmp"
	"math"
	"slices"

	"galaxy/engine/formula"
	"galaxy/engine/report"
)

// world is a planet, with what the bot has worked out about it.
type world struct {
	report.Planet
	known, mine bool
	remoteness  float64 // the distance from the nearest own planet

	watched  bool    // a scout is there or on its way
	settlers float64 // colonists on their way
	pickup   float64 // room in the empty haulers there or on their way
	hostile  float64 // the strength of enemies there or on their way
	garrison float64 // the strength of its ships without a drive
	claimed  bool    // a fleet is there or on its way
}

// chart is the report arranged for planning.
type chart struct {
	space     formula.Torus
	worlds    []*world // by number
	own       []*world
	reachable []*world // the other planets in flight range, nearest first

	scouts, haulers, warships []*stack // in orbit
	haulerCount               int
}

func newChart(r *report.Report) chart {
	c := chart{space: formula.Torus(r.MapSize), worlds: make([]*world, r.PlanetCount+1)}
	for _, p := range r.UnidentifiedPlanets {
		c.worlds[p.Number] = &world{Planet: report.Planet{Number: p.Number, X: p.X, Y: p.Y}}
	}
	for _, p := range slices.Concat(r.MyPlanets, r.ForeignPlanets, r.UninhabitedPlanets) {
		w := &world{Planet: p, known: true, mine: p.Owner == r.Race}
		c.worlds[p.Number] = w
		if w.mine {
			c.own = append(c.own, w)
		}
	}
	for _, w := range c.worlds[1:] {
		w.remoteness = math.Inf(1)
		for _, base := range c.own {
			w.remoteness = min(w.remoteness, c.distance(base, w))
		}
		if !w.mine && w.remoteness <= r.FlightRange {
			c.reachable = append(c.reachable, w)
		}
	}
	slices.SortStableFunc(c.reachable, func(a, b *world) int { return cmp.Compare(a.remoteness, b.remoteness) })
	c.muster(r)
	return c
}

// muster gives each group a role by its design, so that gifts are put to use too.
func (c *chart) muster(r *report.Report) {
	designs := map[string]formula.Design{}
	for i := range r.MyShipClasses {
		designs[r.MyShipClasses[i].Name] = designOf(&r.MyShipClasses[i])
	}
	for _, g := range r.MyGroups {
		w := c.worlds[g.Planet]
		var role *[]*stack
		switch design := designs[g.ShipClass]; {
		case design.Drive == 0:
			w.garrison += strength(g.Ships, g.FullMass, g.Tech)
			continue
		case design.Guns > 0:
			role, w.claimed = &c.warships, true
		case design.Hold == 0:
			role, w.watched = &c.scouts, true
		default:
			role = &c.haulers
			c.haulerCount += g.Ships
			if g.Cargo == "" {
				w.pickup += float64(g.Capacity * float64(g.Ships))
			} else {
				w.settlers += float64(g.Load * float64(g.Ships))
			}
		}
		if g.State == report.StateInOrbit {
			*role = append(*role, &stack{Group: g, at: w, spare: g.Ships})
		}
	}
}

func (c *chart) distance(a, b *world) float64 {
	return c.space.Distance(formula.Point{X: a.X, Y: a.Y}, formula.Point{X: b.X, Y: b.Y})
}

// nearness weighs a planet by its distance: 1 on the spot, a half at 25 away.
func (c *chart) nearness(a, b *world) float64 { return 25 / (25 + c.distance(a, b)) }
