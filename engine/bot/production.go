package bot

import (
	"cmp"
	"slices"
	"strings"

	"galaxy/engine/order"
	"galaxy/engine/report"
)

const (
	scoutClass      = "Scout"
	haulerClass     = "Hauler"
	cruiserClass    = "Cruiser"
	sweeperClass    = "Sweeper" // many small guns, for screens of small ships
	battleshipClass = "Battleship"
	fortClass       = "Fort" // no drive, so all its mass fights
	science         = "Progress"

	driveYears    = 6    // the first turns go to drive alone, for range
	garrisonShare = 0.25 // mass of forts for each inhabitant
	armingTurns   = 14   // before the truce ends
)

var designs = []order.CreateShipClass{
	{Name: scoutClass, Drive: 1},
	{Name: haulerClass, Drive: 11.5, Hold: 5},
	{Name: fortClass, Guns: 2, GunPower: 15, Shields: 27},
	{Name: cruiserClass, Drive: 21, Guns: 2, GunPower: 10, Shields: 13.5},
	{Name: sweeperClass, Drive: 42, Guns: 23, GunPower: 2.5, Shields: 27},
	{Name: battleshipClass, Drive: 84, Guns: 3, GunPower: 28, Shields: 58},
}

func (m *mind) design() {
	for _, d := range designs {
		if !slices.ContainsFunc(m.MyShipClasses, func(c report.ShipClass) bool { return strings.EqualFold(c.Name, d.Name) }) {
			m.give(order.Command{CreateShipClass: &d})
		}
	}
	if !slices.ContainsFunc(m.MySciences, func(s report.Science) bool { return strings.EqualFold(s.Name, science) }) {
		m.give(order.Command{CreateScience: &order.CreateScience{
			Name: science, Drive: float64(14 - m.temper/2), Weapons: float64(10 + m.temper/2), Shields: 10, Cargo: 2,
		}})
	}
}

// planProduction lets young colonies build industry. Of the grown planets, the
// richest in resources build ships and the rest do research.
func (m *mind) planProduction(scoutsWanted, haulersWanted bool) {
	var grown []*world
	total := 0.0
	for _, w := range m.own {
		if w.Industry+w.Capital < 0.9*w.Population {
			m.produce(w, "capital", "")
		} else {
			grown, total = append(grown, w), total+w.Points
		}
	}
	slices.SortStableFunc(grown, func(a, b *world) int {
		return cmp.Or(cmp.Compare(min(b.Resources, 3), min(a.Resources, 3)), cmp.Compare(a.Points, b.Points))
	})
	budget := float64(total * m.warEffort())
	for _, w := range grown {
		switch yard := w.Points >= 200; {
		case m.midway(w):
			budget -= w.Points
		case yard && scoutsWanted:
			scoutsWanted = false
			m.produce(w, "ship", scoutClass)
		case yard && haulersWanted:
			haulersWanted = false
			m.produce(w, "ship", haulerClass)
		case yard && budget > 0 && m.exposed(w):
			budget -= w.Points
			m.produce(w, "ship", fortClass)
		case yard && budget > w.Points/2:
			budget -= w.Points
			m.produce(w, "ship", m.warshipFor(w))
		case m.Turn < driveYears:
			m.produce(w, "drive", "")
		default:
			m.produce(w, "science", science)
		}
	}
}

// warEffort is the share of the grown planets' points that goes to warships.
func (m *mind) warEffort() float64 {
	switch {
	case m.atWar():
		return float64(45+2*m.temper) / 100
	case m.Turn >= truceEnds-m.temper-armingTurns:
		return 0.4
	default:
		return 0
	}
}

// exposed reports whether a planet's garrison is too weak for its worth.
func (m *mind) exposed(w *world) bool {
	return w.garrison < strength(1, w.Population*garrisonShare, m.me.Tech)
}

// midway reports whether a change of product would waste a turn or more of labour.
func (m *mind) midway(w *world) bool {
	return slices.ContainsFunc(m.ShipsInProduction, func(s report.ShipProduction) bool {
		return s.Planet == w.Number && s.Progress >= 0.9*s.Points
	})
}

func (m *mind) warshipFor(w *world) string {
	switch {
	case w.Points >= 950 && w.Number%2 == 0:
		return battleshipClass
	case w.Points >= 450 && w.Number%3 == 0:
		return sweeperClass
	default:
		return cruiserClass
	}
}

func (m *mind) produce(w *world, product, name string) {
	if w.Product != product || w.ProductName != name {
		m.give(order.Command{Produce: &order.Produce{Planet: w.Number, Product: product, Name: name}})
	}
}
