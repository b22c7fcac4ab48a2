package integration_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"galaxy/client"
	"galaxy/integration/harness"
)

// renamingGame is a game whose players rename their home worlds each turn: a report then shows whether
// the order before it was played.
type renamingGame struct {
	id      string
	players []*harness.Player
	turn    int
}

type homeWorld struct {
	Number int    `json:"number"`
	Name   string `json:"name"`
}

// startRenamingGame starts one for two new players.
func startRenamingGame(t *testing.T, g *harness.Galaxy) *renamingGame {
	t.Helper()
	host, guest := g.NewPlayer(t), g.NewPlayer(t)
	return &renamingGame{id: host.StartGame(t, nil, guest), players: []*harness.Player{host, guest}}
}

// callPatiently rides out a restart, as a client would.
func callPatiently(t *testing.T, player *harness.Player, messageType string, request harness.Object, response any) {
	t.Helper()
	harness.Eventually(t, messageType+" to be answered", func() bool {
		err := player.Call(harness.Context(t), messageType, request, response)
		if !client.Temporary(err) {
			require.NoError(t, err, messageType)
		}
		return err == nil
	})
}

func (r *renamingGame) home(t *testing.T, player *harness.Player, turn int) homeWorld {
	t.Helper()
	var report struct {
		MyPlanets []homeWorld `json:"my_planets"`
	}
	callPatiently(t, player, "user.games.report", harness.Object{"game_id": r.id, "turn": turn}, &report)
	require.NotEmpty(t, report.MyPlanets)
	return report.MyPlanets[0]
}

func (r *renamingGame) nameOrdered(player *harness.Player, turn int) string {
	return fmt.Sprint(player.RaceName, "_", turn)
}

// order returns once the player's order is acknowledged, and marks it ready.
func (r *renamingGame) order(t *testing.T, player *harness.Player) {
	t.Helper()
	rename := harness.Object{"planet": r.home(t, player, 0).Number, "name": r.nameOrdered(player, r.turn)}
	callPatiently(t, player, "user.games.order", harness.Object{
		"game_id": r.id, "turn": r.turn, "ready": true, "commands": []harness.Object{{"rename_planet": rename}},
	}, nil)
}

func (r *renamingGame) awaitNextTurn(t *testing.T) {
	t.Helper()
	r.turn++
	r.players[0].AwaitTurn(t, r.id, r.turn)
}

func (r *renamingGame) playTurn(t *testing.T) {
	t.Helper()
	for _, player := range r.players {
		r.order(t, player)
	}
	r.awaitNextTurn(t)
}

func (r *renamingGame) requireEveryOrderPlayedOnce(t *testing.T, g *harness.Galaxy) {
	t.Helper()
	want := []int{0}
	for turn := range r.turn {
		want = append(want, turn+1)
		for _, player := range r.players {
			require.Equal(t, r.nameOrdered(player, turn), r.home(t, player, turn+1).Name)
		}
	}
	var stored []int
	require.NoError(t, g.DB(t).QueryRow(t.Context(), "SELECT array_agg(turn ORDER BY turn) FROM turns WHERE game_id = $1", r.id).Scan(&stored))
	require.Equal(t, want, stored)
}
