package bot

import (
	"cmp"
	"slices"
	"strconv"

	"galaxy/engine/order"
	"galaxy/engine/report"
)

const (
	safeOdds          = 1.5
	reliefTurns       = 3    // how far a fleet goes to defend a planet
	leastThreat       = 40   // a lighter group on its way is a scout or a hauler
	strikeShare       = 0.04 // of the race's industry: the least mass that attacks
	turnsPerOffensive = 50
	leastStrike       = 250
	unknownWorth      = 150 // in population: what a planet that kills scouts is taken to hold
	outdatedBelow     = 0.7 // of the race's weapons
)

// force is all the warships at one planet, which act as one fleet.
type force struct {
	at                    *world
	groups                []*stack
	mass, strength, speed float64
}

func (m *mind) commandFleets() {
	m.assessThreats()
	forces := m.forces()
	front := m.front()
	offensives := m.offensivesAllowed()
	for _, f := range forces {
		to := m.objective(f, front, offensives > 0)
		if !to.mine {
			offensives--
		}
		to.claimed = true
		if to == f.at {
			m.refit(f)
		} else {
			m.give(order.Command{SendFleet: &order.SendFleet{Fleet: m.formFleet(f), Planet: to.Number}})
		}
	}
}

// offensivesAllowed is how many more fleets may be abroad. Few and large fleets
// win battles, and leave a neighbour time to answer.
func (m *mind) offensivesAllowed() int {
	if !m.atWar() {
		return 0
	}
	allowed := 1 + m.Turn/turnsPerOffensive
	for _, f := range m.MyFleets {
		if f.State == report.StateInSpace && !m.worlds[f.Planet].mine {
			allowed--
		}
	}
	return allowed
}

func (m *mind) assessThreats() {
	armed := map[[2]string]bool{}
	for _, c := range m.ForeignShipClasses {
		armed[[2]string{c.Race, c.Name}] = c.Guns > 0
	}
	for _, g := range m.ForeignGroups {
		if m.enemies[g.Race] && armed[[2]string{g.Race, g.ShipClass}] {
			m.worlds[g.Planet].hostile += strength(g.Ships, g.FullMass, g.Tech)
		}
	}
	for _, g := range m.ApproachingGroups {
		if g.Mass >= leastThreat {
			m.worlds[g.Planet].hostile += strength(1, g.Mass, m.me.Tech)
		}
	}
}

// forces lists the strongest first, so that it has the first choice of target.
func (m *mind) forces() []*force {
	var forces []*force
	at := map[*world]*force{}
	for _, s := range m.warships {
		f := at[s.at]
		if f == nil {
			f = &force{at: s.at, speed: s.Speed}
			at[s.at], forces = f, append(forces, f)
		}
		f.groups = append(f.groups, s)
		f.mass += float64(s.FullMass * float64(s.Ships))
		f.strength += strength(s.Ships, s.FullMass, s.Tech)
		f.speed = min(f.speed, s.Speed)
	}
	slices.SortStableFunc(forces, func(a, b *force) int { return cmp.Compare(b.strength, a.strength) })
	return forces
}

// front is where new ships gather: a safe planet, as near an enemy as may be.
func (m *mind) front() *world {
	enemy := slices.IndexFunc(m.reachable, func(w *world) bool { return m.enemies[w.Owner] })
	return best(m.own, func(w *world) float64 {
		switch {
		case w.hostile > 0:
			return 0
		case enemy < 0:
			return w.Population
		default:
			return m.nearness(w, m.reachable[enemy])
		}
	})
}

// objective is where a force should be: bombing, defending, attacking or gathering.
func (m *mind) objective(f *force, front *world, mayAttack bool) *world {
	if m.enemies[f.at.Owner] {
		return f.at
	}
	if post := best(m.own, func(w *world) float64 {
		if w.hostile == 0 || f.strength < w.hostile || w != f.at && w.claimed || m.distance(f.at, w) > reliefTurns*f.speed {
			return 0
		}
		return w.Population * m.nearness(f.at, w)
	}); post != nil {
		return post
	}
	if mayAttack && f.mass >= max(leastStrike, strikeShare*m.me.Industry) {
		if target := best(m.reachable, func(w *world) float64 { return m.prize(f, w) }); target != nil {
			return target
		}
	}
	return cmp.Or(front, f.at)
}

func (m *mind) prize(f *force, w *world) float64 {
	near := m.nearness(f.at, w)
	switch {
	case w.claimed || f.strength < safeOdds*w.hostile:
		return 0
	case m.enemies[w.Owner]:
		return (unknownWorth + min(w.Population, 1000)) * near * near
	case !w.known:
		return unknownWorth * near * near
	default:
		return 0
	}
}

// formFleet puts the whole force in one fleet, named after a group that is in it.
func (m *mind) formFleet(f *force) string {
	name := "Fleet " + strconv.Itoa(f.groups[0].ID)
	for slices.ContainsFunc(m.MyFleets, func(other report.Fleet) bool {
		return other.Name == name && (other.Planet != f.at.Number || other.State != report.StateInOrbit)
	}) {
		name += "b"
	}
	for _, s := range f.groups {
		if s.Fleet != name {
			m.give(order.Command{JoinFleet: &order.JoinFleet{Group: s.ID, Fleet: name}})
		}
	}
	return name
}

// refit upgrades an outdated group of a force that waits at a quiet planet.
func (m *mind) refit(f *force) {
	if !f.at.mine || f.at.hostile > 0 || f.at.Points < 200 || len(m.MyGroups) >= maxGroups {
		return
	}
	for _, s := range f.groups {
		if s.Tech.Weapons < outdatedBelow*m.me.Tech.Weapons {
			m.give(order.Command{Upgrade: &order.Upgrade{Group: s.ID, Tech: "all"}})
			m.nextGroup++
			return
		}
	}
}
