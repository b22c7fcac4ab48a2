package engine

import (
	"galaxy/engine/formula"
	"galaxy/engine/order"
)

type testShip struct{ formula.Ship }

func hull(drive float64, guns int, power, shields, hold float64) testShip {
	design := formula.Design{Drive: drive, Guns: guns, GunPower: power, Shields: shields, Hold: hold}
	return testShip{formula.Ship{Design: design, Tech: design.Stamp(formula.Tech{1, 1, 1, 1})}}
}

func (s testShip) level(tech int, level float64) testShip { s.Tech[tech] = level; return s }

func (s testShip) carrying(load float64) testShip { s.Load = load; return s }

func mines(resources, stock float64) formula.Supply {
	return formula.Supply{Materials: stock, Resources: resources}
}

// workshop is one race with one planet.
type workshop struct {
	*turn
	*commander
}

func newWorkshop(kind productKind, points, resources, stock float64) workshop {
	g := &Game{races: []race{{tech: formula.Tech{1, 1, 1, 1}, nextGroup: 1}}, planets: []planet{{
		size: points, population: points, industry: points, resources: resources, product: product{kind: kind},
	}}}
	g.planets[0].stock[materials] = stock
	return workshop{&turn{Game: g}, &commander{game: g, race: &g.races[0], result: &order.Result{}}}
}

func output(kind productKind, points, resources, stock float64) float64 {
	w := newWorkshop(kind, points, resources, stock)
	return w.output(&w.planets[0])
}

func shares(drive, weapons, shields, cargo float64) formula.Tech {
	w := newWorkshop(makeCapital, 1, 1, 0)
	w.createScience(&order.CreateScience{Name: "Mix", Drive: drive, Weapons: weapons, Shields: shields, Cargo: cargo})
	return w.sciences[0].shares
}

func yard(mass, points, resources, stock float64) workshop {
	w := newWorkshop(buildShips, points, resources, stock)
	w.classes = []class{{"Ship", formula.Design{Drive: mass}}}
	return w
}

func (w workshop) after(turns int) *planet {
	for range turns {
		w.buildShips()
	}
	return &w.planets[0]
}

func (w workshop) builtOnTurn(n int) float64 {
	w.after(n - 1)
	before := w.shipCount()
	w.after(1)
	return float64(w.shipCount() - before)
}

func (w workshop) turnsToBuild() (turns float64) {
	for ; w.shipCount() == 0; turns++ {
		w.after(1)
	}
	return turns
}

func (w workshop) refundAfterATurn() float64 {
	p := w.after(1)
	w.setProduct(&order.Produce{Planet: 1, Product: "capital"})
	return p.stock[materials]
}

func grown(population, size, stock float64) *planet {
	w := newWorkshop(makeCapital, population, 1, 0)
	p := &w.planets[0]
	p.size, p.stock[capital] = size, stock
	w.growPopulation()
	w.settlePlanets()
	return p
}

func upgradeFiveCruisers() (upgraded, pointsLeft float64) {
	w, cruiser := newWorkshop(makeCapital, 1000, 10, 0), hull(15, 1, 15, 15, 0)
	w.tech, w.classes = formula.Tech{2, 2, 2, 2}, []class{{"Cruiser", cruiser.Design}}
	w.addGroup(5, likeness{tech: cruiser.Tech, cargo: empty})
	w.upgrade(&order.Upgrade{Group: 1, Tech: "all"})
	return float64(w.groups[1].ships), w.planets[0].points()
}
