package bot

import (
	"slices"

	"galaxy/engine/order"
	"galaxy/engine/report"
)

const (
	truceEnds      = 38 // less the bot's temper; a newcomer has time to learn
	chivalryEnds   = 60 // until then a bot leaves alone a race of under half its size
	concedesFrom   = 70
	concedesBehind = 2.5 // times its own population
	warInterval    = 8   // turns between looks for a new enemy
)

func (m *mind) conductDiplomacy() {
	if m.Turn == 0 {
		m.give(order.Command{SetRelation: &order.SetRelation{Race: m.Race, Relation: "peace"}})
		return
	}
	patron := m.patron()
	if patron != m.VoteFor {
		m.give(order.Command{Vote: &order.Vote{Race: patron}})
	}
	// The relations in the report are the bot's only memory.
	for _, p := range m.Players {
		m.enemies[p.Name] = p.Alive && p.Relation == "war" && !m.spares(p.Population)
	}
	for _, b := range m.Bombings {
		if b.Owner == m.Race {
			m.enemies[b.Attacker] = true
		}
	}
	m.enemies[patron] = false
	m.pickFight(patron)
	for _, p := range m.Players {
		relation := "peace"
		if m.enemies[p.Name] {
			relation = "war"
		}
		if p.Alive && p.Name != m.Race && p.Relation != relation {
			m.give(order.Command{SetRelation: &order.SetRelation{Race: p.Name, Relation: relation}})
		}
	}
}

// patron is whom the bot votes for: itself, until the game is lost.
func (m *mind) patron() string {
	leader := m.Players[slices.IndexFunc(m.Players, func(p report.Player) bool { return p.Rank == 1 })]
	if m.Turn >= concedesFrom && leader.Population > concedesBehind*m.me.Population {
		return leader.Name
	}
	return m.Race
}

// pickFight declares war on a near and weak neighbour, if no enemy is in sight.
func (m *mind) pickFight(patron string) {
	sinceTruce := m.Turn - (truceEnds - m.temper)
	if sinceTruce < 0 || sinceTruce%warInterval != 0 ||
		slices.ContainsFunc(m.reachable, func(w *world) bool { return m.enemies[w.Owner] }) {
		return
	}
	population := map[string]float64{}
	for _, p := range m.Players {
		population[p.Name] = p.Population
	}
	if target := best(m.reachable, func(w *world) float64 {
		theirs := population[w.Owner]
		if w.Owner == "" || w.Owner == patron || m.spares(theirs) {
			return 0
		}
		return 1 / ((10 + w.remoteness) * (1 + theirs))
	}); target != nil {
		m.enemies[target.Owner] = true
	}
}

func (m *mind) spares(population float64) bool {
	return m.Turn < chivalryEnds && population < m.me.Population/2
}

func (m *mind) atWar() bool {
	return slices.ContainsFunc(m.Players, func(p report.Player) bool { return m.enemies[p.Name] })
}
