package fairplay

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/game/lobby"
	"galaxy/internal/game/play"
	"galaxy/internal/game/state"
	"galaxy/internal/game/steering"
	"galaxy/internal/identity/account"
	"galaxy/internal/platform/wake"
)

type step struct {
	weight int
	take   func(*game)
}

var steps = []step{
	{8, func(g *game) { g.pass(g.someTime()) }},
	{8, func(g *game) { g.order(pick(g.random, g.players), g.random.IntN(2) == 0, false) }},
	{1, func(g *game) { g.order(pick(g.random, g.players), true, true) }},
	{2, func(g *game) { p := pick(g.random, g.players); p.away = !p.away }},
	{4, (*game).pressReadyAgainAndAgain},
	{2, (*game).playManyDeadlines},

	{2, func(g *game) { g.act(g.owner, state.Pause) }},
	{4, func(g *game) { g.act(pick(g.random, []actor.Actor{g.owner, admin}), state.Resume) }},
	{3, (*game).chainPauses},
	{2, (*game).extend},
	{2, (*game).removeSomeone},
	{3, (*game).seatSomeone},
	{1, (*game).handOver},
	{1, (*game).closeAnAccount},

	{3, (*game).castOne},
	{3, func(g *game) { g.rally(pick(g.random, motions)) }},
	{1, (*game).chainVotes},
	{3, (*game).changeVacation},
	{1, (*game).dodgeDeadlines},

	{2, (*game).force},
	{1, (*game).stopAndStart},
	{1, (*game).changeBudgets},
	{2, (*game).maintain},
	{2, (*game).changePace},
	{2, (*game).shorten},

	{3, (*game).loseGateways},
	{2, func(g *game) { g.loseWorkers(false) }},
	{1, func(g *game) { g.loseWorkers(true) }},
}

func (g *game) takeStep() {
	for {
		if next := pick(g.random, steps); g.random.IntN(8) < next.weight {
			next.take(g)
			break
		}
	}
	// The workflow is sometimes a step behind.
	if len(g.players) == 0 || g.random.IntN(4) > 0 {
		g.runWorkflow()
	}
	g.must(g.over || len(g.players) > 0, "the game goes on without a member")
}

func (g *game) order(p *player, ready, quit bool) {
	if p.away || g.over {
		return
	}
	if p.home == 0 {
		planets := g.report(p, g.turn).MyPlanets
		if len(planets) == 0 {
			return
		}
		p.home = planets[0].Number + 1
	}
	sent := sentOrder{planetName: fmt.Sprint("P", g.random.Uint32()), quit: quit}
	commands := []json.RawMessage{fmt.Appendf(nil, `{"rename_planet":{"planet":%d,"name":%q}}`, p.home-1, sent.planetName)}
	if quit {
		commands = append(commands, json.RawMessage(`{"quit":{}}`))
	}
	_, err := g.play.Replace(g.ctx(), p.Actor, play.Order{GameID: g.ref.GameID, Turn: g.turn, Commands: commands, Ready: ready})
	if g.try(fmt.Sprintf("%s orders (ready %t, quit %t)", p.race, ready, quit), err) {
		p.sent = &sent
	}
}

func (g *game) allOrder() {
	for _, p := range g.players {
		g.order(p, true, false)
	}
	g.runWorkflow()
}

// pressReadyAgainAndAgain goes on for as long as turns run without someone.
func (g *game) pressReadyAgainAndAgain() {
	for range 12 {
		turn := g.turn
		g.allOrder()
		if g.turn == turn || !slices.ContainsFunc(g.players, func(p *player) bool { return p.away && !p.quit }) {
			return
		}
	}
}

func (g *game) playManyDeadlines() {
	for range pick(g.random, []int{4, 9, 11}) {
		g.order(g.players[0], false, false)
		g.pass(g.untilDeadline())
	}
}

// chainPauses keeps the game shut up to its deadline, with pauses that are each too short to count.
func (g *game) chainPauses() {
	g.order(g.players[0], true, false)
	for range 14 {
		left := g.untilDeadline()
		if left < g.interval/10 || !g.act(g.owner, state.Pause) {
			break
		}
		g.now = g.now.Add(min(g.interval/11, left*4/10).Truncate(time.Second))
		g.check(g.env.DB.SetGatewayPulse(g.ctx(), g.now))
		g.act(g.owner, state.Resume)
	}
	g.pass(g.untilDeadline())
}

func (g *game) extend() {
	minutes := pick(g.random, []int32{1, int32(g.interval.Minutes() / 3), int32(g.interval.Minutes() * 2)})
	_, err := g.steering.Extend(g.ctx(), g.owner, steering.Extension{GameID: g.ref.GameID, Minutes: &minutes})
	g.tryAsOwner(fmt.Sprintf("the owner extends by %d min", minutes), err)
}

