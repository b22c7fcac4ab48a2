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

// BenchmarkTurn is load, turn, every report and battle, and save.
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
	req := engineapi.TurnRequest{Hash: engineapi.Hash(w.Snapshot), Seed: []byte("the benchmarks' seed")}
	for race, commands := range w.Orders {
		req.Orders = append(req.Orders, engineapi.Order{Race: race, Commands: commands})
	}
	b.ReportAllocs()
	start, battles := cpuTime(b), 0
	for b.Loop() {
		e := server.New()
		require.NoError(b, e.Load(b.Context(), w.Snapshot))
		outcome, err := e.Turn(b.Context(), req)
		require.NoError(b, err)
		battles = len(outcome.Battles)
	}
	b.ReportMetric((cpuTime(b)-start).Seconds()/float64(b.N), "cpu-s/op")
	b.ReportMetric(float64(battles), "battles")
}

// cpuTime counts every thread, the garbage collector's too.
func cpuTime(b *testing.B) time.Duration {
	b.Helper()
	var usage syscall.Rusage
	require.NoError(b, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
