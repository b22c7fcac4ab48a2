package bot

import (
	"math"

	"galaxy/engine/formula"
	"galaxy/engine/order"
)

const (
	scoutHorizon   = 80 // only this many of the nearest planets are watched
	rescoutEvery   = 5  // turns, since a planet that stays unknown is killing the scouts
	firstSurveyEnd = 10
	smallestColony = 50
	newColonies    = 4 // in a turn
)

// scout posts a scout at each planet nearby, and reports whether it ran out of them.
func (m *mind) scout() (wanted bool) {
	for _, s := range m.scouts {
		if !s.at.mine {
			s.spare--
		}
	}
	for _, w := range m.reachable[:min(len(m.reachable), scoutHorizon)] {
		if w.watched || !w.known && m.Turn > firstSurveyEnd && (m.Turn+w.Number)%rescoutEvery != 0 {
			continue
		}
		s := m.nearestSpare(m.scouts, w)
		if s == nil {
			return true
		}
		m.send(m.detach(s), w)
	}
	return false
}

// settle moves colonists to where they can multiply, and reports whether more
// are waiting than the haulers can take.
func (m *mind) settle() (wanted bool) {
	var loaders []*stack
	for _, s := range m.haulers {
		switch {
		case s.Cargo != "":
			m.deliver(s)
		case s.at.mine && s.at.Colonists >= 1:
			loaders = append(loaders, s)
		default:
			m.fetch(s)
		}
	}
	m.foundColonies(loaders)
	waiting := 0.0
	for _, w := range m.own {
		if m.routeColonists(w) {
			waiting += max(0, w.Colonists-w.pickup)
		}
	}
	return m.haulerCount == 0 || waiting > 20 && m.haulerCount < 10+4*len(m.own)
}

func (m *mind) deliver(s *stack) {
	if s.at.mine || s.at.Owner == "" || s.Cargo != "colonists" {
		m.give(order.Command{Unload: &order.Unload{Group: s.ID}})
	} else if home := m.roomiest(s.at); home != nil {
		m.send(s.ID, home)
	}
}

// fetch sends empty haulers to where colonists wait or are being born.
func (m *mind) fetch(s *stack) {
	source := best(m.own, func(w *world) float64 {
		if w.Population < w.Size {
			return 0
		}
		return (w.Colonists + w.Size/30) / (5 + w.pickup) * m.nearness(s.at, w)
	})
	if source != nil && source != s.at {
		source.pickup += float64(s.Capacity * float64(s.Ships))
		m.send(s.ID, source)
	}
}

func (m *mind) foundColonies(loaders []*stack) {
	room := m.roomToExpand()
	for range newColonies {
		site := best(m.reachable, func(w *world) float64 {
			if !w.known || w.Owner != "" || w.settlers > 0 || w.Size < smallestColony || w.Size > room {
				return 0
			}
			return w.Size * min(3, 1+w.Resources) / (10 + w.remoteness)
		})
		if site == nil {
			return
		}
		s := m.nearestSpare(loaders, site)
		if s == nil {
			return
		}
		if s.at.Colonists < 1 {
			s.spare = 0
			continue
		}
		id, load := m.detach(s), min(s.Capacity, s.at.Colonists)
		m.give(order.Command{Load: &order.Load{Group: id, Cargo: "colonists"}})
		m.send(id, site)
		s.at.Colonists -= load
		site.settlers += load
		room -= site.Size
	}
}

// roomToExpand is the size of the planets that the bot may yet claim. During the
// truce it stays under two thirds of the votes, or a newcomer who is slow to
// settle would lose a duel before a shot was fired.
func (m *mind) roomToExpand() float64 {
	if m.Turn >= truceEnds || len(m.Players) == 1 {
		return math.Inf(1)
	}
	others := float64(m.TotalVotes*formula.PeoplePerVote) - m.me.Population
	room := float64(1.9 * others)
	for _, w := range m.worlds[1:] {
		if w.mine || w.settlers > 0 {
			room -= w.Size
		}
	}
	return room
}

// routeColonists points a full planet's route at a colony with room, and
// reports whether there is one.
func (m *mind) routeColonists(w *world) bool {
	current := 0
	for _, r := range m.Routes {
		if r.Origin == w.Number && r.Kind == "colonists" {
			current = r.Target
		}
	}
	var target *world
	if w.Population >= w.Size {
		target = m.roomiest(w)
	}
	switch {
	case target != nil && target.Number != current:
		m.give(order.Command{SetRoute: &order.SetRoute{Origin: w.Number, Kind: "colonists", Target: target.Number}})
	case target == nil && current != 0:
		m.give(order.Command{ClearRoute: &order.ClearRoute{Origin: w.Number, Kind: "colonists"}})
	}
	if target != nil {
		target.settlers += min(w.Colonists, w.pickup)
	}
	return target != nil
}

// roomiest is the own planet near another that has most room for colonists, or nil.
func (m *mind) roomiest(from *world) *world {
	return best(m.own, func(w *world) float64 {
		expected := w.Population + float64(w.settlers*formula.PeoplePerColonist)
		return (w.Size - float64(1.3*expected)) * m.nearness(from, w)
	})
}
