package workflows

import (
	"fmt"
	"time"

	"go.temporal.io/sdk/converter"
	"go.temporal.io/sdk/temporal"
	"go.temporal.io/sdk/workflow"

	"galaxy/internal/platform/progress"
	"galaxy/internal/platform/wake"
)

var runSweep = declareStep[int]("RunSweep")

// Sweep runs one round of a periodic job, and returns how many things it dealt with.
// A Temporal Schedule starts it, and the next round makes up for one that fails.
func Sweep(ctx workflow.Context, name string) (int, error) {
	timeout := 10 * time.Minute
	if name == wake.BackupSweep {
		timeout = 12 * time.Hour
	}
	ctx = workflow.WithActivityOptions(ctx, workflow.ActivityOptions{
		Summary:             purposeOf(ctx, name),
		StartToCloseTimeout: timeout,
		HeartbeatTimeout:    progress.HeartbeatTimeout,
		RetryPolicy:         &temporal.RetryPolicy{MaximumAttempts: 3},
	})
	count, err := runSweep.run(ctx, name)
	if err == nil {
		workflow.SetCurrentDetails(ctx, fmt.Sprintf("Things dealt with: %d.", count))
	}
	return count, err
}

// purposeOf returns what the Schedule says that the sweep is for, or else its name.
func purposeOf(ctx workflow.Context, name string) string {
	purpose := name
	_ = converter.GetDefaultDataConverter().FromPayload(workflow.GetInfo(ctx).Memo.GetFields()[wake.PurposeMemo], &purpose) //workflowcheck:ignore
	return purpose
}
