package fairplay

import (
	"slices"

	"galaxy/engine/report"
	"galaxy/internal/game/lobby"
	"galaxy/internal/game/state"
	"galaxy/internal/game/story"
)

// checkTurn asks each player what the turn that has just run did to them.
func (g *game) checkTurn(look story.Look, atDeadline bool) {
	g.must(look.Played.Turn == g.turn, "turn %d ran", look.Played.Turn)
	g.seen.add("turn")
	g.turn++
	for _, p := range g.players {
		race := g.view(p.Actor).MyRace
		g.checkTime(p, race, atDeadline)
		g.checkVacation(p, race)
		g.checkOrder(p)
		g.checkRemoval(p, race)
		p.misses, p.couldFor, p.sent, p.newcomer = race.MissedTurns, 0, nil, false
	}
	g.forced, g.delays = false, 0
	g.checkPace(look.Played.Turn, look.Played.Cause)
}

// Whoever is charged a miss had four tenths of an interval. So had anyone else without whom a turn
// runs, unless an admin forced it or they have only just come.
func (g *game) checkTime(p *player, race *lobby.MyRace, atDeadline bool) {
	hadTime := p.couldFor >= g.interval*4/10
	if race.MissedTurns > p.misses {
		g.seen.add("miss")
		g.must(hadTime && atDeadline && p.sent == nil, "%s is charged a miss, and could send orders for %s", p.race, p.couldFor)
	}
	switch {
	case p.sent != nil:
		p.deadlines = 0
	case hadTime && atDeadline && p.vacation.until.After(g.now):
	case hadTime && atDeadline:
		p.deadlines++
	default:
		g.must(g.forced || p.quit || race.Eliminated || (p.newcomer && atDeadline), "the turn ran without %s, who could send orders for %s", p.race, p.couldFor)
	}
}

// Each acknowledged order is played.
func (g *game) checkOrder(p *player) {
	if p.sent == nil {
		return
	}
	after := g.report(p, g.turn)
	g.must(len(after.CommandResults) > 0 || len(after.MyPlanets) == 0, "the order of %s has no results", p.race)
	for _, planet := range after.MyPlanets {
		if planet.Number == p.home-1 {
			g.must(planet.Name == p.sent.planetName, "the order of %s was not played", p.race)
			g.seen.add("order played")
		}
	}
	p.quit = p.sent.quit || (p.quit && removalIn(after) > 0)
}

// No race is removed before ten real deadlines have passed without it, unless it quit. Its player is warned.
func (g *game) checkRemoval(p *player, race *lobby.MyRace) {
	if !race.Eliminated || p.quit || removalIn(g.report(p, g.turn-1)) != 1 || p.sent != nil {
		return
	}
	g.seen.add("removal for absence")
	g.must(p.deadlines >= 10, "%s was removed after %d deadlines", p.race, p.deadlines)
	warnings := g.count(`SELECT count(*) FROM mail_deliveries WHERE user_id = $1 AND kind = 'game.removal.near'`, p.UserID)
	g.must(warnings >= 2, "%s was removed after %d warnings", p.race, warnings)
}

// Whoever is removed by someone is announced as such.
func (g *game) checkAllWereTold(change, event, race string) {
	g.seen.add(change)
	for _, p := range g.players {
		letters := g.count(`SELECT count(*) FROM diplomail_recipients r JOIN diplomail_messages m USING (message_id)
			WHERE r.user_id = $1 AND r.game_id = $2 AND m.system_event = $3 AND m.created_at = $4 AND strpos(m.body, $5) > 0`, p.UserID, g.ref.GameID, event, g.now, race)
		g.must(letters > 0, "%s was not told of a %s", p.race, change)
	}
}

// A game with a member can always be brought to its next turn: here without force, by its schedule.
func (g *game) checkItCanGoOn() {
	if g.runWorkflow(); g.over {
		return
	}
	turn := g.turn
	if seen := g.view(admin); seen.PauseCause == state.PauseByVote {
		g.pass(g.pauseEnd.Sub(g.now))
	} else if seen.Status == string(state.Paused) {
		g.must(g.act(admin, state.Resume), "an admin cannot resume the game")
	}
	for tries := 0; g.turn == turn; tries++ {
		g.must(tries < 4, "the game does not reach its next turn")
		if g.view(admin).OverBudget {
			g.setBudgets(500, g.listed)
		}
		g.pass(g.untilDeadline())
	}
	stored := g.count("SELECT count(*) FROM turns WHERE game_id = $1", g.ref.GameID)
	g.must(stored == int(g.turn)+1, "%d turns are stored", stored)
}

func (g *game) count(sql string, args ...any) (count int) {
	g.check(g.database.QueryRow(g.ctx(), sql, args...).Scan(&count))
	return count
}

func removalIn(seen report.Report) int {
	return seen.Players[slices.IndexFunc(seen.Players, func(p report.Player) bool { return p.Relation == "self" })].RemovalIn
}