func (g *game) removeSomeone() {
	p := pick(g.random, g.players)
	member := lobby.MemberRef{GameRef: g.ref, UserID: p.UserID}
	var err error
	switch g.random.IntN(3) {
	case 0:
		_, err = g.lobby.Leave(g.ctx(), p.Actor, g.ref)
	case 1:
		_, err = g.lobby.Remove(g.ctx(), g.owner, member)
		g.must(err != nil || !g.listed, "one player removed another from a listed game")
	default:
		_, err = g.lobby.Ban(g.ctx(), admin, member)
	}
	if g.try(p.race+" is taken out", err) {
		g.lose(p)
	}
}

func (g *game) closeAnAccount() {
	p := pick(g.random, g.players)
	g.note("the account of %s is closed", p.race)
	g.check(g.lobby.EndMemberships(g.ctx(), p.UserID, false))
	g.check(g.lobby.PassOnOwnedGames(g.ctx(), p.UserID))
	g.lose(p)
}

func (g *game) lose(p *player) {
	g.players = slices.DeleteFunc(g.players, func(other *player) bool { return other == p })
	g.checkAllWereTold("change of seat", "seat.vacated", p.race)
	g.learnOfOwner()
}

func (g *game) learnOfOwner() {
	if owner := g.view(admin).OwnerUserID; owner != nil && *owner != g.owner.UserID {
		g.owner = actor.Actor{UserID: *owner}
		g.checkAllWereTold("change of owner", "owner.changed", "")
	}
}

func (g *game) seatSomeone() {
	if g.listed && len(g.players) > 1 {
		g.removeSomeone() // Only a seat that someone has left is on the list.
	}
	g.pass(g.someTime())
	if p := g.invite("", pick(g.random, []*int32{nil, nil, new(int32(2))})); p != nil {
		p.newcomer = true
		g.checkAllWereTold("change of seat", "seat.taken", p.race)
	}
}

func (g *game) handOver() {
	_, err := g.lobby.HandOver(g.ctx(), pick(g.random, []actor.Actor{g.owner, admin}), lobby.MemberRef{GameRef: g.ref, UserID: pick(g.random, g.players).UserID})
	g.tryAsOwner("the game is handed over", err)
	g.learnOfOwner()
}

func (g *game) force() {
	_, err := g.steering.ForceNextTurn(g.ctx(), admin, steering.ForcedTurn{GameID: g.ref.GameID})
	g.forced = g.try("an admin forces the turn", err) || g.forced
}

func (g *game) stopAndStart() {
	_, err := g.steering.ForceStop(g.ctx(), admin, g.ref)
	g.stopped = g.try("an admin stops the game", err)
	g.rally(pick(g.random, motions))
	g.pass(g.someTime())
	g.must(!g.stopped || g.view(admin).PauseCause == lobby.PauseForceStop, "something but an admin lifted a force-stop")
	g.stopped = false
	_, err = g.steering.ForceStart(g.ctx(), admin, steering.ForcedStart{GameID: g.ref.GameID})
	g.try("an admin starts the game", err)
}

func (g *game) changeBudgets() {
	g.setBudgets(pick(g.random, []int32{0, 0, 500}), g.random.IntN(2) == 0)
}

func (g *game) setBudgets(megabytes int32, ofAll bool) {
	users := []uuid.UUID{g.owner.UserID}
	for _, p := range g.players {
		if ofAll {
			users = append(users, p.UserID)
		}
	}
	g.note("the owner may store %d MB; all players too: %t", megabytes, ofAll)
	for _, user := range users {
		_, err := g.accounts.OverrideLimit(g.ctx(), admin, account.LimitChange{
			Ref: account.Ref{UserID: user}, LimitOverride: account.LimitOverride{LimitCode: "max_stored_megabytes", Value: megabytes},
		})
		g.check(err)
	}
}

func (g *game) loseGateways() {
	g.gatewaysDown, g.workersDown = true, g.random.IntN(2) == 0
	g.note("the gateways go down; the workers too: %t", g.workersDown)
	g.pass(g.someTime())
	// The workers may be back first.
	if g.workersDown = false; g.random.IntN(2) == 0 {
		g.runWorkflow()
	}
	g.gatewaysDown = false
	g.note("the gateways are back")
	g.check(g.outages.Report(g.ctx(), actor.Actor{}))
}

func (g *game) loseWorkers(withEngine bool) {
	g.note("the workers go down; the engine too: %t", withEngine)
	if g.workersDown = true; withEngine {
		g.check(g.env.DB.InTx(g.ctx(), func(tx *db.Tx) error {
			marked, err := tx.MarkEngineDown(g.ctx(), store.MarkEngineDownParams{GameID: g.ref.GameID, Now: g.now})
			g.engineDown = marked > 0
			return errors.Join(err, state.Wake(g.ctx(), tx, g.ref.GameID, wake.EngineDown))
		}))
	}
	g.pass(g.someTime())
	g.workersDown = false
	g.note("the workers are back")
	g.runWorkflow()
}
