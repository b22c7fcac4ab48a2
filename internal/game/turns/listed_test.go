package turns_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/internal/game/state"
	"galaxy/internal/game/story"
)

func TestAListedGamesTurnsArePaidByThoseWhoStay(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	maker, stranger := w.NewUser(), w.NewUser()
	created := apitest.Into[state.GameRef](maker.Call("lobby.game.create", object{
		"game_name": "A game", "race_name": newRaceName(), "turn_schedule": "@every 1h", "listed": true, "max_players": 2,
	}))
	g := &game{world: w, id: created.GameID, players: []*apitest.Caller{maker, stranger}}
	stranger.Call("lobby.game.join", g.with(object{"race_name": newRaceName()})).OK()
	require.Equal(t, story.Settled, g.start())
	costOfTurn := func() (toMaker, toStranger int64) {
		toMaker, toStranger = storageOf(maker).UsedBytes, storageOf(stranger).UsedBytes
		g.playAtDeadline()
		return storageOf(maker).UsedBytes - toMaker, storageOf(stranger).UsedBytes - toStranger
	}

	toMaker, toStranger := costOfTurn()
	assert.Positive(t, toMaker)
	assert.Equal(t, toMaker, toStranger)
	toMaker, toStranger = costOfTurn()
	assert.Positive(t, min(toMaker, toStranger), "a game from which all are away is not free")

	g.limit(maker, "max_stored_megabytes", 0)
	toMaker, toStranger = costOfTurn()
	assert.Zero(t, toMaker)
	assert.Positive(t, toStranger, "one account's budget stops nobody else's game")

	g.limit(stranger, "max_stored_megabytes", 0)
	g.Advance(2 * time.Hour)
	assert.Equal(t, story.OverBudget, g.look().Reason)
	assert.Contains(t, g.mail(1), "game.over_budget")
}
