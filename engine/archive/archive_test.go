package archive_test

import (
	"bytes"
	"encoding/json"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/engine/archive"
	"galaxy/engine/report"
)

// recorded is the first version of the format, as `galaxy-engine arena --player easy --player easy --turns 4
// --archive` wrote it. Every later release must verify it.
func recorded(t testing.TB) []byte {
	text, err := os.ReadFile("testdata/version1.json")
	require.NoError(t, err)
	return text
}

func verify(t testing.TB, file []byte) error {
	game, err := archive.Read(bytes.NewReader(file))
	if err != nil {
		return err
	}
	return game.Verify(t.Context(), func(*archive.Replay) error { return nil })
}

// forge changes a turn's orders as someone would who knows of their checksum.
func forge(a *archive.Archive, turn int, orders ...archive.Order) {
	forged := archive.New(a.Setup)
	a.Turns[turn].Orders = orders
	forged.Add(a.Turns[turn])
	a.Turns[turn] = forged.Turns[0]
}

func TestAnyChangeIsFoundAtItsTurn(t *testing.T) {
	require.NoError(t, verify(t, recorded(t)))
	peace := archive.Order{Commands: `[{"set_relation":{"race":"Altair","relation":"peace"}}]`}
	for _, c := range []struct {
		want   string
		change func(*archive.Archive)
	}{
		{"turn 0 differs: the seed does not match", func(a *archive.Archive) { a.Seed[3]++ }},
		{"turn 0 differs: the replay gives", func(a *archive.Archive) { a.Seed[3]++; a.SeedSHA256 = archive.New(a.Setup).SeedSHA256 }},
		{"turn 0 differs: a seed has 16", func(a *archive.Archive) { a.Seed = nil; a.SeedSHA256 = archive.New(a.Setup).SeedSHA256 }},
		{"turn 0 differs: the replay gives", func(a *archive.Archive) { a.Options.TruceTurns++ }},
		{"turn 0 differs: the replay gives", func(a *archive.Archive) { a.Races[0] = "Vega" }},
		{"turn 0 differs: the map must be", func(a *archive.Archive) { a.Options.Map = "round" }},
		{"turn 0 differs: a game of engine 1.0", func(a *archive.Archive) { a.Turns[0].Engine = "1.0.0" }},
		{"turn 2 differs: the replay gives", func(a *archive.Archive) { a.Turns[2].Hash = a.Turns[1].Hash }},
		{"turn 2 differs: the orders that led", func(a *archive.Archive) { a.Turns[1].Orders[0].Commands += " " }},
		{"turn 2 differs: the replay gives", func(a *archive.Archive) { forge(a, 1, peace, a.Turns[1].Orders[1]) }},
		{"turn 2 differs: the replay gives", func(a *archive.Archive) { forge(a, 1) }},
		{"turn 2 differs: two orders", func(a *archive.Archive) { forge(a, 1, peace, peace) }},
		{"turn 2 differs: an order that led to it is of race 2", func(a *archive.Archive) { forge(a, 1, archive.Order{Race: 2}) }},
		{"turn 2 differs: the order of race 0", func(a *archive.Archive) { forge(a, 1, archive.Order{Commands: "{"}) }},
		{"turn 2 differs: the archive has turn 3", func(a *archive.Archive) { a.Turns = append(a.Turns[:2], a.Turns[3:]...) }},
		{"turn 3 differs: it is the last", func(a *archive.Archive) { a.Turns = a.Turns[:4] }},
		{"turn 5 differs: the game goes on", func(a *archive.Archive) { a.Finished = true }},
		{"turn 4 differs: the archive says that the game was drawn", func(a *archive.Archive) { a.Drawn = true }},
		{"only a part", func(a *archive.Archive) { a.NextTurn = 5 }},
		{"only a part", func(a *archive.Archive) { a.Turns = a.Turns[1:] }},
		{"it has no turns", func(a *archive.Archive) { a.Turns = nil }},
		{"has version 2, and this program reads version 1", func(a *archive.Archive) { a.Version++ }},
	} {
		game, err := archive.Read(bytes.NewReader(recorded(t)))
		require.NoError(t, err)
		c.change(game)
		file, err := json.Marshal(game)
		require.NoError(t, err)
		assert.ErrorContains(t, verify(t, file), c.want)
	}
}

