package integration_test

import (
	"encoding/json"
	"flag"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"galaxy/client"
	"galaxy/integration/harness"
)

const releasedData = "testdata/released"

var recordData = flag.String("record-data", "", "save a game in progress as this release's data set, such as v2")

// savedGame is what the players of a data set kept. Its keys were made for the test and guard nothing.
type savedGame struct {
	GameID  string        `json:"game_id"`
	Turn    int           `json:"turn"`
	Players []savedPlayer `json:"players"`
}

type savedPlayer struct {
	RaceName string        `json:"race_name"`
	Device   client.Device `json:"device"`
}

// Each data set is a backup of a game in progress, with one order waiting. Never change one: add another.
func TestTheDataOfEveryReleaseOpensAndPlaysOn(t *testing.T) {
	t.Parallel()
	if *recordData != "" {
		recordDataSet(t, filepath.Join(releasedData, *recordData))
	}
	releases, err := filepath.Glob(filepath.Join(releasedData, "*"))
	require.NoError(t, err)
	require.NotEmpty(t, releases)
	for _, release := range releases {
		t.Run(filepath.Base(release), func(t *testing.T) { playOn(t, release) })
	}
}

func playOn(t *testing.T, release string) {
	backup, err := filepath.Abs(filepath.Join(release, "backup.zip"))
	require.NoError(t, err)
	dir := t.TempDir()
	output, err := harness.Run(t, nil, "restore", backup, "--data", dir)
	require.NoError(t, err, output)
	g := harness.Start(t, harness.Data(dir))

	encoded, err := os.ReadFile(filepath.Join(release, "players.json"))
	require.NoError(t, err)
	var saved savedGame
	require.NoError(t, json.Unmarshal(encoded, &saved))
	game := &renamingGame{id: saved.GameID, turn: saved.Turn}
	for _, p := range saved.Players {
		game.players = append(game.players, &harness.Player{Session: client.New(g.Gateway).Resume(p.Device), RaceName: p.RaceName})
	}

	game.order(t, game.players[1])
	game.awaitNextTurn(t)
	game.playTurn(t)
	game.requireEveryOrderPlayedOnce(t, g)
	requireVerified(t, g, game.id, game.turn)
	require.Len(t, game.players[1].Do(t, "diplomail.inbox", harness.Object{"game_id": game.id})["items"], 1)
	if filepath.Base(release) == "v1" {
		require.Equal(t, false, game.players[0].Do(t, "lobby.game.get", harness.Object{"game_id": game.id})["open_archive"], "nobody was told")
		require.Empty(t, game.players[0].Do(t, "lobby.games.open", nil)["items"], "nobody asked for a series")
	}
}

func recordDataSet(t *testing.T, release string) {
	g := harness.Start(t)
	game := startRenamingGame(t, g)
	game.playTurn(t)
	game.playTurn(t)
	game.order(t, game.players[0])
	game.players[0].Do(t, "diplomail.send", harness.Object{
		"game_id": game.id, "recipient_race_name": game.players[1].RaceName, "subject": "Peace", "body": "Shall we agree on a border between us?",
	})

	require.NoError(t, os.MkdirAll(release, 0o755))
	backup, err := filepath.Abs(filepath.Join(release, "backup.zip"))
	require.NoError(t, err)
	output, err := g.Run(t, "backup", backup)
	require.NoError(t, err, output)

	saved := savedGame{GameID: game.id, Turn: game.turn}
	for _, p := range game.players {
		saved.Players = append(saved.Players, savedPlayer{p.RaceName, p.Device()})
	}
	encoded, err := json.MarshalIndent(saved, "", "  ")
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(filepath.Join(release, "players.json"), encoded, 0o644))
}
