package engine

import (
	"encoding/json"

	"galaxy/engine/internal/dice"
	"galaxy/engine/order"
	"galaxy/engine/report"
)

// Orders holds the commands of each race that sent an order, by the race's index.
type Orders map[int][]json.RawMessage

// BattleFunc is given each battle as it ends, so that a turn need not hold them all.
type BattleFunc func(battle *report.Battle, witnesses []int)

// turn is a draft of the next game, while it is being played.
type turn struct {
	*Game
	seed     []byte
	onBattle BattleFunc
}

// Turn plays one turn of an unfinished game. It returns the next game and, by
// race, what became of each command.
func (g *Game) Turn(seed []byte, orders Orders, onBattle BattleFunc) (*Game, [][]order.Result) {
	t := &turn{Game: g.draft(), seed: seed, onBattle: onBattle}
	t.turn++
	for i := range t.races {
		t.races[i].detach()
	}

	results := t.applyOrders(orders)
	t.deliverGifts(results)
	t.removeRaces()

	t.mergeGroups()
	t.fightBattles(beforeMovement)
	t.serveRoutes()
	t.moveGroups()
	t.mergeGroups()
	t.fightBattles(afterMovement)
	t.bombPlanets()
	t.buildShips()
	t.mergeGroups()
	t.produce()
	t.growPopulation()
	t.unloadAtRouteEnds()
	t.settlePlanets()
	t.cancelDistantRoutes()
	t.decideVictory()

	t.endUpgrades()
	return t.Game, results
}

// applyOrders takes the races in a random order, which settles who is first to
// an uninhabited planet.
func (t *turn) applyOrders(orders Orders) [][]order.Result {
	sequence := make([]int, len(t.races))
	for i := range sequence {
		sequence[i] = i
	}
	dice.Shuffle(dice.New(t.seed, "orders", t.turn), sequence)

	results, owned := make([][]order.Result, len(t.races)), t.planetsByOwner()
	for _, i := range sequence {
		if commands, sent := orders[i]; sent {
			results[i] = t.applyOrder(i, owned[i], commands)
		} else if t.races[i].alive() {
			t.races[i].countdown--
		}
	}
	return results
}
