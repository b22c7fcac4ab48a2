package integration_test

import (
	"crypto/sha256"
	"encoding/json"
	"flag"
	"fmt"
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
	// A finished game of the first player's, and some of what they were shown of it. The first data set has none.
	FinishedID string        `json:"finished_id"`
	Shown      []savedAnswer `json:"shown"`
}

type savedAnswer struct {
	MessageType string         `json:"message_type"`
	Request     harness.Object `json:"request"`
	SHA256      string         `json:"sha256"`
}

const turnsOfFinished = 45

func digestOf(t *testing.T, answer harness.Object) string {
	encoded, err := json.Marshal(answer)
	require.NoError(t, err)
	return fmt.Sprintf("%x", sha256.Sum256(encoded))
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
		return
	}
	requireVerified(t, g, saved.FinishedID, turnsOfFinished)
	require.NotEmpty(t, saved.Shown)
	for _, shown := range saved.Shown {
		require.Equal(t, shown.SHA256, digestOf(t, game.players[0].Do(t, shown.MessageType, shown.Request)), shown)
	}
}

// recordFinishedGame has bots play long enough to store every form of a turn.
func recordFinishedGame(t *testing.T, owner *harness.Player) (id string, shown []savedAnswer) {
	id = owner.StartGame(t, harness.Object{
		"turn_schedule": "@every 1s", "bots": 3, "bot_after_misses": 1, "earliest_victory_turn": turnsOfFinished, "last_turn": turnsOfFinished,
	})
	owner.AwaitTurn(t, id, turnsOfFinished)
	ask := func(messageType string, request harness.Object) harness.Object {
		request["game_id"] = id
		answer := owner.Do(t, messageType, request)
		shown = append(shown, savedAnswer{messageType, request, digestOf(t, answer)})
		return answer
	}
	fought := false
	for turn := 0; turn <= turnsOfFinished; turn += 5 {
		for race := range 4 {
			if battles, _ := ask("user.replay.report", harness.Object{"turn": turn, "race": race})["battles"].([]any); len(battles) > 0 {
				first, _ := battles[0].(harness.Object)
				ask("user.replay.battle", harness.Object{"turn": turn, "battle_id": first["id"]})
				fought = true
			}
		}
	}
	require.True(t, fought, "record it again")
	return id, shown
}

func recordDataSet(t *testing.T, release string) {
	g := harness.Start(t)
	game := startRenamingGame(t, g)
	finished, shown := recordFinishedGame(t, game.players[0])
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

	saved := savedGame{GameID: game.id, Turn: game.turn, FinishedID: finished, Shown: shown}
	for _, p := range game.players {
		saved.Players = append(saved.Players, savedPlayer{p.RaceName, p.Device()})
	}
	encoded, err := json.MarshalIndent(saved, "", "  ")
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(filepath.Join(release, "players.json"), encoded, 0o644))
}
