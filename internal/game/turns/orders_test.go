package turns_test

import (
	"strings"
	"sync"
	"testing"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/db/dbtest"
	"galaxy/internal/game/play"
)

func TestOrdersAreStoredAndPlayed(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(2, nil)
	readBack := func() play.StoredOrder {
		return apitest.Into[play.StoredOrder](g.owner("user.games.order.get", object{"turn": 0}))
	}
	require.JSONEq(t, `{"turn":0,"revision":0,"commands":[],"ready":false}`, string(g.owner("user.games.order.get", object{"turn": 0}).Body))

	saved := apitest.Into[play.Receipt](g.order(0, 0, false, g.rename(0, "First"), object{"nonsense": object{"text": "<b>\x00"}}))
	require.Len(t, saved.Results, 2)
	assert.True(t, saved.Results[0].OK)
	assert.Equal(t, "invalid_command", saved.Results[1].Error.Code)
	assert.Empty(t, saved.Position)

	appended := apitest.Into[play.Receipt](g.owner("user.games.command",
		object{"turn": 0, "commands": []object{g.rename(0, "Second")}, "base_revision": 1, "preview": true}))
	assert.EqualValues(t, 2, appended.Revision)
	assert.Len(t, appended.Results, 1, "only the commands sent have results")
	assert.Contains(t, string(appended.Position), "Second")
	assert.NotEmpty(t, appended.Forecast)

	for _, stale := range []int{0, 1, 3} {
		g.owner("user.games.order", object{"turn": 0, "commands": []object{}, "base_revision": stale}).Refused("conflict", "revision 2")
	}
	preview := apitest.Into[play.Preview](g.owner("user.games.preview", object{"turn": 0, "commands": []object{g.rename(0, "Draft")}}))
	assert.Contains(t, string(preview.Position), "Draft")
	assert.Len(t, readBack().Commands, 3, "failing commands are stored, and previews are not")

	require.EqualValues(t, 1, g.playAtDeadline().Turn)
	assert.Equal(t, "Second", g.planetName(0, 1))
	assert.EqualValues(t, 2, readBack().Revision)
	g.order(0, 0, false).Refused("turn_already_closed")
	g.order(0, 2, false).Refused("invalid_request", "turn")
	g.order(0, -1, false).Refused("invalid_request", "turn")
	g.owner("user.games.report", object{"turn": 2}).Refused("invalid_request", "turn")
}

func TestOrderLimits(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(1, object{"bots": 1})
	full := make([]object, 10_000)
	for i := range full {
		full[i] = object{}
	}
	g.order(0, 0, false, full...).OK()
	g.owner("user.games.command", object{"turn": 0, "commands": full[:1]}).Refused("invalid_request", "at most 10000")
	g.order(0, 0, false, renaming(1, strings.Repeat("x", play.MaxOrderSize))).Refused("invalid_request", "bytes")
	assert.EqualValues(t, 1, g.owner("user.games.order.get", object{"turn": 0}).OK()["revision"])
}

func TestCommandsSentAtOnceAreAllKept(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(1, object{"bots": 1})
	command := g.rename(0, "Home")
	var sending sync.WaitGroup
	for i := range 10 {
		sending.Go(func() {
			assert.Equal(t, "ok", g.owner("user.games.command", object{"turn": 0, "commands": []object{command}, "ready": i%2 == 0}).Code())
		})
	}
	sending.Wait()
	stored := apitest.Into[play.StoredOrder](g.owner("user.games.order.get", object{"turn": 0}))
	assert.Len(t, stored.Commands, 10)
	assert.EqualValues(t, 10, stored.Revision)
}

func TestOnlyPlayersReadAGame(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	g := w.queueGame(2, nil)
	g.order(1, 0, false).Refused("conflict", "not started")
	g.start()
	stranger := w.NewUser()
	for _, operation := range []string{"order", "command", "preview", "order.get", "report", "battle", "history"} {
		request := g.with(object{"turn": 0, "commands": []object{}, "battle_id": uuid.New()})
		real := stranger.Call("user.games."+operation, request)
		real.Refused("not_found")
		request["game_id"] = uuid.New()
		assert.Equal(t, real.Body, stranger.Call("user.games."+operation, request).Body, "a private game looks like none")
	}
	assert.NotEqual(t, g.report(0, 0).Race, g.report(1, 0).Race)
}

