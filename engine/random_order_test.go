package engine

import (
	"encoding/json"
	"fmt"

	"galaxy/engine/internal/dice"
	"galaxy/engine/order"
)

// dabbler gives orders at random: mostly sensible ones, some absurd.
type dabbler struct {
	dice.Dice
	game *Game
	self int
}

func pick[T any](d dabbler, choices ...T) T { return choices[d.Below(len(choices))] }

func (d dabbler) order() []json.RawMessage {
	commands := make([]order.Command, d.Below(40))
	for i := range commands {
		commands[i] = d.command()
	}
	encoded, err := order.Encode(commands)
	if err != nil {
		panic(err)
	}
	return encoded
}

func (d dabbler) command() order.Command {
	r := &d.game.races[d.self]
	group := r.nextGroup + d.Below(3)
	if len(r.groups) > 0 && d.Below(5) > 0 {
		group = pick(d, r.groups...).id
	}
	planet := d.Below(len(d.game.planets) + 1)
	own := pick(d, append(d.game.planetsByOwner()[d.self], planet-1)...) + 1
	class, other := pick(d, "Drone", "Hauler", "Hauler", "Gunship", "Wall", "New"), pick(d, "A", "b", "B", "New")
	rival := d.game.races[d.Below(len(d.game.races))].name
	ships := pick(d, 0, 0, 0, 1, 2, 7, -1, 1<<40)
	amount := func() float64 { return pick(d, 0, 0, 0, 0, 1, 1, 2.5, 40, 0.01, -1, 1e300) }
	kind := pick(d, cargoNames[:]...)
	return pick(d, []order.Command{
		{SetRelation: &order.SetRelation{Race: rival, Relation: pick(d, relationNames...)}},
		{CreateShipClass: &order.CreateShipClass{Name: class, Drive: amount(), Guns: d.Below(2), GunPower: amount(), Hold: amount()}},
		{DeleteShipClass: &order.DeleteShipClass{Name: class}},
		{RenameShipClass: &order.RenameShipClass{Name: class, NewName: pick(d, "New", "Drone", "Hauler")}},
		{CreateScience: &order.CreateScience{Name: other, Drive: amount(), Weapons: amount(), Cargo: amount()}},
		{DeleteScience: &order.DeleteScience{Name: other}},
		{RenamePlanet: &order.RenamePlanet{Planet: own, Name: other}},
		{Produce: &order.Produce{Planet: own, Product: pick(d, productNames[:]...), Name: other}},
		{Produce: &order.Produce{Planet: own, Product: "ship", Name: class}},
		{SetRoute: &order.SetRoute{Origin: own, Kind: kind, Target: planet}},
		{ClearRoute: &order.ClearRoute{Origin: own, Kind: kind}},
		{SendGroup: &order.SendGroup{Group: group, Planet: planet, Ships: ships}},
		{SendGroup: &order.SendGroup{Group: group, Planet: planet}},
		{SendFleet: &order.SendFleet{Fleet: other, Planet: planet}},
		{Load: &order.Load{Group: group, Cargo: kind, Ships: ships, Quantity: amount()}},
		{Unload: &order.Unload{Group: group, Ships: ships, Quantity: amount()}},
		{Upgrade: &order.Upgrade{Group: group, Tech: pick(d, upgradeChoices...), Ships: ships, Level: amount()}},
		{SplitGroup: &order.SplitGroup{Group: group, Ships: ships}},
		{MergeGroups: &order.MergeGroups{}},
		{JoinFleet: &order.JoinFleet{Group: group, Fleet: other, Ships: ships}},
		{MergeFleets: &order.MergeFleets{Fleet: other, Into: "A"}},
		{Transfer: &order.Transfer{Group: group, Race: rival, Ships: ships}},
		{Dismantle: &order.Dismantle{Group: group, Ships: ships}},
		pick(d, order.Command{Vote: &order.Vote{Race: rival}}, order.Command{Quit: &order.Quit{}}, order.Command{}),
	}...)
}

// randomGame is a small galaxy in which every race has ships at home and abroad.
func randomGame(seed int) (*Game, dice.Dice) {
	d := dice.New(testSeed, "random game", seed)
	g, err := New(fmt.Append(nil, seed), []string{"Red", "Blue", "Green", "Grey"}, 0)
	if err != nil {
		panic(err)
	}
	for i, owned := range g.planetsByOwner() {
		r := &g.races[i]
		*r = caseRace(r.name, i, len(g.races))
		for range 10 {
			at := owned[d.Below(len(owned))]
			if d.Below(3) == 0 {
				at = d.Below(len(g.planets))
			}
			station(r, d.Below(len(r.classes)), 1+d.Below(9), at)
			g.planets[at].stock[capital+cargo(d.Below(2))] += 30
		}
		r.tech[d.Below(len(r.tech))] = 2
	}
	return g, d
}

func randomOrders(g *Game, d dice.Dice) Orders {
	orders := Orders{}
	for i := range g.races {
		orders[i] = dabbler{d, g, i}.order()
	}
	return orders
}
