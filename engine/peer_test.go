package engine_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"galaxy/engine"
)

// BenchmarkTurnBesideGalaxyNG takes turns with the program that GALAXY_BENCH_GALAXYNG names, if any. Its galaxy
// has as many races and planets as ours, but no ships.
func BenchmarkTurnBesideGalaxyNG(b *testing.B) {
	peer, turn := galaxyNG(b), newTimedTurn(engine.BusyGalaxy(100, 1000, 2500, 22_500))
	var ours, theirs time.Duration
	for b.Loop() {
		played, drawn, _ := turn.run(b)
		ours += played + drawn
		if peer != nil {
			theirs += peer("-dummyrun", "Bench", os.DevNull, "1")
		}
	}
	b.ReportMetric(ours.Seconds()/float64(b.N), "cpu-s/op")
	if peer != nil {
		b.ReportMetric(theirs.Seconds()/float64(b.N), "peer-cpu-s/op")
		b.ReportMetric(theirs.Seconds()/ours.Seconds(), "times-as-fast")
	}
}

// galaxyNG makes a game in a folder of its own, and returns what runs the program there for its CPU time.
func galaxyNG(b *testing.B) func(args ...string) time.Duration {
	b.Helper()
	program := os.Getenv("GALAXY_BENCH_GALAXYNG")
	if program == "" {
		return nil
	}
	home := b.TempDir()
	for _, folder := range []string{"data", "log", "notices", "orders", "reports", "statistics"} {
		require.NoError(b, os.Mkdir(filepath.Join(home, folder), 0o700))
	}
	var game strings.Builder
	game.WriteString("name Bench\nsize 700\nrace_spacing 30\ncore_sizes 1000 250 350\nempty_planets 4\nempty_radius 15\nstuff_planets 3\n")
	for race := range 100 {
		fmt.Fprintf(&game, "start_player\nemail race%d@example.com\nend_player\n", race)
	}
	require.NoError(b, os.WriteFile(filepath.Join(home, "bench.glx"), []byte(game.String()), 0o600))
	run := func(args ...string) time.Duration {
		command := exec.CommandContext(b.Context(), program, args...)
		command.Dir, command.Env = home, append(os.Environ(), "GALAXYNGHOME="+home)
		output, err := command.CombinedOutput()
		require.NoError(b, err, "%s", output)
		return command.ProcessState.UserTime() + command.ProcessState.SystemTime()
	}
	run("-create", "bench.glx")
	run("-dummyrun", "Bench", os.DevNull, "1")
	require.FileExists(b, filepath.Join(home, "reports", "Bench", "race_100_1.txt"))
	return run
}
