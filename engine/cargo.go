package engine

import (
	"galaxy/engine/formula"
	"galaxy/engine/order"
)

const leastQuantity = 0.01

func (c *commander) load(cmd *order.Load) *refusal {
	s, no := c.selectShips(cmd.Group, cmd.Ships, inOrbit)
	if no != nil {
		return no
	}
	choice, no := choose("cargo", cmd.Cargo, cargoNames[:empty])
	if no != nil {
		return no
	}
	gr, kind := s.from, cargo(choice)
	p, ship := &c.game.planets[gr.planet], c.ship(gr)
	switch {
	case ship.Hold == 0:
		return refuse(order.CodeNoHold, "Group %d has no hold. Use a class that has one.", gr.id)
	case c.foreign(p):
		return refuse(order.CodeForeignPlanet,
			"Planet %d is another race's. Load at your own or an uninhabited planet.", gr.planet+1)
	case gr.cargo != empty && gr.cargo != kind:
		return refuse(order.CodeMixedCargo, "Group %d carries %s. Unload it first.", gr.id, cargoNames[gr.cargo])
	case ship.Capacity()-gr.load <= formula.Slack:
		return refuse(order.CodeHoldFull, "Group %d is full. Use other ships.", gr.id)
	case p.stock[kind] <= formula.Slack:
		return refuse(order.CodeNoStock, "Planet %d has no %s in stock. Load once it has some.", gr.planet+1, cargoNames[kind])
	}
	amount, no := upTo(cmd.Quantity, p.stock[kind])
	if no == nil {
		c.loadCargo(c.take(s), p, kind, amount)
	}
	return no
}

func (c *commander) unload(cmd *order.Unload) *refusal {
	s, no := c.selectShips(cmd.Group, cmd.Ships, inOrbit)
	if no != nil {
		return no
	}
	gr := s.from
	switch {
	case gr.cargo == empty:
		return refuse(order.CodeNoCargo, "Group %d carries nothing. Load it first.", gr.id)
	case gr.cargo == colonists && c.foreign(&c.game.planets[gr.planet]):
		return refuse(order.CodeForeignPlanet,
			"Planet %d is another race's. Land colonists on your own or an uninhabited planet.", gr.planet+1)
	}
	amount, no := upTo(cmd.Quantity, float64(gr.load*float64(s.ships)))
	if no == nil {
		c.land(c.take(s), amount)
	}
	return no
}

// upTo reads a quantity, where 0 or too much means all that there is.
func upTo(quantity, all float64) (float64, *refusal) {
	switch {
	case quantity == 0:
		return all, nil
	case quantity < leastQuantity:
		return 0, refuse(order.CodeInvalidValue, "Set quantity to at least %.2f, or to 0 for all.", leastQuantity)
	}
	return min(quantity, all), nil
}

func (c *commander) foreign(p *planet) bool { return p.owner != nobody && p.owner != c.self }

// land unloads, and counts a new colony towards the range of later commands.
func (c *commander) land(gr *group, amount float64) {
	p := &c.game.planets[gr.planet]
	if gr.cargo == colonists && p.owner == nobody {
		c.owned = append(c.owned, gr.planet)
	}
	unloadCargo(c.self, gr, p, amount)
}

// loadCargo spreads as much of an amount as fits over a group.
func (r *race) loadCargo(gr *group, p *planet, kind cargo, amount float64) {
	ships := float64(gr.ships)
	load := min(r.ship(gr).Capacity(), gr.load+amount/ships)
	if load > gr.load {
		p.take(kind, float64((load-gr.load)*ships))
		gr.cargo, gr.load = kind, load
	}
}

// unloadCargo puts some of a group's cargo on a planet. Colonists claim an uninhabited one.
func unloadCargo(owner int, gr *group, p *planet, amount float64) {
	if gr.cargo == colonists && p.owner == nobody {
		p.owner = owner
	}
	p.stock[gr.cargo] += amount
	p.settle()
	if left := gr.totalLoad() - amount; left > formula.Slack {
		gr.load = left / float64(gr.ships)
	} else {
		gr.cargo, gr.load = empty, 0
	}
}

func (c *commander) dismantle(cmd *order.Dismantle) *refusal {
	s, no := c.selectShips(cmd.Group, cmd.Ships, inOrbit)
	if no != nil {
		return no
	}
	gr := c.take(s)
	p := &c.game.planets[gr.planet]
	if lost := gr.cargo == colonists && c.foreign(p); gr.cargo != empty && !lost {
		c.land(gr, gr.totalLoad())
	}
	p.stock[materials] += float64(c.classes[gr.class].Mass() * float64(gr.ships))
	gr.ships, c.result.Group = 0, 0
	return nil
}
