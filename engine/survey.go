package engine

import (
	"cmp"
	"slices"

	"galaxy/engine/formula"
	"galaxy/engine/report"
)

// gridSide is the number of sectors along the map's edge. Groups in space are
// filed by sector so that a race looks only at those near its planets.
const gridSide = 16

// survey is the work that all the reports of a turn share. Its lists are in an
// order that depends only on what they show.
type survey struct {
	standings []Standing
	players   []report.Player
	owned     [][]int      // by race
	sightings [][]sighting // by planet; only where more than one race looks on
	sectors   [gridSide * gridSide][]contact
}

// sighting is a squadron in orbit.
type sighting struct {
	classRef
	row report.ForeignGroup
}

// contact is a group in space.
type contact struct {
	race int
	row  report.ApproachingGroup
}

func (g *Game) survey() *survey {
	g.surveyOnce.Do(func() {
		s := &survey{standings: g.Standings(), owned: g.planetsByOwner(), sightings: make([][]sighting, len(g.planets))}
		for i := range g.races {
			s.players = append(s.players, g.playerRow(&g.races[i], s.standings[i]))
			g.surveySpace(s, i)
		}
		for at, orbit := range g.orbits() {
			if len(orbit) > 0 && len(g.witnesses(at, orbit)) > 1 {
				s.sightings[at] = g.surveyOrbit(orbit)
			}
		}
		for i := range s.sectors {
			slices.SortFunc(s.sectors[i], compareContacts)
		}
		g.surveyed = s
	})
	return g.surveyed
}

// playerRow is a race as its enemies are told of it.
func (g *Game) playerRow(r *race, s Standing) report.Player {
	row := report.Player{
		Name: r.name, Tech: techRow(r.tech), Population: formula.Round(s.Population), Industry: formula.Round(s.Industry),
		Planets: s.Planets, Relation: "war", Votes: votes(s.support), Alive: s.Alive, Rank: s.Rank, RemovalIn: r.warning(publicWarning),
	}
	if !g.rules.firstEdition {
		row.VoteFor = g.races[r.vote].name
	}
	if !s.Alive {
		row.Name += ripSuffix
	}
	return row
}

func votes(population float64) float64 { return formula.Round(population / formula.PeoplePerVote) }

func (g *Game) surveyOrbit(orbit []presence) []sighting {
	squadrons := g.squadrons(orbit)
	sightings := make([]sighting, len(squadrons))
	for i, s := range squadrons {
		r, gr := &g.races[s[0].race], s[0].group
		ship := r.ship(gr)
		sightings[i] = sighting{classRef{s[0].race, gr.class}, report.ForeignGroup{
			Race: r.name, Ships: s.ships(), ShipClass: r.classes[gr.class].name, Tech: techRow(gr.tech),
			Cargo: gr.cargo.label(), Load: formula.Round(gr.load), Planet: gr.planet + 1,
			Speed: formula.Round(ship.Speed()), FullMass: formula.Round(ship.FullMass()),
		}}
	}
	return sightings
}

func (g *Game) surveySpace(s *survey, owner int) {
	r := &g.races[owner]
	for i, pace := range r.paces() {
		gr := &r.groups[i]
		if gr.state != inSpace {
			continue
		}
		at := g.position(gr)
		sector := g.gridLine(at.Y)*gridSide + g.gridLine(at.X)
		s.sectors[sector] = append(s.sectors[sector], contact{owner, report.ApproachingGroup{
			Origin: gr.origin + 1, Planet: gr.planet + 1, Distance: formula.Round(gr.distance), X: at.X, Y: at.Y,
			ArrivalTurn: g.turn + formula.Steps(gr.distance, pace), Speed: formula.Round(pace),
			Mass: formula.Round(r.ship(gr).FullMass() * float64(gr.ships)),
		}})
	}
}

func (g *Game) gridLine(coordinate float64) int {
	return min(max(int(coordinate/float64(g.space)*gridSide), 0), gridSide-1)
}

func (g *Game) sectorCentre(sector int) formula.Point {
	half := float64(g.space) / (2 * gridSide)
	return formula.Point{X: float64(half * float64(sector%gridSide*2+1)), Y: float64(half * float64(sector/gridSide*2+1))}
}

func compareContacts(x, y contact) int {
	a, b := &x.row, &y.row
	if a.X != b.X {
		return cmp.Compare(a.X, b.X)
	}
	return cmp.Or(cmp.Compare(a.Y, b.Y), a.Planet-b.Planet, a.Origin-b.Origin, a.ArrivalTurn-b.ArrivalTurn,
		cmp.Compare(a.Distance, b.Distance), cmp.Compare(a.Speed, b.Speed), cmp.Compare(a.Mass, b.Mass))
}
