package legacy

import (
	"maps"
	"math"
	"slices"
	"strings"
)

// audit holds the tables against what the report says elsewhere, which is how lost rows show.
func (p *parser) audit() {
	p.expect("planets", "", len(p.places), p.Report.PlanetCount)
	// The status table may list the dead too.
	p.expect("players", "", len(p.Report.Players), max(len(p.Report.Players), p.playerCount))
	owned := map[design]int{}
	for _, planet := range slices.Concat(p.Report.MyPlanets, p.Report.ForeignPlanets) {
		owned[designOf(planet.Owner, "")]++
	}
	for _, player := range p.Report.Players {
		if listed := owned[designOf(player.Name, "")]; listed > player.Planets || p.isMine(player.Name) {
			p.expect("race_planets", player.Name, listed, player.Planets)
		}
	}
	p.auditMapSize()
	p.auditOwnShips()
	if p.emulated {
		p.auditSeenShips()
	}
}

func (p *parser) expect(kind, name string, count, expected int) {
	if count != expected {
		p.note(Finding{Kind: kind, Name: name, Count: count, Expected: expected})
	}
}

// auditMapSize looks for planets beyond the map's edge, and for a galaxy that fills only a quarter of its map.
func (p *parser) auditMapSize() {
	const tooManyForChance = 10
	farthest, side := 0.0, p.Report.MapSize
	for _, planet := range p.places {
		farthest = max(farthest, planet.X, planet.Y)
	}
	if farthest > side || (farthest <= side/2 && len(p.places) >= max(p.Report.PlanetCount, tooManyForChance)) {
		p.note(Finding{Kind: "map_size", Count: int(math.Ceil(min(farthest, math.MaxInt32))), Expected: int(side)})
	}
}

func (p *parser) auditOwnShips() {
	inFleet, ofClass := map[string]int{}, map[string]int{}
	for _, group := range p.Report.MyGroups {
		inFleet[group.Fleet]++
		ofClass[group.ShipClass] += group.Ships
	}
	for _, fleet := range p.Report.MyFleets {
		p.expect("fleet_groups", fleet.Name, inFleet[fleet.Name], fleet.Groups)
	}
	for _, class := range slices.Sorted(maps.Keys(ofClass)) {
		if _, listed := p.classes[designOf(p.Report.Race, class)]; !listed {
			p.note(Finding{Kind: "unlisted_class", Name: class})
		}
	}
	survivors := p.survivors()
	for _, class := range slices.Sorted(maps.Keys(survivors)) {
		p.expect("survivors", class, ofClass[class], max(ofClass[class], survivors[class]))
	}
}

// survivors gives the fewest ships of each class that the race can have left, since the same ships may fight twice.
func (p *parser) survivors() map[string]int {
	fewest := map[string]int{}
	for _, battle := range p.Battles {
		left := map[string]int{}
		for _, group := range battle.Groups {
			if p.isMine(group.Race) {
				left[group.ShipClass] += group.ShipsLeft
				fewest[group.ShipClass] -= group.Ships - group.ShipsLeft
			}
		}
		for class, ships := range left {
			fewest[class] = max(fewest[class], ships)
		}
	}
	return fewest
}

// auditSeenShips relies on GalaxyNG listing a race's classes only in a turn in which its ships are seen.
func (p *parser) auditSeenShips() {
	seen := map[string]bool{}
	for _, group := range p.Report.ForeignGroups {
		seen[group.Race] = true
	}
	for _, battle := range p.Battles {
		for _, group := range battle.Groups {
			seen[group.Race] = true
		}
	}
	for _, class := range p.Report.ForeignShipClasses {
		if !seen[class.Race] {
			seen[class.Race] = true
			p.note(Finding{Kind: "race_groups", Name: class.Race})
		}
	}
}

// auditEnd looks for a file that stops beneath a title, or within the last figure of a row.
func (p *parser) auditEnd(last *section, text string) {
	switch rows := last.rows; {
	case last.kind == frame:
	case len(rows) == 0:
		p.note(Finding{Kind: "cut_off", Line: last.title.number})
	case !strings.HasSuffix(text, "\n") && (!last.hasFigures && last.kind != routes || breaksOff(rows[len(rows)-1])):
		p.note(Finding{Kind: "cut_off", Line: rows[len(rows)-1].number})
	}
}

// breaksOff judges a last line that has no line end: is it the start of a title, or does its last figure lack decimals?
func breaksOff(l line) bool {
	if !looksLikeRow(l.text) {
		return l.indented
	}
	whole, decimals, _ := strings.Cut(l.text[strings.LastIndex(l.text, " ")+1:], ".")
	return wholePattern.MatchString(whole) && len(decimals) < 2
}
