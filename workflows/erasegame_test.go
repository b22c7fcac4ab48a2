package workflows_test

import (
	"context"
	"errors"
	"testing"

	"github.com/google/uuid"
	"github.com/stretchr/testify/require"
	"go.temporal.io/sdk/activity"
	"go.temporal.io/sdk/testsuite"
	"go.temporal.io/sdk/workflow"

	"galaxy/internal/platform/progress"
	"galaxy/internal/platform/wake"
	"galaxy/workflows"
)

func TestAnErasureOutlastsFailuresAndKeepsItsHistoryShort(t *testing.T) {
	left := 103
	run := func() error {
		env := new(testsuite.WorkflowTestSuite).NewTestWorkflowEnvironment()
		env.RegisterActivityWithOptions(func(ctx context.Context, _ uuid.UUID) (progress.Erasure, error) {
			if left == 2 && activity.GetInfo(ctx).Attempt < 5 {
				return progress.Erasure{}, errors.New("the database is down")
			}
			if left--; left > 0 {
				return progress.Erasure{Rows: 2000, Next: "reports"}, nil
			}
			return progress.Erasure{}, nil
		}, activity.RegisterOptions{Name: "EraseRows"})
		env.ExecuteWorkflow(workflows.EraseGame, wake.Subject{ID: uuid.New()})
		return env.GetWorkflowError()
	}
	require.True(t, workflow.IsContinueAsNewError(run()))
	require.NoError(t, run())
	require.Zero(t, left)
}
