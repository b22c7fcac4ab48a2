package turns_test

import (
	"maps"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/db"
	"galaxy/db/dbtest"
	"galaxy/internal/game/lobby"
	"galaxy/internal/game/record"
	"galaxy/internal/game/state"
	"galaxy/internal/game/story"
	"galaxy/internal/platform/progress"
	"galaxy/internal/upkeep/removal"
)

func (w *world) strangers(count int) (players []*apitest.Caller) {
	for range count {
		players = append(players, w.NewUser())
	}
	return players
}

// startAmong starts an hourly public game.
func (w *world) startAmong(players []*apitest.Caller, options object) *game {
	w.t.Helper()
	request := object{"game_name": "Open", "turn_schedule": "@every 1h"}
	maps.Copy(request, options)
	g := &game{world: w, id: apitest.Into[state.GameRef](w.Admin().Call("admin.games.create", request)).GameID, players: players}
	g.admin("admin.games.open_enrollment").OK()
	for _, player := range players {
		application := player.Call("lobby.application.submit", g.with(object{"race_name": newRaceName()})).OK()
		w.Admin().Call("admin.applications.approve", object{"application_id": application["application_id"]}).OK()
	}
	g.admin("admin.games.ready_to_start").OK()
	g.admin("admin.games.start").OK()
	require.Equal(w.t, story.Settled, g.start())
	return g
}

func (g *game) record(player int) record.Record {
	g.t.Helper()
	return apitest.Into[record.Record](g.players[player].Call("user.record.get", nil))
}

// playWith lets the deadline fall after an order from each of the players.
func (g *game) playWith(players ...int) {
	g.t.Helper()
	for _, player := range players {
		g.order(player, int(g.runtime().CurrentTurn), false).OK()
	}
	g.playAtDeadline()
}

// finishWithWinners ends the game as a turn would. With no winner it is a draw.
func (g *game) finishWithWinners(players ...int) {
	g.t.Helper()
	dbtest.Column[bool](g.t, g.Database, "UPDATE seats SET rank = 2 + race_index WHERE game_id = $1 RETURNING true", g.id)
	for _, player := range players {
		dbtest.Value[bool](g.t, g.Database, "UPDATE seats SET winner = true, rank = 1 WHERE game_id = $1 AND user_id = $2 RETURNING true", g.id, g.players[player].UserID)
	}
	assert.NoError(g.t, g.finish())
}

func (g *game) finish() error {
	return g.Env.DB.InTx(g.t.Context(), func(tx *db.Tx) error {
		_, err := lobby.New(g.Env).MarkFinished(g.t.Context(), tx, g.id, 0, nil)
		return err
	})
}

func (g *game) leave(player int) { g.players[player].Call("lobby.membership.leave", g.with()).OK() }

// The ratings after a first game of two.
var ratingOfWinner, ratingOfLoser = new(int32(1138)), new(int32(927))

func TestARecordCountsAGameOnceAndOutlivesIt(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	g := w.startAmong(w.strangers(2), object{"last_turn": 4})
	assert.Zero(t, g.record(0))

	home := g.report(1, 0).MyPlanets[0].Number
	g.order(1, 0, false, object{"quit": object{}}).OK()
	g.playWith(0)
	g.order(1, 1, false, renaming(home, "Still here")).OK()
	g.playWith(0)
	g.admin("admin.runtimes.force_next_turn").OK()
	g.look()
	assert.Equal(t, record.Record{DeadlinesMet: 2, Reliability: new(int32(100))}, g.record(1), "a forced turn is not missed")

	g.playWith(0)
	g.look()
	require.NoError(t, g.finish())
	want := []record.Record{
		{Finished: 1, Drawn: 1, DeadlinesMet: 3, Reliability: new(int32(100)), RatedGames: 1, Rating: new(int32(1032))},
		{Finished: 1, Drawn: 1, DeadlinesMet: 2, DeadlinesMissed: 1, Reliability: new(int32(66)), RatedGames: 1, Rating: new(int32(1032))},
	}
	roster := apitest.Into[lobby.Roster](g.owner("lobby.membership.list"))
	for _, member := range roster.Items {
		require.True(t, roster.Seats[*member.Seat].Winner, "level races share the victory")
	}
	assert.ElementsMatch(t, want, []record.Record{roster.Items[0].Record, roster.Items[1].Record})

	g.admin("admin.games.erase").OK()
	assert.Equal(t, want, []record.Record{g.record(0), g.record(1)})
}

func TestOnlyGamesAmongStrangersCount(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	for name, g := range map[string]*game{
		"a private game":   w.startGame(2, nil),
		"alone among bots": w.startAmong(w.strangers(1), object{"bots": 2}),
	} {
		g.playWith(0)
		g.playWith()
		g.finishWithWinners(0)
		assert.Zero(t, g.record(0), name)
	}
}

