package worker

import (
	"context"
	"strconv"
	"time"

	commonpb "go.temporal.io/api/common/v1"
	"go.temporal.io/sdk/activity"
	"go.temporal.io/sdk/converter"
	"go.temporal.io/sdk/interceptor"
	"go.temporal.io/sdk/workflow"

	"galaxy/internal/platform/tracing"
	"galaxy/internal/platform/wake"
)

// traceHeader is the Temporal header that carries a trace to an activity, or to a workflow's next run.
const traceHeader = "traceparent"

// traces carries a trace from a signal to the activities that answer it. The SDK's own interceptor
// would hang them under the workflow's start, which for a game is one trace of many months.
// It issues no command, so histories replay alike with and without it.
type traces struct {
	interceptor.WorkerInterceptorBase
}

func (*traces) InterceptWorkflow(_ workflow.Context, next interceptor.WorkflowInboundInterceptor) interceptor.WorkflowInboundInterceptor {
	return &tracedWorkflow{WorkflowInboundInterceptorBase: interceptor.WorkflowInboundInterceptorBase{Next: next}}
}

func (*traces) InterceptActivity(_ context.Context, next interceptor.ActivityInboundInterceptor) interceptor.ActivityInboundInterceptor {
	return &tracedActivity{interceptor.ActivityInboundInterceptorBase{Next: next}}
}

type tracedWorkflow struct {
	interceptor.WorkflowInboundInterceptorBase
	// parent is the trace of the latest signal. What follows a timer begins a trace of its own.
	parent string
}

func (w *tracedWorkflow) Init(next interceptor.WorkflowOutboundInterceptor) error {
	return w.Next.Init(&tracedCalls{interceptor.WorkflowOutboundInterceptorBase{Next: next}, w})
}

func (w *tracedWorkflow) ExecuteWorkflow(ctx workflow.Context, in *interceptor.ExecuteWorkflowInput) (any, error) {
	if w.parent == "" {
		w.parent = readTrace(interceptor.WorkflowHeader(ctx))
	}
	return w.Next.ExecuteWorkflow(ctx, in)
}

func (w *tracedWorkflow) HandleSignal(ctx workflow.Context, in *interceptor.HandleSignalInput) error {
	var origin wake.Origin
	_ = converter.GetDefaultDataConverter().FromPayloads(in.Arg, &origin) // An operator's signal may hold anything.
	w.parent = origin.Trace
	return w.Next.HandleSignal(ctx, in)
}

type tracedCalls struct {
	interceptor.WorkflowOutboundInterceptorBase
	of *tracedWorkflow
}

func (c *tracedCalls) ExecuteActivity(ctx workflow.Context, name string, args ...any) workflow.Future {
	c.passOn(ctx)
	return c.Next.ExecuteActivity(ctx, name, args...)
}

func (c *tracedCalls) ExecuteLocalActivity(ctx workflow.Context, name string, args ...any) workflow.Future {
	c.passOn(ctx)
	return c.Next.ExecuteLocalActivity(ctx, name, args...)
}

// passOn makes the span of the workflow task that asks for an activity.
func (c *tracedCalls) passOn(ctx workflow.Context) {
	if info := workflow.GetInfo(ctx); !workflow.IsReplaying(ctx) {
		traced, span := tracing.StartAt(tracing.Continue(context.Background(), c.of.parent), workflow.Now(ctx),
			"workflow", info.WorkflowType.Name, "temporal.workflow_id", info.WorkflowExecution.ID)
		writeTrace(interceptor.WorkflowHeader(ctx), tracing.Parent(traced))
		span.End(nil)
	}
}

func (c *tracedCalls) NewTimerWithOptions(ctx workflow.Context, after time.Duration, options workflow.TimerOptions) workflow.Future {
	c.of.parent = ""
	return c.Next.NewTimerWithOptions(ctx, after, options)
}

func (c *tracedCalls) NewContinueAsNewError(ctx workflow.Context, definition any, args ...any) error {
	writeTrace(interceptor.WorkflowHeader(ctx), c.of.parent)
	return c.Next.NewContinueAsNewError(ctx, definition, args...)
}

type tracedActivity struct {
	interceptor.ActivityInboundInterceptorBase
}

func (a *tracedActivity) ExecuteActivity(ctx context.Context, in *interceptor.ExecuteActivityInput) (any, error) {
	info := activity.GetInfo(ctx)
	ctx, span := tracing.Start(tracing.Continue(ctx, readTrace(interceptor.Header(ctx))), "activity", info.ActivityType.Name,
		"temporal.workflow_id", info.WorkflowExecution.ID, "temporal.attempt", strconv.Itoa(int(info.Attempt)))
	result, err := a.Next.ExecuteActivity(ctx, in)
	span.End(err)
	return result, err
}

func readTrace(header map[string]*commonpb.Payload) (parent string) {
	_ = converter.GetDefaultDataConverter().FromPayload(header[traceHeader], &parent)
	return parent
}

func writeTrace(header map[string]*commonpb.Payload, parent string) {
	if payload, err := converter.GetDefaultDataConverter().ToPayload(parent); err == nil && parent != "" {
		header[traceHeader] = payload
	}
}
