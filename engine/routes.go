package engine

import (
	"slices"

	"galaxy/engine/formula"
	"galaxy/engine/internal/dice"
	"galaxy/engine/order"
)

func (c *commander) setRoute(cmd *order.SetRoute) *refusal {
	route, no := c.ownRoute(cmd.Origin, cmd.Kind)
	if no != nil {
		return no
	}
	target, no := c.anyPlanet(cmd.Target)
	if no != nil {
		return no
	}
	if cmd.Target == cmd.Origin {
		return refuse(order.CodeInvalidValue, "Choose a target other than the route's origin.")
	}
	if no := c.checkRange(target); no != nil {
		return no
	}
	*route = target
	return nil
}

func (c *commander) clearRoute(cmd *order.ClearRoute) *refusal {
	route, no := c.ownRoute(cmd.Origin, cmd.Kind)
	if no == nil {
		*route = nobody
	}
	return no
}

func (c *commander) ownRoute(origin int, kind string) (*int, *refusal) {
	p, no := c.ownPlanet(origin)
	if no != nil {
		return nil, no
	}
	i, no := choose("kind", kind, cargoNames[:])
	return &p.routes[i], no
}

// idle groups are the ones that routes may use.
func (gr *group) idle() bool { return gr.state == inOrbit && gr.fleet == "" && gr.ships > 0 }

func (t *turn) serveRoutes() {
	for owner := range t.races {
		r := &t.races[owner]
		for kind := colonists; kind <= empty; kind++ {
			for i := range len(r.groups) {
				if gr := &r.groups[i]; gr.idle() && t.planets[gr.planet].owner == owner {
					t.serveRoute(r, gr, kind)
				}
			}
		}
	}
}

// serveRoute sends as much of a group as its planet's route of that kind can use.
func (t *turn) serveRoute(r *race, gr *group, kind cargo) {
	p, design := &t.planets[gr.planet], &r.classes[gr.class]
	if p.routes[kind] == nobody || design.Hold == 0 || design.Drive == 0 {
		return
	}
	if gr.cargo != kind {
		if gr.cargo != empty || p.stock[kind] <= formula.Slack {
			return
		}
		if needed := formula.Steps(p.stock[kind], r.ship(gr).Capacity()); needed < gr.ships {
			gr = r.split(gr, needed, r.nextGroup)
			r.nextGroup++
		}
	}
	if kind != empty {
		r.loadCargo(gr, p, kind, p.stock[kind])
	}
	t.launch(gr, p.routes[kind])
}

// landing is one race's colonists at the end of a route to an uninhabited planet.
type landing struct {
	race   int
	amount float64
	groups []*group
}

func (t *turn) unloadAtRouteEnds() {
	landings := make([][]landing, len(t.planets))
	for owner, owned := range t.planetsByOwner() {
		for _, gr := range t.deliveries(&t.races[owner], owned) {
			switch p := &t.planets[gr.planet]; {
			case gr.cargo != colonists || p.owner == owner:
				unloadCargo(owner, gr, p, gr.totalLoad())
			case p.owner == nobody:
				landings[gr.planet] = addLanding(landings[gr.planet], owner, gr)
			}
		}
	}
	for i, rivals := range landings {
		if len(rivals) > 0 {
			t.colonise(i, rivals)
		}
	}
}

// deliveries lists the groups that are at the end of a route for their cargo.
func (t *turn) deliveries(r *race, owned []int) []*group {
	ends := map[[2]int]bool{}
	for _, i := range owned {
		for kind, target := range t.planets[i].routes[:empty] {
			if target != nobody {
				ends[[2]int{kind, target}] = true
			}
		}
	}
	var groups []*group
	for i := range r.groups {
		if gr := &r.groups[i]; gr.idle() && gr.cargo != empty && ends[[2]int{int(gr.cargo), gr.planet}] {
			groups = append(groups, gr)
		}
	}
	return groups
}

func addLanding(rivals []landing, owner int, gr *group) []landing {
	if len(rivals) == 0 || rivals[len(rivals)-1].race != owner {
		rivals = append(rivals, landing{race: owner})
	}
	last := &rivals[len(rivals)-1]
	last.amount += gr.totalLoad()
	last.groups = append(last.groups, gr)
	return rivals
}

// colonise gives a planet to the largest landing, with ties decided by lot.
func (t *turn) colonise(at int, rivals []landing) {
	most := 0.0
	for _, l := range rivals {
		most = max(most, l.amount)
	}
	rivals = slices.DeleteFunc(rivals, func(l landing) bool { return l.amount < most-formula.Slack })
	winner := rivals[dice.New(t.seed, "landing", t.turn, at).Below(len(rivals))]
	for _, gr := range winner.groups {
		unloadCargo(winner.race, gr, &t.planets[at], gr.totalLoad())
	}
}

func (t *turn) cancelDistantRoutes() {
	for owner, owned := range t.planetsByOwner() {
		for _, i := range owned {
			for kind, target := range t.planets[i].routes {
				if target != nobody && !t.inRange(&t.races[owner], owned, target) {
					t.planets[i].routes[kind] = nobody
				}
			}
		}
	}
}
