package engine

import (
	"slices"

	"galaxy/engine/formula"
	"galaxy/engine/report"
)

type groupState int

const (
	inOrbit groupState = iota
	inSpace
	launched  // only during a turn
	upgrading // only during a turn
)

var stateNames = [...]string{report.StateInOrbit, report.StateInSpace, report.StateLaunched, report.StateUpgrade}

// group is like ships. One with no ships left is swept away by the next merge.
type group struct {
	id    int
	ships int
	likeness
}

// likeness is all that two groups must share to merge.
type likeness struct {
	class    int
	tech     formula.Tech
	cargo    cargo
	load     float64 // on each ship
	state    groupState
	origin   int
	planet   int // the same as origin unless the group is under way
	distance float64
	fleet    string
	course
	gift    gift // only during orders
	exposed bool // its upgrade is too slight to shelter it; only during a turn
}

func (gr *group) underWay() bool { return gr.state == launched || gr.state == inSpace }

// sheltered ships neither fight nor fall.
func (gr *group) sheltered() bool { return gr.state == upgrading && !gr.exposed }

func (gr *group) totalLoad() float64 { return float64(gr.load * float64(gr.ships)) }

// addGroup gives a group the next id. It invalidates pointers to the race's groups.
func (r *race) addGroup(ships int, like likeness) *group {
	r.groups = append(r.groups, group{r.nextGroup, ships, like})
	r.nextGroup++
	return &r.groups[len(r.groups)-1]
}

// split moves some of a group's ships to a new group outside any fleet. It
// invalidates pointers to the race's groups.
func (r *race) split(gr *group, ships, id int) *group {
	gr.ships -= ships
	part := group{id, ships, gr.likeness}
	part.fleet = ""
	r.groups = append(r.groups, part)
	return &r.groups[len(r.groups)-1]
}

func (r *race) findGroup(id int) *group {
	i, found := slices.BinarySearchFunc(r.groups, id, func(gr group, id int) int { return gr.id - id })
	if !found {
		return nil
	}
	return &r.groups[i]
}

// merger merges like groups. Its table is reused from race to race.
type merger map[likeness]int

// merge keeps the oldest id of each likeness, and tells absorbed, if it is not
// nil, where each other group went.
func (m merger) merge(r *race, absorbed func(id, into int)) {
	clear(m)
	kept := r.groups[:0]
	for i := range r.groups {
		gr := &r.groups[i]
		if gr.ships == 0 {
			continue
		}
		first := m.place(kept, &gr.likeness)
		if first == len(kept) {
			kept = append(kept, *gr)
			continue
		}
		kept[first].ships += gr.ships
		if absorbed != nil {
			absorbed(gr.id, kept[first].id)
		}
	}
	r.groups = kept
}

// place finds a likeness among the groups kept so far, or gives it the next place.
func (m merger) place(kept []group, like *likeness) int {
	const few = 32 // Looking through these is quicker than hashing one.
	for i := range min(len(kept), few) {
		if kept[i].planet == like.planet && kept[i].likeness == *like {
			return i
		}
	}
	if len(kept) < few {
		return len(kept)
	}
	i, found := m[*like]
	if !found {
		i, m[*like] = len(kept), len(kept)
	}
	return i
}

func (t *turn) mergeGroups() {
	m := merger{}
	for i := range t.races {
		m.merge(&t.races[i], nil)
	}
}
