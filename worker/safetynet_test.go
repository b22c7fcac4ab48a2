package worker

import (
	"bytes"
	"context"
	"errors"
	"log/slog"
	"testing"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/sdk/client"

	"galaxy/db/dbtest"
	"galaxy/integration/harness"
	"galaxy/internal/platform/wake"
)

func TestTheSafetyNetWakesOnlyWhatIsOverdueOrHasNoWorkflow(t *testing.T) {
	f := newFixture(t)
	game := func() wake.Target { return wake.Game.For(uuid.New()) }
	healthy, late, terminated, lost := game(), game(), game(), game()
	for _, started := range []wake.Target{healthy, late, terminated} {
		_, err := f.temporal.ExecuteWorkflow(t.Context(), client.StartWorkflowOptions{ID: started.WorkflowID(), TaskQueue: wake.GameQueue}, wake.GameWorkflow)
		require.NoError(t, err)
	}
	require.NoError(t, f.temporal.TerminateWorkflow(t.Context(), terminated.WorkflowID(), "", "by an operator"))
	r := newRegistry(f.Env, f.temporal)
	harness.Eventually(t, "Temporal's list to catch up", func() bool {
		running, err := r.runningWorkflows(t.Context())
		require.NoError(t, err)
		return running[healthy.WorkflowID()] && running[late.WorkflowID()] && !running[terminated.WorkflowID()]
	})

	broken := errors.New("one subject cannot be read")
	r.addFinder(func(context.Context) ([]wake.Pending, error) { return nil, broken })
	r.addFinder(func(context.Context) ([]wake.Pending, error) {
		return []wake.Pending{{Target: healthy}, {Target: late, Overdue: true}, {Target: lost}}, nil
	})
	woken, err := r.wakeForgottenWork(t.Context())
	require.ErrorIs(t, err, broken)
	assert.Equal(t, 2, woken)
	assert.Equal(t, []string{late.ID.String() + " overdue", lost.ID.String() + " no-workflow"},
		dbtest.Column[string](t, f.Database, "DELETE FROM outbox RETURNING subject_id || ' ' || cause"))

	r.finders = []finder{func(context.Context) ([]wake.Pending, error) { return []wake.Pending{{Target: terminated}}, nil }}
	harness.Eventually(t, "the terminated game to be woken", func() bool {
		woken, err := r.wakeForgottenWork(t.Context())
		require.NoError(t, err)
		return woken == 1
	})
	f.dispatch(f.temporal)
	f.awaitRows(0)
	assert.Equal(t, []string{"no-workflow"}, f.signals(terminated), "in a new run")
}

func TestTheSafetyNetNamesWorkThatNeedsANewerWorker(t *testing.T) {
	f := newFixture(t)
	f.request(wake.Game.For(uuid.New()), wake.Kind("tournament").For(uuid.New()))
	var log bytes.Buffer
	f.Env.Log = slog.New(slog.NewTextHandler(&log, nil))
	_, err := newRegistry(f.Env, f.temporal).wakeForgottenWork(t.Context())
	require.NoError(t, err)
	assert.Contains(t, log.String(), `needs a newer worker" kinds=[tournament]`)
}