func TestNobodyDodgesALoss(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	quit := func(g *game) { g.order(1, 1, false, object{"quit": object{}}).OK(); g.playWith(0) }
	for name, dodge := range map[string]func(*game){
		"leaving before a draw":  func(g *game) { g.leave(1); g.finishWithWinners() },
		"quitting before a draw": func(g *game) { quit(g); g.finishWithWinners() },
		"leaving first":          func(g *game) { g.leave(1); g.leave(0) },
		"quitting": func(g *game) {
			quit(g)
			for g.lobby()["status"] == "running" {
				g.playWith(0)
			}
		},
	} {
		g := w.startAmong(w.strangers(2), nil)
		g.playWith(0, 1)
		dodge(g)
		stayed, went := g.record(0), g.record(1)
		assert.Equal(t, []any{int32(1), int32(0), ratingOfWinner}, []any{stayed.Finished, stayed.Abandoned, stayed.Rating}, name)
		assert.Equal(t, []any{int32(0), int32(1), ratingOfLoser}, []any{went.Finished, went.Abandoned, went.Rating}, name)
		assert.Less(t, *went.Reliability, int32(50), name)
		assert.Zero(t, stayed.DeadlinesMissed, name)
	}
}

func TestACancelledGameKeepsOnlyItsDeadlines(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	g := w.startAmong(w.strangers(2), nil)
	g.playWith(0)
	g.admin("admin.games.cancel").OK()
	assert.Equal(t, record.Record{DeadlinesMet: 1, Reliability: new(int32(100))}, g.record(0))
	assert.Equal(t, record.Record{DeadlinesMissed: 1, Reliability: new(int32(0))}, g.record(1))
}

func TestAVacationAddsNoDeadlines(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	g := w.startAmong(w.strangers(2), nil)
	g.players[1].Call("user.vacation.set", object{"until": w.Env.Now().Add(48 * time.Hour)}).OK()
	g.playWith(0)
	g.playWith(0, 1)
	assert.Equal(t, int32(2), g.record(0).DeadlinesMet)
	assert.Zero(t, g.record(1))
}

func TestADrawByVoteIsATie(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	g := w.startAmong(w.strangers(2), object{"bots": 1})
	for _, player := range g.players {
		player.Call("lobby.vote.cast", g.with(object{"motion": "draw", "yes": true})).OK()
	}
	drawn := record.Record{Finished: 1, Drawn: 1, RatedGames: 1, Rating: new(int32(1032))}
	assert.Equal(t, []record.Record{drawn, drawn}, []record.Record{g.record(0), g.record(1)})
}

func TestAWinThatABotPlayedForIsNotCounted(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	g := w.startAmong(w.strangers(2), object{"bot_after_misses": 1})
	g.playWith(1)
	g.playWith(1)
	g.playWith(0, 1)
	g.finishWithWinners(0)
	assert.Equal(t, []int32{1, 0}, []int32{g.record(0).Finished, g.record(0).Won})
}

func TestALatecomerIsNotRatedAndWinsOnlyAfterHalfTheGame(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	for turnsLed, won := range map[int]int32{1: 0, 2: 1} {
		g := w.startAmong(w.strangers(3), nil)
		g.playWith(0, 1)
		g.playWith(0, 1)
		g.leave(2)
		late := w.NewUser()
		late.Call("lobby.game.join", g.with()).OK()
		g.players[2] = late
		for range turnsLed {
			g.playWith(0, 1, 2)
		}
		g.finishWithWinners(2)
		assert.Equal(t, record.Record{Finished: won, Won: won, DeadlinesMet: int32(turnsLed), Reliability: new(int32(100))}, g.record(2))
		assert.Equal(t, int32(1), g.record(0).RatedGames)
	}
}

func TestARecordGoesWithItsAccountAndTakesNoWinAlong(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	players := w.strangers(2)
	ended, g := w.startAmong(players, nil), w.startAmong(players, object{"bots": 1})
	ended.finishWithWinners(1)
	g.playWith(0, 1)
	players[1].Call("user.account.delete", nil).OK()
	for _, step := range []progress.RemovalStep{progress.EndMemberships, progress.CompleteRemoval} {
		require.NoError(t, removal.New(w.Env).Run(t.Context(), players[1].UserID, step))
	}
	g.finishWithWinners(0)

	assert.Equal(t, []int32{2, 1, 2}, []int32{g.record(0).Finished, g.record(0).Won, g.record(0).RatedGames})
	assert.Empty(t, dbtest.Column[string](t, w.Database, `SELECT 'record' FROM player_records WHERE user_id = $1
		UNION ALL SELECT 'tally' FROM memberships WHERE user_id = $1 AND deadlines_met + deadlines_missed > 0`, players[1].UserID))
}

func TestGamesThatEndAtOnceAreAllCounted(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	players := w.strangers(3)
	games := []*game{w.startAmong(players, nil), w.startAmong(players, nil), w.startAmong(players, nil)}
	var ending sync.WaitGroup
	for i := range 3 * len(games) {
		ending.Go(func() { assert.NoError(t, games[i%len(games)].finish()) })
	}
	ending.Wait()
	for player := range players {
		got := games[0].record(player)
		assert.Equal(t, []int32{3, 3, 3}, []int32{got.Finished, got.Drawn, got.RatedGames})
	}
}
