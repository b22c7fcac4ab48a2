package engine

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"galaxy/engine/formula"
	"galaxy/engine/report"
)

// reportForeign fills in what a race knows of the others.
func (g *Game) reportForeign(out *report.Report, self int, seen []bool) {
	for at, sightings := range g.survey().sightings {
		if !seen[at] {
			continue
		}
		for i := range sightings {
			if s := &sightings[i]; s.race != self {
				out.ForeignGroups = append(out.ForeignGroups, s.row)
			}
		}
	}
	for i := range g.battles {
		if note := &g.battles[i]; slices.Contains(note.witnesses, self) {
			out.Battles = append(out.Battles, note.summary)
		}
	}
	for i := range g.bombings {
		if note := &g.bombings[i]; slices.Contains(note.witnesses, self) {
			out.Bombings = append(out.Bombings, note.row)
		}
	}
	out.ForeignShipClasses = g.classesInSight(self, seen)
	g.reportForeignSciences(out, self, seen)
	g.reportContacts(out, self)
	limitSightings(out)
}

// classesInSight lists the foreign designs in the orbits and battles that a race sees, by race and name.
func (g *Game) classesInSight(self int, seen []bool) []report.ShipClass {
	met := map[classRef]bool{}
	for at, sightings := range g.survey().sightings {
		for i := 0; seen[at] && i < len(sightings); i++ {
			if ref := sightings[i].classRef; ref.race != self {
				met[ref] = true
			}
		}
	}
	for i := range g.battles {
		if note := &g.battles[i]; slices.Contains(note.witnesses, self) {
			for _, ref := range note.classes {
				met[ref] = true
			}
		}
	}
	var rows []report.ShipClass
	for _, ref := range slices.SortedFunc(maps.Keys(met), g.compareClasses) {
		if ref.race != self {
			rows = append(rows, g.races[ref.race].classRow(ref.class))
		}
	}
	return rows
}

func (g *Game) compareClasses(a, b classRef) int {
	if a.race != b.race {
		return a.race - b.race
	}
	classes := g.races[a.race].classes
	return strings.Compare(classes[a.class].name, classes[b.class].name)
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

// lookout is a planet from which a race sees into space.
type lookout struct {
	at    formula.Point
	reach float64
}

// reportContacts lists the foreign groups in space near the planets of the race's eyes.
func (g *Game) reportContacts(out *report.Report, self int) {
	s := g.survey()
	var all, abreast, near []lookout
	for _, eye := range g.eyes(self) {
		for _, i := range s.owned[eye] {
			all = append(all, lookout{g.planets[i].at, g.races[eye].sightRange()})
		}
	}
	for sector, contacts := range &s.sectors {
		centre, margin := g.sectorCentre(sector), float64(float64(g.space)/gridSide)
		if sector%gridSide == 0 {
			abreast = slices.DeleteFunc(append(abreast[:0], all...), func(l lookout) bool {
				return !g.space.Within(l.at, formula.Point{X: l.at.X, Y: centre.Y}, l.reach+margin)
			})
		}
		if len(contacts) == 0 {
			continue
		}
		near = near[:0]
		for _, l := range abreast {
			if g.space.Within(l.at, centre, l.reach+margin) {
				near = append(near, l)
			}
		}
		for i := 0; i < len(contacts) && len(near) > 0; i++ {
			c := &contacts[i]
			at := formula.Point{X: c.row.X, Y: c.row.Y}
			if c.race != self && slices.ContainsFunc(near, func(l lookout) bool { return g.space.Within(l.at, at, l.reach) }) {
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
