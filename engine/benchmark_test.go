package engine_test

import (
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"galaxy/engine"
	"galaxy/engine/engineapi"
	"galaxy/engine/server"
)

// BenchmarkTurn is load, turn, every battle, save, and then every report.
func BenchmarkTurn(b *testing.B) {
	for _, w := range []struct {
		name  string
		build func() engine.Workload
	}{
		{"groups=2500", func() engine.Workload { return engine.BusyGalaxy(100, 1000, 2500, 22_500) }},
		{"groups=20000", func() engine.Workload { return engine.BusyGalaxy(100, 1000, 20_000, 180_000) }},
		{"battle=30000", func() engine.Workload { return engine.GreatBattle(30_000) }},
		{"battle=300000", func() engine.Workload { return engine.GreatBattle(300_000) }},
		{"groups=39000", func() engine.Workload { return engine.BusyGalaxy(140, 6000, 39_060, 351_540) }},
	} {
		b.Run(w.name, func(b *testing.B) { benchmarkTurn(b, w.build()) })
	}
}

func benchmarkTurn(b *testing.B, w engine.Workload) {
	b.Helper()
	turn := newTimedTurn(w)
	b.ReportAllocs()
	var playing, drawing time.Duration
	for b.Loop() {
		played, drawn, battles := turn.run(b)
		playing, drawing = playing+played, drawing+drawn
		b.ReportMetric(float64(battles), "battles")
	}
	b.ReportMetric((playing+drawing).Seconds()/float64(b.N), "cpu-s/op")
	b.ReportMetric(drawing.Seconds()/float64(b.N), "of-it-reports")
}

type timedTurn struct {
	snapshot []byte
	request  engineapi.TurnRequest
}

func newTimedTurn(w engine.Workload) timedTurn {
	t := timedTurn{w.Snapshot, engineapi.TurnRequest{Hash: engineapi.Hash(w.Snapshot), Seed: []byte("the benchmarks' seed"), Compact: true}}
	for race, commands := range w.Orders {
		t.request.Orders = append(t.request.Orders, engineapi.Order{Race: race, Commands: commands})
	}
	return t
}

// run returns the CPU time of the turn as a worker plays it, and that of every player reading their report.
func (t timedTurn) run(b *testing.B) (played, drawn time.Duration, battles int) {
	b.Helper()
	e, start := server.New(), cpuTime(b)
	require.NoError(b, e.Load(b.Context(), t.snapshot))
	outcome, err := e.Turn(b.Context(), t.request)
	require.NoError(b, err)
	played = cpuTime(b) - start
	game, err := e.Game(outcome.Hash)
	require.NoError(b, err)
	for race, results := range outcome.Results {
		_, err := server.DrawReport(game, race, results)
		require.NoError(b, err)
	}
	for _, bundle := range outcome.Bundles {
		battles += len(bundle.IDs)
	}
	return played, cpuTime(b) - start - played, battles
}

// cpuTime counts every thread, the garbage collector's too.
func cpuTime(b *testing.B) time.Duration {
	b.Helper()
	var usage syscall.Rusage
	require.NoError(b, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
