package workflows_test

import (
	"go.temporal.io/sdk/interceptor"
	"go.temporal.io/sdk/temporal"
	"go.temporal.io/sdk/workflow"

	"galaxy/internal/platform/wake"
)

// watcher notes what a simulated game's workflow would show an operator.
type watcher struct {
	interceptor.WorkerInterceptorBase
	game *simulatedGame
}

func (w *watcher) InterceptWorkflow(_ workflow.Context, next interceptor.WorkflowInboundInterceptor) interceptor.WorkflowInboundInterceptor {
	return &watchedRun{WorkflowInboundInterceptorBase: interceptor.WorkflowInboundInterceptorBase{Next: next}, game: w.game}
}

type watchedRun struct {
	interceptor.WorkflowInboundInterceptorBase
	game *simulatedGame
}

func (r *watchedRun) Init(next interceptor.WorkflowOutboundInterceptor) error {
	return r.Next.Init(&watchedCalls{WorkflowOutboundInterceptorBase: interceptor.WorkflowOutboundInterceptorBase{Next: next}, game: r.game})
}

type watchedCalls struct {
	interceptor.WorkflowOutboundInterceptorBase
	game *simulatedGame
}

func (c *watchedCalls) ExecuteActivity(ctx workflow.Context, name string, args ...any) workflow.Future {
	c.game.timeline = append(c.game.timeline, workflow.GetActivityOptions(ctx).Summary)
	return c.Next.ExecuteActivity(ctx, name, args...)
}

func (c *watchedCalls) ExecuteLocalActivity(ctx workflow.Context, name string, args ...any) workflow.Future {
	c.game.timeline = append(c.game.timeline, workflow.GetLocalActivityOptions(ctx).Summary)
	return c.Next.ExecuteLocalActivity(ctx, name, args...)
}

func (c *watchedCalls) UpsertTypedSearchAttributes(ctx workflow.Context, updates ...temporal.SearchAttributeUpdate) error {
	state, _ := temporal.NewSearchAttributes(updates...).GetKeyword(temporal.NewSearchAttributeKeyKeyword(wake.StateAttribute))
	c.game.listed = append(c.game.listed, state)
	return c.Next.UpsertTypedSearchAttributes(ctx, updates...)
}
