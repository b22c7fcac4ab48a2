package workflows

import (
	"reflect"
	"time"

	"go.temporal.io/sdk/temporal"
	"go.temporal.io/sdk/workflow"
)

// step calls an activity by its name, so that workflow code need not import what implements it.
type step[Result any] struct{ name string }

// noResult is the result of an activity that returns only an error.
type noResult struct{}

// declaredSteps holds each step's result type, for the test that holds them against package activities.
var declaredSteps = map[string]reflect.Type{}

func declareStep[Result any](name string) step[Result] {
	declaredSteps[name] = reflect.TypeFor[Result]()
	return step[Result]{name}
}

// run executes the activity with the options of ctx, and waits for it.
func (s step[Result]) run(ctx workflow.Context, args ...any) (Result, error) {
	var result Result
	err := workflow.ExecuteActivity(ctx, s.name, args...).Get(ctx, &result)
	return result, err
}

// tryLocally executes the activity once, in the worker that runs the workflow.
func (s step[Result]) tryLocally(ctx workflow.Context, summary string, timeout time.Duration, args ...any) (Result, error) {
	ctx = workflow.WithLocalActivityOptions(ctx, workflow.LocalActivityOptions{
		Summary: summary, ScheduleToCloseTimeout: timeout, RetryPolicy: &temporal.RetryPolicy{MaximumAttempts: 1},
	})
	var result Result
	err := workflow.ExecuteLocalActivity(ctx, s.name, args...).Get(ctx, &result)
	return result, err
}