func TestOneHumanAndBotsPlayToTheEnd(t *testing.T) {
	t.Parallel()
	const lastTurn = 35 // Wars have begun by then. From about turn 40, a bot may win before the last turn.
	g := newWorld(t).startGame(1, object{"bots": 3, "last_turn": lastTurn})
	for turn := range lastTurn {
		g.order(0, turn, true).OK()
		require.EqualValues(t, turn+1, g.look().Turn)
	}
	assert.Equal(t, "finished", g.lobby()["status"])
	assert.Len(t, g.events(0, "game.finished"), 1)
	assert.True(t, g.report(0, lastTurn).Finished)
	g.order(0, lastTurn, true).Refused("conflict", "finished")
	assert.ElementsMatch(t, []int32{1, 2, 3, 4}, dbtest.Column[int32](t, g.Database, "SELECT rank FROM seats"))
	assert.Positive(t, dbtest.Value[int](t, g.Database, "SELECT count(*) FROM seats WHERE bot AND planets > initial_planets"))
	require.NoError(t, g.verify())

	history := apitest.Into[struct{ Items []play.RaceHistory }](g.owner("user.games.history")).Items
	require.Len(t, history, 4)
	require.Len(t, history[0].Turns, lastTurn+1)
	assert.Equal(t, g.report(0, 0).Race, history[0].Race)

	g.Database.Exec(t, "UPDATE orders SET commands = '[]' WHERE turn = 0 AND by_bot")
	require.ErrorContains(t, g.verify(), "turn 1: the replay gives snapshot")
}

func TestABattleIsReadOnlyByItsWitnesses(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(3, nil)
	command := func(key string, fields object) object { return object{key: fields} }
	homes := []int{g.report(0, 0).MyPlanets[0].Number, g.report(1, 0).MyPlanets[0].Number}
	g.order(0, 0, true,
		command("create_ship_class", object{"name": "Raider", "drive": 20, "guns": 1, "gun_power": 2, "shields": 0, "hold": 0}),
		command("produce", object{"planet": homes[0], "product": "ship", "name": "Raider"})).OK()
	g.order(1, 0, true,
		command("create_ship_class", object{"name": "Probe", "drive": 1, "guns": 0, "gun_power": 0, "shields": 0, "hold": 0}),
		command("produce", object{"planet": homes[1], "product": "ship", "name": "Probe"})).OK()
	g.playAtDeadline()
	// The raiders are out of range until their race has researched its drives.
	turn := 1
	for ; len(g.report(0, turn).Battles) == 0; turn++ {
		require.Less(t, turn, 60, "the raiders never arrived")
		g.order(0, turn, true,
			command("produce", object{"planet": homes[0], "product": "drive"}),
			command("send_group", object{"group": g.report(0, 1).MyGroups[0].ID, "planet": homes[1]})).OK()
		g.order(1, turn, true, command("produce", object{"planet": homes[1], "product": "capital"})).OK()
		g.order(2, turn, true).OK()
		g.look()
	}
	battle := g.with(object{"turn": turn, "battle_id": g.report(0, turn).Battles[0].ID})
	assert.NotEmpty(t, g.players[0].Call("user.games.battle", battle).OK()["protocol"])
	seen := g.players[1].Call("user.games.battle", battle).OK()
	g.Database.Exec(t, "UPDATE battles SET report = substr(report, 1, 30)")
	assert.Equal(t, seen, g.players[1].Call("user.games.battle", battle).OK(), "a damaged battle is fought again")
	g.Database.Exec(t, "DELETE FROM orders")
	assert.Equal(t, seen, g.players[1].Call("user.games.battle", battle).OK(), "and stored anew")
	unseen := g.players[2].Call("user.games.battle", battle)
	unseen.Refused("not_found")
	battle["battle_id"] = uuid.New()
	assert.Equal(t, unseen.Body, g.players[2].Call("user.games.battle", battle).Body)
}
