package fairplay

import (
	"fmt"
	"time"

	"galaxy/internal/game/lobby"
	"galaxy/internal/identity/account"
)

const day = 24 * time.Hour

// vacation is a player's latest, as they remember it.
type vacation struct {
	from, until time.Time
	steward     bool
	daysBefore  int  // what was left when it began
	used        bool // a turn ran in it
}

func (g *game) changeVacation() {
	if p := pick(g.random, g.players); p.vacation.until.After(g.now) && g.random.IntN(3) > 0 {
		g.comeBack(p)
	} else {
		g.goOnVacation(p, pick(g.random, []time.Duration{g.someTime(), 3 * g.interval, 12 * g.interval, 29 * day}))
	}
}

// dodgeDeadlines is on vacation for just the moment of each.
func (g *game) dodgeDeadlines() {
	p := pick(g.random, g.players)
	for range 3 {
		g.pass(g.untilDeadline() - time.Second)
		g.goOnVacation(p, time.Hour)
		g.pass(2 * time.Second)
		g.comeBack(p)
	}
}

func (g *game) goOnVacation(p *player, length time.Duration) {
	before, err := g.accounts.Mine(g.ctx(), p.Actor)
	g.check(err)
	until, steward := g.now.Add(length).Truncate(time.Millisecond), g.random.IntN(2) == 0
	after, err := g.accounts.SetVacation(g.ctx(), p.Actor, account.VacationChange{Until: &until, Steward: &steward})
	if !g.try(fmt.Sprintf("%s goes on vacation for %s (steward %t)", p.race, length, steward), err) {
		return
	}
	if before.VacationUntil == nil {
		p.vacation = vacation{from: g.now, daysBefore: before.VacationDaysLeft}
	}
	p.vacation.until, p.vacation.steward = until, steward
	g.must(after.VacationDaysLeft >= 0, "%s has taken over 30 days", p.race)
}

// A vacation in which a turn ran costs at least a day.
func (g *game) comeBack(p *player) {
	after, err := g.accounts.SetVacation(g.ctx(), p.Actor, account.VacationChange{})
	g.check(err)
	g.note("%s is back, with %d days left", p.race, after.VacationDaysLeft)
	switch v := &p.vacation; {
	case !v.until.After(g.now):
	case after.VacationDaysLeft < v.daysBefore:
		v.until = g.now
	default:
		g.must(!v.used, "%s dodged a turn for free", p.race)
		*v = vacation{}
	}
}

// A player on vacation gets no reminder, and their steward plays. Nobody is charged a miss in a
// vacation, or within four tenths of an interval after it.
func (g *game) checkVacation(p *player, race *lobby.MyRace) {
	v := &p.vacation
	g.must(race.MissedTurns <= p.misses || g.now.Sub(v.until) >= g.interval*4/10, "%s is charged a miss, and is on vacation until %s", p.race, v.until)
	if !v.until.After(g.now) {
		return
	}
	v.used = true
	g.seen.add("turn on vacation")
	reminders := g.count(`SELECT count(*) FROM notification_routes r JOIN notifications n USING (notification_id)
		WHERE r.user_id = $1 AND n.game_id = $2 AND n.kind = 'game.turn.reminder' AND n.created_at > $3`, p.UserID, g.ref.GameID, v.from)
	g.must(reminders == 0, "%s was reminded on vacation", p.race)
	if v.steward && p.sent == nil && !p.quit && !race.Eliminated {
		played := g.count(`SELECT count(*) FROM orders o JOIN seats s USING (game_id, race_index)
			WHERE s.game_id = $1 AND s.user_id = $2 AND o.turn = $3 AND o.by_bot AND o.revision > 0`, g.ref.GameID, p.UserID, g.turn-1)
		g.must(played == 1, "the steward of %s did not play", p.race)
	}
}
