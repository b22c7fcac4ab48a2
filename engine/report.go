package engine

import (
	"slices"

	"galaxy/engine/formula"
	"galaxy/engine/internal/pack"
	"galaxy/engine/order"
	"galaxy/engine/report"
)

// Report tells a race all that it knows.
func (g *Game) Report(self int) *report.Report { return g.describe(g, self) }

// ReportJSON writes a race's report with the results of its last order.
func (g *Game) ReportJSON(self int, results []order.Result) []byte {
	told := g.Report(self)
	told.CommandResults = results
	return pack.JSON(told, g.commonRows()...)
}

// commonRows are two thirds of a report in a large galaxy: the planets out of sight, and the races at war with its reader.
func (g *Game) commonRows() []pack.Rows {
	g.commonOnce.Do(func() {
		planets := make([]report.UnidentifiedPlanet, len(g.planets))
		for i := range planets {
			planets[i] = g.planets[i].unidentified(i)
		}
		g.common = []pack.Rows{
			pack.Learn(planets, func(_ int, row *report.UnidentifiedPlanet) int { return row.Number - 1 }),
			pack.Learn(g.survey().players, func(i int, _ *report.Player) int { return i }),
		}
	})
	return g.common
}

// describe reports on mine, which is g or a draft of it with the race's order
// applied. What the race can see is always judged on g: an order reveals nothing.
func (g *Game) describe(mine *Game, self int) *report.Report {
	s, r, seen := g.survey(), &mine.races[self], g.sight(self)
	out := &report.Report{
		Version: report.Version, Turn: g.turn, LastTurn: g.rules.lastTurn, Finished: g.finished, Race: r.name,
		MapSize: float64(g.space), PlanetCount: len(g.planets), NextGroupID: r.nextGroup,
		FlightRange: formula.RoundDown(r.flightRange()), SightRange: formula.RoundDown(r.sightRange()),
		VoteFor: g.races[r.vote].name, Votes: votes(s.standings[self].Population), TotalVotes: votes(totalPopulation(s.standings)),
		Players: slices.Clone(s.players), Options: g.rules.Options,
	}
	for i := range out.Players {
		if r.peace[i] {
			out.Players[i].Relation = "peace"
		}
		if g.races[i].winner {
			out.Winners = append(out.Winners, g.races[i].name)
		}
	}
	out.Players[self].Relation, out.Players[self].RemovalIn = "self", r.warning(privateWarning)
	for i := range r.sciences {
		out.MySciences = append(out.MySciences, r.scienceRow(i))
	}
	for i := range r.classes {
		out.MyShipClasses = append(out.MyShipClasses, r.classRow(i))
	}
	mine.reportPlanets(out, self, seen)
	mine.reportGroups(out, r)
	g.reportForeign(out, self, seen)
	if !g.rules.firstEdition {
		g.reportSecondEdition(out, mine, self)
	}
	return out
}

func (g *Game) reportSecondEdition(out *report.Report, mine *Game, self int) {
	r := &mine.races[self]
	for i := range out.Players {
		row, other := &out.Players[i], &g.races[i]
		row.SightGiven, row.SightOffered = slices.Contains(r.viewers, i), slices.Contains(other.viewers, self)
	}
	out.Players[self].VoteFor = out.VoteFor
	if g.rules.StrictRules && r.alive() && len(out.MyPlanets) == 0 {
		out.DiesIn = mine.diesIn(r)
	}
	r.memory.report(out)
	r.reportEvents(out)
	mine.reportStandingOrders(out, r)
}

func techRow(t formula.Tech) report.Tech {
	return report.Tech{
		Drive: formula.Round(t[formula.Drive]), Weapons: formula.Round(t[formula.Weapons]),
		Shields: formula.Round(t[formula.Shields]), Cargo: formula.Round(t[formula.Cargo]),
	}
}

func (r *race) scienceRow(i int) report.Science {
	s := &r.sciences[i]
	return report.Science{
		Race: r.name, Name: s.name,
		Drive: formula.RoundFine(s.shares[formula.Drive]), Weapons: formula.RoundFine(s.shares[formula.Weapons]),
		Shields: formula.RoundFine(s.shares[formula.Shields]), Cargo: formula.RoundFine(s.shares[formula.Cargo]),
	}
}

func (r *race) classRow(i int) report.ShipClass {
	c := &r.classes[i]
	return report.ShipClass{
		Race: r.name, Name: c.name, Drive: c.Drive, Guns: c.Guns, GunPower: c.GunPower, Shields: c.Shields, Hold: c.Hold,
		Mass: formula.Round(c.Mass()),
	}
}

