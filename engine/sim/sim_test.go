package sim_test

import (
	"crypto/sha256"
	"encoding/hex"
	"flag"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/engine/engineapi"
	"galaxy/engine/server"
	"galaxy/engine/sim"
)

var seeds = flag.Int("seeds", 2, "how many games of ten bots to play")

func TestBotsPlayWholeGames(t *testing.T) {
	t.Parallel()
	won := 0
	for seed := 1; seed <= *seeds; seed++ {
		game, err := sim.New(t.Context(), server.New(), 10, strconv.Itoa(seed))
		require.NoError(t, err)
		s, stored := &game.Summary, 0
		for !s.Finished && s.Turns < 300 {
			require.NoError(t, game.Step(t.Context()))
			stored += sizeOf(game.Outcome)
			if s.Turns == 150 || s.Finished {
				assert.Positive(t, min(s.Colonised, s.Battles, s.Bombings), "seed %d", seed)
			}
		}
		assert.Zero(t, s.RejectedCommands, "seed %d", seed)
		if s.Finished {
			won++
		}
		t.Logf("seed %d: %d turns, won: %v; %d colonised, %d battles, %d bombings; %d KB a turn",
			seed, s.Turns, s.Finished, s.Colonised, s.Battles, s.Bombings, stored/s.Turns/1000)
	}
	assert.Greater(t, 2*won, *seeds)
}

func sizeOf(outcome engineapi.Outcome) int {
	size := len(outcome.Snapshot)
	for _, report := range outcome.Reports {
		size += len(report)
	}
	for _, battle := range outcome.Battles {
		size += len(battle.Report)
	}
	return size
}

// Stored games are replayed by the version that played them. If a change to the
// rules, the bots, a format or the compressor fails this test, raise
// server.Version and add its line. Never edit the line of a released version.
func TestAVersionAlwaysWritesTheSameBytes(t *testing.T) {
	t.Parallel()
	digests := map[string]string{
		"1.0.0": "49a81bd358a7a4a7a065d476a018e35099f9fa91479b2c606ceeb067e9f43853",
	}
	game, err := sim.New(t.Context(), server.New(), 4, "pinned")
	require.NoError(t, err)
	digest := sha256.New()
	for !game.Summary.Finished && game.Summary.Turns < 70 {
		require.NoError(t, game.Step(t.Context()))
		digest.Write(game.Outcome.Snapshot)
		for _, told := range game.Outcome.Reports {
			digest.Write(told)
		}
		for _, battle := range game.Outcome.Battles {
			digest.Write(battle.Report)
		}
	}
	require.Positive(t, game.Summary.Bombings)
	assert.Equal(t, digests[server.Version], hex.EncodeToString(digest.Sum(nil)))
}
