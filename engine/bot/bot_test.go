package bot_test

import (
	"encoding/json"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/engine"
	"galaxy/engine/bot"
	"galaxy/engine/order"
	"galaxy/engine/report"
)

// play runs a turn in which race 0 gives these commands and bots play the rest.
func play(t *testing.T, g *engine.Game, commands ...json.RawMessage) *engine.Game {
	t.Helper()
	orders := engine.Orders{0: commands}
	for race := 1; race < g.RaceCount(); race++ {
		encoded, err := order.Encode(bot.Play(g.Report(race)))
		require.NoError(t, err)
		for i, result := range g.Check(race, encoded).Results {
			require.True(t, result.OK, "%s: %v", encoded[i], result.Error)
		}
		orders[race] = encoded
	}
	next, _ := g.Turn([]byte("seed"), orders, func(*report.Battle, []int) {})
	return next
}

func TestANewcomerHasTimeToLearnAndThenAFight(t *testing.T) {
	for seed := range 10 {
		names := []string{"Newcomer", "Draco", "Lyra", "Orion"}[:2+seed%3]
		g, err := engine.New(fmt.Append(nil, seed), names, 0)
		require.NoError(t, err)
		for g.CurrentTurn() < 28 {
			g = play(t, g)
			require.False(t, g.Finished(), "seed %d, turn %d", seed, g.CurrentTurn())
			require.Empty(t, g.Report(0).Bombings)
		}
		for !g.Finished() && g.CurrentTurn() < 300 {
			g = play(t, g)
		}
		assert.True(t, g.Finished(), "seed %d", seed)
		assert.False(t, g.Standings()[0].Winner, "idling won on seed %d", seed)
	}
}

func TestABotAnswersBombingWithWar(t *testing.T) {
	g, err := engine.New([]byte("seed"), []string{"Raider", "Draco"}, 0)
	require.NoError(t, err)
	told := play(t, g).Report(1)
	war := order.Command{SetRelation: &order.SetRelation{Race: "Raider", Relation: "war"}}
	assert.NotContains(t, bot.Play(told), war)
	told.Bombings = []report.Bombing{{Attacker: "Raider", Owner: "Draco"}}
	assert.Contains(t, bot.Play(told), war)
}

func TestABotTakesOverAPlayersSeat(t *testing.T) {
	g, err := engine.New([]byte("seed"), []string{"Leaver", "Draco", "Lyra"}, 0)
	require.NoError(t, err)
	g = play(t, g,
		json.RawMessage(`{"create_ship_class":{"name":"scout","shields":3}}`),
		fmt.Appendf(nil, `{"produce":{"planet":%d,"product":"ship","name":"scout"}}`, g.Report(0).MyPlanets[0].Number))
	for range 20 {
		encoded, err := order.Encode(bot.Play(g.Report(0)))
		require.NoError(t, err)
		for i, result := range g.Check(0, encoded).Results {
			require.True(t, result.OK, "%s: %v", encoded[i], result.Error)
		}
		g = play(t, g, encoded...)
	}
	assert.Greater(t, g.Standings()[0].Planets, 3)
}