func TestAnotherToolMayRewriteTheJSON(t *testing.T) {
	var loose any
	require.NoError(t, json.Unmarshal(recorded(t), &loose))
	file, err := json.MarshalIndent(loose, "", "\t")
	require.NoError(t, err)
	require.NoError(t, verify(t, append([]byte("\uFEFF\r\n"), file...)))
}

func TestADamagedFileNamesItsFault(t *testing.T) {
	whole := string(recorded(t))
	for file, want := range map[string]string{
		"":                              "not a Galaxy archive",
		"\x1f\x8b":                      "not a Galaxy archive",
		`{"error":{"code":"conflict"}}`: "not a Galaxy archive",
		`{"format":{}}`:                 "not a Galaxy archive",
		whole[:len(whole)/2]:            "cut short",
		whole + whole:                   "damaged",
		strings.Replace(whole, `"seed":"`, `"seed":"*`, 1):  "seed is not base64",
		strings.Replace(whole, `"turn":1`, `"turn":"1"`, 1): "turns.turn has the wrong type",
	} {
		assert.ErrorContains(t, verify(t, []byte(file)), want)
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestAnEndlessFileIsRefused(t *testing.T) {
	_, err := archive.Read(io.MultiReader(strings.NewReader("{"), endless{}))
	require.ErrorIs(t, err, archive.ErrTooLarge)
}

func TestAFrameAgreesWithEveryReport(t *testing.T) {
	game, err := archive.Read(bytes.NewReader(recorded(t)))
	require.NoError(t, err)
	flying := 0
	require.NoError(t, game.Verify(t.Context(), func(replay *archive.Replay) error {
		chart, frame := replay.Game.Chart(), replay.Game.Frame()
		for race := range chart.Races {
			var told report.Report
			require.NoError(t, json.Unmarshal(replay.Report(race), &told))
			assert.True(t, replay.Told(&told))
			for _, planet := range told.MyPlanets {
				assert.Equal(t, race, frame.Owners[planet.Number-1])
				assert.InDelta(t, planet.Population, frame.Populations[planet.Number-1], 0.51)
				assert.Equal(t, planet.X, chart.Planets[planet.Number-1].X)
			}
			ships := map[report.Force]int{}
			for _, group := range told.MyGroups {
				ships[report.Force{Planet: group.Planet, Distance: group.Distance}] += group.Ships
			}
			for _, force := range frame.Forces {
				if force.Race == race {
					ships[report.Force{Planet: force.Planet, Distance: force.Distance}] -= force.Ships
					flying += min(force.Origin, 1)
				}
			}
			for place, missing := range ships {
				assert.Zero(t, missing, place)
			}
			told.Votes++
			assert.False(t, replay.Told(&told))
		}
		return nil
	}))
	assert.Positive(t, flying)
}

func FuzzRead(f *testing.F) {
	f.Add(recorded(f))
	f.Add([]byte(`{"format":"galaxy-archive","version":1,"turns":[{}]}`))
	f.Fuzz(func(t *testing.T, file []byte) {
		game, err := archive.Read(bytes.NewReader(file))
		if err != nil {
			return
		}
		// With its checksums mended, a changed seed or order reaches the engine.
		mended := archive.New(game.Setup)
		for _, turn := range game.Turns {
			mended.Add(turn)
		}
		if err := mended.Verify(t.Context(), func(*archive.Replay) error { return nil }); err != nil {
			require.ErrorAs(t, err, new(*archive.Difference))
		}
	})
}
