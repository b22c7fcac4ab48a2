package engine

import (
	"cmp"
	"slices"
	"strings"

	"galaxy/engine/formula"
	"galaxy/engine/report"
)

// sight marks the planets that a race owns or has a ship at.
func (g *Game) sight(self int) []bool {
	seen := make([]bool, len(g.planets))
	for _, i := range g.survey().owned[self] {
		seen[i] = true
	}
	groups := g.races[self].groups
	for i := range groups {
		if !groups[i].underWay() {
			seen[groups[i].planet] = true
		}
	}
	return seen
}

// reportForeign fills in what a race knows of the others.
func (g *Game) reportForeign(out *report.Report, self int, seen []bool) {
	var met []classRef
	for at, sightings := range g.survey().sightings {
		if !seen[at] {
			continue
		}
		for i := range sightings {
			if s := &sightings[i]; s.race != self {
				out.ForeignGroups, met = append(out.ForeignGroups, s.row), append(met, s.classRef)
			}
		}
	}
	for i := range g.battles {
		if note := &g.battles[i]; slices.Contains(note.witnesses, self) {
			out.Battles, met = append(out.Battles, note.summary), append(met, note.classes...)
		}
	}
	for i := range g.bombings {
		if note := &g.bombings[i]; slices.Contains(note.witnesses, self) {
			out.Bombings = append(out.Bombings, note.row)
		}
	}
	g.reportForeignClasses(out, self, met)
	g.reportForeignSciences(out, self, seen)
	g.reportContacts(out, self)
	limitSightings(out)
}

func (g *Game) reportForeignClasses(out *report.Report, self int, met []classRef) {
	slices.SortFunc(met, func(a, b classRef) int {
		if a.race != b.race || a.class == b.class {
			return a.race - b.race
		}
		classes := g.races[a.race].classes
		return strings.Compare(classes[a.class].name, classes[b.class].name)
	})
	for _, ref := range slices.Compact(met) {
		if ref.race != self {
			out.ForeignShipClasses = append(out.ForeignShipClasses, g.races[ref.race].classRow(ref.class))
		}
	}
}

func (g *Game) reportForeignSciences(out *report.Report, self int, seen []bool) {
	for at, visible := range seen {
		if p := &g.planets[at]; visible && p.owner != nobody && p.owner != self && p.product.kind == studyScience {
			if row := g.races[p.owner].scienceRow(p.product.index); !slices.Contains(out.ForeignSciences, row) {
				out.ForeignSciences = append(out.ForeignSciences, row)
			}
		}
	}
}

// reportContacts lists the foreign groups in space near the race's planets.
func (g *Game) reportContacts(out *report.Report, self int) {
	s, reach := g.survey(), g.races[self].sightRange()
	sectorReach := reach + float64(float64(g.space)/gridSide)
	var watchers []int
	for sector := range s.sectors {
		contacts := s.sectors[sector]
		if len(contacts) == 0 {
			continue
		}
		watchers = watchers[:0]
		centre := g.sectorCentre(sector)
		for _, i := range s.owned[self] {
			if g.space.Within(g.planets[i].at, centre, sectorReach) {
				watchers = append(watchers, i)
			}
		}
		for i := 0; i < len(contacts) && len(watchers) > 0; i++ {
			if c := &contacts[i]; c.race != self && g.anyWithin(watchers, formula.Point{X: c.row.X, Y: c.row.Y}, reach) {
				g.reportContact(out, self, &c.row)
			}
		}
	}
	out.UnidentifiedGroups = slices.Compact(out.UnidentifiedGroups)
}

func (g *Game) reportContact(out *report.Report, self int, row *report.ApproachingGroup) {
	if g.planets[row.Planet-1].owner == self {
		out.ApproachingGroups = append(out.ApproachingGroups, *row)
	} else {
		out.UnidentifiedGroups = append(out.UnidentifiedGroups, report.UnidentifiedGroup{X: row.X, Y: row.Y})
	}
}

// limitSightings bounds a report. The heaviest groups stay, so that a swarm of
// decoys cannot hide a fleet.
func limitSightings(out *report.Report) {
	out.ForeignGroups = heaviest(out, out.ForeignGroups,
		func(row report.ForeignGroup) float64 { return row.FullMass * float64(row.Ships) })
	out.ApproachingGroups = heaviest(out, out.ApproachingGroups, func(row report.ApproachingGroup) float64 { return row.Mass })
	out.UnidentifiedGroups = heaviest(out, out.UnidentifiedGroups, func(report.UnidentifiedGroup) float64 { return 0 })
}

func heaviest[Row any](out *report.Report, rows []Row, mass func(Row) float64) []Row {
	if len(rows) <= maxSightings {
		return rows
	}
	slices.SortStableFunc(rows, func(a, b Row) int { return cmp.Compare(mass(b), mass(a)) })
	out.OmittedGroups += len(rows) - maxSightings
	return rows[:maxSightings]
}