func (g *Game) reportPlanets(out *report.Report, self int, seen []bool) {
	out.UnidentifiedPlanets = make([]report.UnidentifiedPlanet, 0, len(g.planets))
	for i := range g.planets {
		switch p := &g.planets[i]; {
		case !seen[i]:
			out.UnidentifiedPlanets = append(out.UnidentifiedPlanets, p.unidentified(i))
		case p.owner == nobody:
			out.UninhabitedPlanets = append(out.UninhabitedPlanets, g.planetRow(i))
		case p.owner != self:
			out.ForeignPlanets = append(out.ForeignPlanets, g.planetRow(i))
		default:
			out.MyPlanets = append(out.MyPlanets, g.planetRow(i))
			g.reportWorks(out, i)
		}
	}
}

func (p *planet) unidentified(index int) report.UnidentifiedPlanet {
	return report.UnidentifiedPlanet{Number: index + 1, X: p.at.X, Y: p.at.Y}
}

func (g *Game) planetRow(i int) report.Planet {
	p := &g.planets[i]
	row := report.Planet{
		Number: i + 1, Name: p.name, X: p.at.X, Y: p.at.Y, Size: p.size, Resources: p.resources,
		Population: formula.Round(p.population), Industry: formula.Round(p.industry), Points: formula.Round(p.points()),
		Capital: formula.Round(p.stock[capital]), Materials: formula.Round(p.stock[materials]),
		Colonists: formula.Round(p.stock[colonists]),
	}
	if p.owner != nobody {
		row.Owner = g.races[p.owner].name
	}
	row.Product, row.ProductName = g.productLabels(p)
	return row
}

// reportWorks adds what only a planet's owner knows: its shipyard and its routes.
func (g *Game) reportWorks(out *report.Report, i int) {
	p := &g.planets[i]
	if p.product.kind == buildShips {
		c := &g.races[p.owner].classes[p.product.index]
		out.ShipsInProduction = append(out.ShipsInProduction, report.ShipProduction{
			Planet: i + 1, ShipClass: c.name, Cost: formula.Round(p.supply().ShipCost(c.Mass())),
			Progress: formula.Round(p.progress), Points: formula.Round(p.points()),
		})
	}
	for kind, target := range p.routes {
		if target != nobody {
			out.Routes = append(out.Routes, report.Route{Origin: i + 1, Kind: cargoNames[kind], Target: target + 1})
		}
	}
}

func (g *Game) reportGroups(out *report.Report, r *race) {
	out.MyGroups = make([]report.Group, len(r.groups))
	fleets := map[string]int{}
	for i, pace := range r.paces() {
		row := &out.MyGroups[i]
		*row = g.groupRow(r, &r.groups[i], pace)
		if row.Fleet == "" {
			continue
		}
		if _, listed := fleets[row.Fleet]; !listed {
			fleets[row.Fleet] = len(out.MyFleets)
			out.MyFleets = append(out.MyFleets, report.Fleet{
				Name: row.Fleet, State: row.State, Planet: row.Planet, Origin: row.Origin, Distance: row.Distance,
				X: row.X, Y: row.Y, ArrivalTurn: row.ArrivalTurn, Speed: formula.Round(pace),
			})
		}
		fleet := &out.MyFleets[fleets[row.Fleet]]
		fleet.Groups++
		fleet.Ships += row.Ships
		if row.State == report.StateUpgrade {
			fleet.State = row.State
		}
	}
}

func (g *Game) groupRow(r *race, gr *group, pace float64) report.Group {
	ship, at := r.ship(gr), g.position(gr)
	row := report.Group{
		ID: gr.id, Ships: gr.ships, ShipClass: r.classes[gr.class].name, Tech: techRow(gr.tech), Fleet: gr.fleet,
		Cargo: gr.cargo.label(), Load: formula.Round(gr.load), Capacity: formula.Round(ship.Capacity()),
		State: stateNames[gr.state], Planet: gr.planet + 1, Origin: gr.origin + 1, Distance: formula.Round(gr.distance),
		X: at.X, Y: at.Y, Speed: formula.Round(ship.Speed()), FullMass: formula.Round(ship.FullMass()),
	}
	if gr.underWay() {
		row.ArrivalTurn = g.turn + formula.Steps(gr.distance, pace)
	}
	if gr.given() {
		row.State = report.StateTransfer
	}
	return row
}
