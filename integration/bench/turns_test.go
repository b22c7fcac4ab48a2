package bench_test

import (
	"context"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"galaxy/client"
	"galaxy/engine/report"
	"galaxy/integration/harness"
)

// timeTurns plays early turns a second apart. It times each from its last "ready" to the decoded
// report, and the other players' "ready" as the floor.
func (p *population) timeTurns(g game, first, count int, between func()) (waits, floors []time.Duration) {
	b, last := p.b, g.players[racesPerGame-1]
	listening, stop := context.WithCancel(b.Context())
	defer stop()
	events, err := last.Subscribe(listening, "")
	require.NoError(b, err)

	for turn := first; turn < first+count; turn++ {
		ctx, ready := harness.Context(b), object{"game_id": g.id, "turn": turn, "commands": []any{}, "ready": true}
		for _, other := range g.players[:racesPerGame-1] {
			floors = append(floors, timed(func() { require.NoError(b, other.Call(ctx, "user.games.order", ready, nil)) }))
		}
		time.Sleep(time.Second)
		between()
		waits = append(waits, timed(func() {
			require.NoError(b, last.Call(ctx, "user.games.order", ready, nil))
			for event := (client.Event{}); event.Type != "game.turn.ready"; {
				event, err = events.Next(ctx)
				require.NoError(b, err)
			}
			require.NoError(b, last.Call(ctx, "user.games.report", object{"game_id": g.id, "turn": turn + 1}, new(report.Report)))
		}))
	}
	return waits, floors
}

func BenchmarkLastReadyToReport(b *testing.B) {
	p := populate(b, start(b))
	waits, floors := p.timeTurns(p.addGames(1)[0], 0, max(3, scaled(30)), func() {})
	median, slowest := percentile(waits, 50), percentile(waits, 100)
	record(figure{
		"Last \"ready\" to the decoded report, without drawing", fmt.Sprintf("median %s, slowest %s", milliseconds(median), milliseconds(slowest)),
		milliseconds(percentile(floors, 50)) + ": a \"ready\" that is not the last", "under 300 ms", slowest < 300*time.Millisecond,
	})
}

func timed(work func()) time.Duration {
	started := time.Now()
	work()
	return time.Since(started)
}
