// Package worker runs the workflows and activities, keeps the Temporal Schedules in place and
// dispatches the outbox to Temporal.
package worker

import (
	"context"
	"errors"
	"net"
	"net/http"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"go.temporal.io/sdk/interceptor"
	temporalworker "go.temporal.io/sdk/worker"
	"golang.org/x/sync/errgroup"

	"galaxy/internal/platform"
	"galaxy/internal/platform/httpserve"
	"galaxy/internal/platform/progress"
	"galaxy/internal/platform/temporalclient"
	"galaxy/internal/platform/tracing"
	"galaxy/internal/platform/wake"
	"galaxy/workflows"
)

const connectRetryInterval = time.Second

// activitySlots bounds each queue's concurrent activities in one worker.
var activitySlots = map[string]int{wake.GameQueue: 32, wake.MailQueue: 16, wake.UrgentMailQueue: 8, wake.TranslateQueue: 8, wake.WebPushQueue: 8}

// Run works until ctx ends, and serves health and readiness on listener. It waits for a Temporal
// server that is down.
func Run(ctx context.Context, env platform.Env, listener net.Listener) error {
	temporal, err := temporalclient.Dial(env.Config.Temporal, env.Log)
	if err != nil {
		return err
	}
	defer temporal.Close()

	r := newRegistry(env, temporal)
	if err := errors.Join(r.identity(), r.lobby(), r.play(), r.messaging(), r.upkeep()); err != nil {
		return err
	}

	var polling atomic.Bool
	dispatching := &dispatcher{env: env, temporal: temporal}
	health := http.NewServeMux()
	health.HandleFunc("GET /healthz", httpserve.Healthy)
	health.HandleFunc("GET /readyz", httpserve.Ready(func(ctx context.Context) error {
		err := dispatching.checkReadiness(ctx)
		if err == nil && !polling.Load() {
			return httpserve.NotReady("this worker takes no tasks from Temporal yet; its log says why")
		}
		return err
	}))

	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error { return httpserve.Run(ctx, listener, health, time.Second) })
	group.Go(func() error {
		dispatching.run(ctx)
		return nil
	})
	group.Go(func() error { return r.poll(ctx, &polling) })
	return group.Wait()
}

// poll takes tasks from every queue until ctx ends, then lets running activities finish.
func (r *registry) poll(ctx context.Context, polling *atomic.Bool) error {
	r.untilDone(ctx, "prepare the Temporal namespace", r.ensureSearchAttributes)
	if ctx.Err() != nil {
		return nil
	}
	fatal := make(chan error, len(activitySlots))
	var stopping sync.WaitGroup
	defer stopping.Wait()
	for queue, slots := range activitySlots {
		var started temporalworker.Worker
		done := r.untilDone(ctx, "start polling Temporal", func(context.Context) error {
			started = r.newWorker(queue, slots, fatal)
			return started.Start()
		})
		if !done {
			return nil
		}
		defer stopping.Go(started.Stop)
	}
	polling.Store(true)
	r.untilDone(ctx, "set up the Temporal Schedules", r.ensureSchedules)

	select {
	case <-ctx.Done():
		return nil
	case err := <-fatal:
		return err
	}
}

func (r *registry) newWorker(queue string, slots int, fatal chan<- error) temporalworker.Worker {
	var interceptors []interceptor.WorkerInterceptor
	if tracing.Enabled() {
		interceptors = append(interceptors, &traces{})
	}
	w := temporalworker.New(r.temporal, queue, temporalworker.Options{
		MaxConcurrentActivityExecutionSize: slots,
		// A workflow task may hold a look. More of them would only wait here, while another worker is free.
		MaxConcurrentWorkflowTaskExecutionSize: slots,
		WorkerStopTimeout:                      r.env.Config.ShutdownTimeout,
		StickyScheduleToStartTimeout:           2 * time.Second,
		BuildID:                                buildID(), //nolint:staticcheck // Only a label: its successor is for versioned deployments.
		MaxHeartbeatThrottleInterval:           progress.HeartbeatInterval,
		Interceptors:                           interceptors,
		OnFatalError:                           func(err error) { fatal <- err },
	})
	for _, register := range r.registrations {
		register(w)
	}
	return w
}

// buildID tells this worker's tasks from those of earlier releases, which workflows replay as they went.
func buildID() string {
	if build, ok := debug.ReadBuildInfo(); ok {
		return workflows.BuildPrefix + build.Main.Version
	}
	return workflows.BuildPrefix
}

// untilDone repeats step until it succeeds, and returns false if ctx ends first.
func (r *registry) untilDone(ctx context.Context, what string, step func(context.Context) error) bool {
	for attempt := 0; ; attempt++ {
		err := step(ctx)
		if err == nil || ctx.Err() != nil {
			return err == nil
		}
		if attempt%30 == 0 {
			r.env.Log.Warn("cannot "+what+" yet; still trying", "error", err)
		}
		select {
		case <-ctx.Done():
			return false
		case <-time.After(connectRetryInterval):
		}
	}
}
