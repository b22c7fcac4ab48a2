package bench_test

import (
	"context"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"go.temporal.io/sdk/activity"
	temporal "go.temporal.io/sdk/client"
	"go.temporal.io/sdk/worker"
	"go.temporal.io/sdk/workflow"

	"galaxy/client"
	"galaxy/engine/report"
	"galaxy/integration/harness"
)

// leadTime lets count workflows take note of a deadline before it falls.
func leadTime(count int) time.Duration {
	return 5*time.Second + time.Duration(count)*50*time.Millisecond
}

func BenchmarkDeadlineRush(b *testing.B) {
	p := populate(b, start(b))
	count := scaled(1000)
	floor := p.temporalFloor(count)
	games := p.addGames(count)
	inParallel(b, count*racesPerGame, connections, func(ctx context.Context, i int) error {
		_, err := checkedOrder(ctx, games[i%count].players[i/count], games[i%count], 0)
		return err
	})

	deadline := time.Now().Add(leadTime(count))
	p.setDeadline(games, deadline)
	time.Sleep(time.Until(deadline))
	profile(b, p.Galaxy, "deadline-rush")
	var signIns, reads []time.Duration
	for played := 0; played < count; time.Sleep(time.Second) {
		require.Less(b, time.Since(deadline), 10*time.Minute, "%d of %d turns have run", played, count)
		signIns = append(signIns, timed(func() { p.NewPlayer(b) }))
		reads = append(reads, timed(func() {
			require.NoError(b, games[0].players[0].Call(harness.Context(b), "user.games.report", object{"game_id": games[0].id, "turn": 0}, nil))
		}))
		require.NoError(b, p.sql.QueryRow(b.Context(), `SELECT count(*) FROM turns WHERE turn = 1`).Scan(&played))
	}

	var last time.Time
	var reports int
	require.NoError(b, p.sql.QueryRow(b.Context(),
		`SELECT max(created_at), sum(cardinality(results)) FILTER (WHERE turn > 0) FROM turns`).Scan(&last, &reports))
	require.Equal(b, count*racesPerGame, reports, "one report for each race, and no second turn")
	rate := float64(count) / last.Sub(deadline).Seconds()
	record(figure{
		fmt.Sprintf("%d ten-player games due at once", count),
		fmt.Sprintf("%.1f turns/s (%.0f%% of the floor), none lost; slowest sign-in %.1f s, slowest read %s",
			rate, 100*rate/floor, percentile(signIns, 100).Seconds(), milliseconds(percentile(reads, 100))),
		fmt.Sprintf("%.1f/s: a timer and an empty activity", floor), "50%", rate >= floor/2,
	})
}

// temporalFloor is the rate at which bare workflows, woken at one instant, each finish an empty activity.
func (p *population) temporalFloor(count int) float64 {
	const name = "bench-floor"
	service, finished := p.TemporalClient(p.b), make(chan struct{}, 2*count)
	runner := worker.New(service, name, worker.Options{MaxConcurrentWorkflowTaskPollers: 8, MaxConcurrentActivityTaskPollers: 8})
	runner.RegisterActivityWithOptions(func() error {
		finished <- struct{}{}
		return nil
	}, activity.RegisterOptions{Name: name})
	runner.RegisterWorkflowWithOptions(func(ctx workflow.Context, at time.Time) error {
		if err := workflow.Sleep(ctx, max(0, at.Sub(workflow.Now(ctx)))); err != nil {
			return err
		}
		return workflow.ExecuteActivity(workflow.WithStartToCloseTimeout(ctx, time.Minute), name).Get(ctx, nil)
	}, workflow.RegisterOptions{Name: name})
	require.NoError(p.b, runner.Start())
	defer runner.Stop()

	at, runs := time.Now().Add(leadTime(count)), make([]temporal.WorkflowRun, count)
	inParallel(p.b, count, 8, func(ctx context.Context, i int) (err error) {
		runs[i], err = service.ExecuteWorkflow(ctx, temporal.StartWorkflowOptions{TaskQueue: name}, name, at)
		return err
	})
	time.Sleep(time.Until(at))
	inParallel(p.b, count, 1, func(ctx context.Context, _ int) error {
		select {
		case <-finished:
			return nil
		case <-ctx.Done():
			return ctx.Err()
		}
	})
	rate := float64(count) / time.Since(at).Seconds()
	inParallel(p.b, count, 8, func(ctx context.Context, i int) error { return runs[i].Get(ctx, nil) })
	return rate
}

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
