package engine

import (
	"galaxy/engine/formula"
	"galaxy/engine/order"
)

func (c *commander) renamePlanet(cmd *order.RenamePlanet) *refusal {
	p, no := c.ownPlanet(cmd.Planet)
	if no != nil {
		return no
	}
	name, no := newName(cmd.Name)
	if no == nil {
		p.name = name
	}
	return no
}

func (c *commander) setProduct(cmd *order.Produce) *refusal {
	p, no := c.ownPlanet(cmd.Planet)
	if no != nil {
		return no
	}
	kind, no := choose("product", cmd.Product, productNames[:])
	if no != nil {
		return no
	}
	next := product{kind: productKind(kind)}
	if next.kind == studyScience {
		next.index, no = c.ownScience(cmd.Name)
	}
	if next.kind == buildShips {
		next.index, no = c.ownClass(cmd.Name)
	}
	if no != nil || next == p.product {
		return no
	}
	// The labour in an unfinished ship is lost, but what was mined for it is kept.
	p.stock[materials] = max(p.stock[materials], p.supply().ShipMass(p.progress))
	p.product, p.progress = next, 0
	return nil
}

func (c *commander) checkUnused(made product) *refusal {
	for _, i := range c.owned {
		if c.game.planets[i].product == made {
			return refuse(order.CodeInUse, "Planet %d is working on it. Change that planet's product first.", i+1)
		}
	}
	return nil
}

// renumberProducts closes the gap that a deleted class or science leaves.
func (c *commander) renumberProducts(deleted product) {
	for _, i := range c.owned {
		if made := &c.game.planets[i].product; made.kind == deleted.kind && made.index > deleted.index {
			made.index--
		}
	}
}

func (t *turn) buildShips() {
	for owner, owned := range t.planetsByOwner() {
		r := &t.races[owner]
		room := max(0, maxShips-r.shipCount())
		for _, i := range owned {
			if t.planets[i].product.kind == buildShips {
				room -= t.buildAt(r, i, room)
			}
		}
	}
}

// buildAt returns the number of ships built.
func (t *turn) buildAt(r *race, at, room int) int {
	p := &t.planets[at]
	design := r.classes[p.product.index].Design
	pool, supply := p.progress+p.points(), p.supply()
	ships := supply.Ships(pool, design.Mass())
	if ships > room {
		// At the limit on ships the yard stands idle, and hoards no labour.
		ships, pool = room, 0
	}
	mass := float64(float64(ships) * design.Mass())
	p.progress = max(0, pool-supply.ShipCost(mass))
	p.take(materials, mass)
	if ships > 0 {
		r.addGroup(ships, likeness{class: p.product.index, tech: design.Stamp(r.tech), cargo: empty, origin: at, planet: at})
	}
	return ships
}

// output is the turn's yield in the product's own unit: capital, materials,
// ships or levels of technology.
func (g *Game) output(p *planet) float64 {
	switch p.product.kind {
	case makeCapital:
		return p.supply().Capital(p.points())
	case makeMaterials:
		return float64(p.points() * p.resources)
	case buildShips:
		return float64(p.supply().Ships(p.progress+p.points(), g.races[p.owner].classes[p.product.index].Mass()))
	default:
		return p.points() / formula.PointsPerLevel
	}
}

// produce makes everything but ships.
func (t *turn) produce() {
	for i := range t.planets {
		p := &t.planets[i]
		if p.owner == nobody || p.product.kind == buildShips {
			continue
		}
		r, output := &t.races[p.owner], t.output(p)
		switch p.product.kind {
		case makeCapital:
			p.stock[capital] += output
			p.take(materials, output)
		case makeMaterials:
			p.stock[materials] += output
		case studyScience:
			for tech, share := range r.sciences[p.product.index].shares {
				r.tech[tech] += float64(output * share)
			}
		default:
			r.tech[p.product.kind] += output
		}
	}
}

func (t *turn) growPopulation() {
	for i := range t.planets {
		p := &t.planets[i]
		grown := float64(p.population * formula.Growth)
		p.population = min(grown, p.size)
		p.stock[colonists] += float64((grown - p.population) / formula.PeoplePerColonist)
	}
}

func (t *turn) settlePlanets() {
	for i := range t.planets {
		t.planets[i].settle()
	}
}
