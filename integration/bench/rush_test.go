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

	"galaxy/integration/harness"
	"galaxy/internal/delivery/webpush/webpushtest"
)

// leadTime lets count workflows take note of a deadline before it falls.
func leadTime(count int) time.Duration {
	return 5*time.Second + time.Duration(count)*25*time.Millisecond
}

// rush is games that all fall due at one instant.
type rush struct {
	what        string
	games, turn int
	notices     bool
	target      float64 // of the floor
}

func BenchmarkDeadlineRush(b *testing.B) {
	b.Run("young", rush{what: "at turn 1", games: 1000, turn: 1, target: 1}.run)
	b.Run("notices", rush{what: "with reminders and Web Push", games: 1000, turn: 1, notices: true, target: 0.7}.run)
	b.Run("old", rush{what: "at turn 50", games: 1000, turn: 50}.run)
	b.Run("tenfold", rush{what: "at turn 1", games: 10_000, turn: 1}.run)
}

func (r rush) run(b *testing.B) {
	pushes := webpushtest.Start(b)
	p, count := populate(b, start(b, harness.WebPushTo(pushes))), scaled(r.games)
	floor := p.temporalFloor(scaled(1000))
	games := p.cloneGames(count, r.turn)
	if r.notices {
		p.askForNotices(games, pushes)
	}

	deadline := time.Now().Add(leadTime(count))
	p.setDeadline(games, deadline)
	time.Sleep(time.Until(deadline))
	profile(b, p.Galaxy, "deadline-rush")
	var signIn time.Duration
	var resident float64
	for waiting := count; waiting > 0; time.Sleep(2 * time.Second) {
		require.Less(b, time.Since(deadline), 15*time.Minute, "%d of %d turns have yet to run", waiting, count)
		signIn, resident = max(signIn, timed(func() { p.NewPlayer(b) })), max(resident, residentKB(b, p.PID()))
		require.NoError(b, p.sql.QueryRow(b.Context(), `SELECT count(*) FROM runtime_records WHERE current_turn = $1`, r.turn).Scan(&waiting))
	}

	var last time.Time
	var reports int
	require.NoError(b, p.sql.QueryRow(b.Context(),
		`SELECT max(created_at), sum(cardinality(results)) FROM turns WHERE turn > $1`, r.turn).Scan(&last, &reports))
	require.Equal(b, count*racesPerGame, reports, "one report for each race, and no second turn")
	rate, more := float64(count)/last.Sub(deadline).Seconds(), ""
	if r.notices {
		p.await("the notices to go out", `SELECT count(*) = 0 FROM web_push_deliveries`)
		require.GreaterOrEqual(b, pushes.Accepted(), count*racesPerGame)
		more = fmt.Sprintf("; %d notices sent within %.0f s", pushes.Accepted(), time.Since(deadline).Seconds())
	}
	target := ""
	if r.target > 0 {
		target = fmt.Sprintf("%.0f%%", 100*r.target)
	}
	record(figure{
		fmt.Sprintf("%d ten-player games due at once, %s", count, r.what),
		fmt.Sprintf("%.1f turns/s: %.0f%%; slowest sign-in %.1f s; %.0f MB resident%s", rate, 100*rate/floor, signIn.Seconds(), resident/1000, more),
		fmt.Sprintf("%.1f/s: a timer and an empty activity", floor), target, rate >= r.target*floor,
	})
}

// askForNotices has every player hear of turns and reminders by Web Push.
func (p *population) askForNotices(games []game, pushes *webpushtest.Service) {
	_, err := p.sql.Exec(p.b.Context(), `UPDATE accounts SET optional_mail = true, reminder_lead_minutes = 60, notify_reminder = 'push'`)
	require.NoError(p.b, err)
	inParallel(p.b, len(games)*racesPerGame, connections, func(ctx context.Context, i int) error {
		return games[i/racesPerGame].players[i%racesPerGame].Call(ctx, "user.push.subscribe", pushes.NewBrowser(p.b).Subscription(), nil)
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
