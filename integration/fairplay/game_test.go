package fairplay

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/engine/report"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/game/lobby"
	"galaxy/internal/game/play"
	"galaxy/internal/game/state"
	"galaxy/internal/game/vote"
	"galaxy/internal/identity/account"
)

var admin = actor.Actor{AdminName: "admin"}

// Where a schedule's gaps differ, its interval is the shortest.
var schedules = []struct {
	text     string
	interval time.Duration
}{{"@every 1h", time.Hour}, {"@every 24h", 24 * time.Hour}, {"0 * * * *", time.Hour}, {"0 9,18,21 * * *", 3 * time.Hour}}

// game is one sequence: what its people know, and what a workflow would remember.
type game struct {
	*server
	seed     uint64
	random   *rand.Rand
	seen     *tally
	diary    []string
	ref      state.GameRef
	interval time.Duration
	pace     *paceChange
	listed   bool
	owner    actor.Actor // of a listed game, its maker
	players  []*player   // those who are members now

	turn   int32
	forced bool
	over   bool
	wakeAt time.Time

	delays   int // by votes, in this turn
	pauseEnd time.Time
	drawn    bool
	stopped  bool

	gatewaysDown, workersDown, engineDown bool
}

// player keeps their own count, from what they sent and what they were answered.
type player struct {
	actor.Actor
	race string
	home int
	// away players send nothing.
	away bool

	newcomer bool          // took the seat in this turn
	couldFor time.Duration // how long the game would have taken their order in this turn
	sent     *sentOrder
	quit     bool
	misses   int32
	// deadlines counts those that passed without them, in a row.
	deadlines int

	ballots  map[vote.Motion]bool
	vacation vacation
}

type sentOrder struct {
	planetName string
	quit       bool
}

func (g *game) note(format string, args ...any) {
	g.diary = append(g.diary, g.now.Format("Jan 2 15:04:05 ")+fmt.Sprintf(format, args...))
}

func (g *game) must(holds bool, format string, args ...any) {
	if !holds {
		g.t.Fatalf("seed %d, turn %d: %s\n%s", g.seed, g.turn, fmt.Sprintf(format, args...), strings.Join(g.diary, "\n"))
	}
}

func (g *game) check(err error) { g.must(err == nil, "%v", err) }

// try reports whether a request was granted. A refusal is fine, and a fault is not.
func (g *game) try(what string, err error) bool {
	_, refused := errors.AsType[*apperr.Error](err)
	g.note("%s: %v", what, cmp.Or[any](err, "ok"))
	g.must(err == nil || refused, "%s failed", what)
	return err == nil
}

func (g *game) ctx() context.Context { return g.t.Context() }

func (g *game) newUser() actor.Actor {
	id, err := db.Get(g.ctx(), g.env.DB, func(tx *db.Tx) (uuid.UUID, error) {
		return g.accounts.Ensure(g.ctx(), tx, account.Newcomer{Email: uuid.NewString() + "@example.org", Language: "en", TimeZone: "UTC"})
	})
	g.check(err)
	return actor.Actor{UserID: id}
}

func (g *game) begin() {
	g.check(g.outages.Report(g.ctx(), actor.Actor{}))
	schedule := pick(g.random, schedules)
	options := lobby.Options{Bots: new(g.random.Int32N(2)), BotAfterMisses: new(pick(g.random, []int32{0, 0, 2})), EarlyTurn: new(g.random.IntN(8) > 0)}
	g.owner, g.interval = g.newUser(), schedule.interval
	request := lobby.NewPrivateGame{NewGame: lobby.NewGame{GameName: "A war", TurnSchedule: schedule.text, Options: options}, RaceName: "Hosts"}
	guests := []string{"Guests", "Rivals"}[:1+g.random.IntN(2)]
	g.listed = g.random.IntN(3) == 0
	if g.listed {
		g.listing(&request, 1+len(guests))
	}
	created, err := g.lobby.Create(g.ctx(), g.owner, request)
	g.check(err)
	g.ref.GameID = created.GameID
	g.note("%s, %s, bots %d, bot after %d misses", created.Visibility, schedule.text, created.Bots, created.BotAfterMisses)
	g.players = []*player{{Actor: g.owner, race: "Hosts"}}
	for _, race := range guests {
		g.must(g.invite(race, nil) != nil, "nobody could join")
	}
	if g.listed {
		g.awaitStart()
	} else {
		g.check(g.env.DB.InTx(g.ctx(), func(tx *db.Tx) error { return g.lobby.ForceStart(g.ctx(), tx, g.ref.GameID) }))
	}
	_, err = g.starts.PrepareEngine(g.ctx(), g.ref.GameID)
	g.check(err)
	_, err = g.database.Exec(g.ctx(), "UPDATE runtime_records SET seed = sha256($1::text::bytea) WHERE game_id = $2", fmt.Sprint(g.seed), g.ref.GameID)
	g.check(err)
	_, err = g.starts.CreateGalaxy(g.ctx(), g.ref.GameID)
	g.check(err)
	g.runWorkflow()
}

func (g *game) invite(race string, seat *int32) *player {
	if g.listed {
		return g.join(race, seat)
	}
	invite, err := g.lobby.Issue(g.ctx(), g.owner, lobby.NewInvite{GameRef: g.ref, Seat: seat})
	if !g.try("the owner invites", err) {
		return nil
	}
	guest := g.newUser()
	joined, err := g.lobby.Redeem(g.ctx(), guest, lobby.Redemption{InviteKey: lobby.InviteKey{Code: invite.Code}, RaceName: race})
	g.check(err)
	return g.seat(guest, joined.RaceName)
}

func (g *game) seat(who actor.Actor, race string) *player {
	g.players = append(g.players, &player{Actor: who, race: race, away: g.random.IntN(2) == 0})
	return g.players[len(g.players)-1]
}

func (g *game) end() {
	g.must(g.view(admin).Drawn == g.drawn, "the game and its players disagree on a draw")
	if !g.over {
		g.must(g.act(admin, state.Cancel), "the game cannot be cancelled")
	}
	_, err := g.database.Exec(g.ctx(), "DELETE FROM race_name_claims") // The next sequence uses the same names.
	g.check(err)
}

func (g *game) act(who actor.Actor, action state.Action) bool {
	_, err := g.lobby.Act(action)(g.ctx(), who, g.ref)
	if who.IsAdmin() {
		return g.try(fmt.Sprint(action, " by an admin"), err)
	}
	return g.tryAsOwner(fmt.Sprint(action, " by the owner"), err)
}

func (g *game) view(who actor.Actor) lobby.Game {
	seen, err := g.lobby.Get(g.ctx(), who, g.ref)
	g.check(err)
	return seen
}

func (g *game) report(p *player, turn int32) (seen report.Report) {
	encoded, err := g.play.Report(g.ctx(), p.Actor, play.TurnRef{GameID: g.ref.GameID, Turn: turn})
	g.check(err)
	g.check(json.Unmarshal(encoded, &seen))
	return seen
}

func pick[T any](random *rand.Rand, from []T) T { return from[random.IntN(len(from))] }
