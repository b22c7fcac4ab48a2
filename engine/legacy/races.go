package legacy

import (
	"cmp"
	"slices"
	"strings"

	"galaxy/engine/formula"
	"galaxy/engine/report"
)

var relations = map[string]string{"war": "war", "peace": "peace", none: "self"}

func (p *parser) readPlayer(r *row, _ string) {
	r.expect(9, 10) // GalaxyNG has no votes.
	player := report.Player{
		Name: r.word(), Tech: r.tech(), Population: r.number(), Industry: r.number(), Planets: r.whole(),
		Relation: oneOf(r, "War, Peace or -", relations),
	}
	if r.more() {
		player.Votes = r.number()
	}
	player.Alive = !strings.HasSuffix(player.Name, deadSuffix)
	keep(r, &p.Report.Players, player)
}

func (p *parser) readVote(r *row, _ string) {
	r.expect(2)
	if race, votes := r.word(), r.number(); r.err == nil {
		p.Report.VoteFor, p.Report.Votes = race, votes
	}
}

func (p *parser) readScience(r *row, race string) {
	r.expect(5)
	science := report.Science{Race: race, Name: r.word(), Drive: r.number(), Weapons: r.number(), Shields: r.number(), Cargo: r.number()}
	if r.err != nil {
		return
	}
	p.sciences[designOf(race, science.Name)] = true
	if p.isMine(race) {
		keep(r, &p.Report.MySciences, science)
	} else {
		keep(r, &p.Report.ForeignSciences, science)
	}
}

func (p *parser) readShipClass(r *row, race string) {
	r.expect(7)
	class := report.ShipClass{
		Race: race, Name: r.word(), Drive: r.number(), Guns: r.whole(), GunPower: r.number(),
		Shields: r.number(), Hold: r.number(), Mass: r.number(),
	}
	if r.err != nil {
		return
	}
	p.classes[designOf(race, class.Name)] = class
	if p.isMine(race) {
		keep(r, &p.Report.MyShipClasses, class)
	} else {
		keep(r, &p.Report.ForeignShipClasses, class)
	}
}

// complete derives what today's report has and the old one left to its reader.
func (p *parser) complete() {
	standings := make([]*report.Player, len(p.Report.Players))
	for i := range p.Report.Players {
		player := &p.Report.Players[i]
		standings[i] = player
		if p.isMine(player.Name) {
			p.Report.FlightRange = formula.RoundDown(formula.FlightPerDrive * player.Tech.Drive)
			p.Report.SightRange = formula.RoundDown(formula.SightPerDrive * player.Tech.Drive)
		}
	}
	slices.SortStableFunc(standings, func(a, b *report.Player) int {
		return cmp.Or(cmp.Compare(b.Population, a.Population), cmp.Compare(b.Industry, a.Industry))
	})
	for i, player := range standings {
		player.Rank = i + 1
	}

	fleetShips := map[string]int{}
	for _, group := range p.Report.MyGroups {
		fleetShips[group.Fleet] += group.Ships
		p.Report.NextGroupID = max(p.Report.NextGroupID, group.ID+1)
	}
	for i := range p.Report.MyFleets {
		p.Report.MyFleets[i].Ships = fleetShips[p.Report.MyFleets[i].Name]
	}
	for _, planets := range [][]report.Planet{p.Report.MyPlanets, p.Report.ForeignPlanets} {
		for i := range planets {
			planets[i].Product, planets[i].ProductName = p.product(planets[i].Owner, planets[i].Product)
		}
	}
}
