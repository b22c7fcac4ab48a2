package worker

import (
	"context"
	"crypto/rand"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/api/enums/v1"
	"go.temporal.io/api/serviceerror"
	"go.temporal.io/sdk/client"

	"galaxy/integration/harness"
	"galaxy/internal/platform/platformtest"
)

// A century's interval never comes due by itself.
const century = 100 * 365 * 24 * time.Hour

func (f fixture) ensure(s sweep) {
	f.t.Helper()
	require.NoError(f.t, (&registry{env: f.Env, temporal: f.temporal, sweeps: []sweep{s}}).ensureSchedules(f.t.Context()))
}

func (f fixture) awaitSchedule(s sweep, what string, reached func(*client.ScheduleDescription) bool) (stored *client.ScheduleDescription) {
	f.t.Helper()
	harness.Eventually(f.t, what, func() bool {
		var err error
		stored, err = f.temporal.ScheduleClient().GetHandle(f.t.Context(), s.name).Describe(f.t.Context())
		require.NoError(f.t, err)
		return reached(stored)
	})
	return stored
}

func hasSummary(summary string) func(*client.ScheduleDescription) bool {
	return func(stored *client.ScheduleDescription) bool {
		return stored.Schedule.Action.(*client.ScheduleWorkflowAction).StaticSummary == summary
	}
}

func TestAScheduleFollowsEachPartOfItsDefinition(t *testing.T) {
	f := newFixture(t)
	s := sweep{name: rand.Text(), summary: "Tidy up", every: century}
	_, err := f.temporal.ScheduleClient().Create(t.Context(), client.ScheduleOptions{
		ID: s.name, Spec: *s.schedule().Spec, Note: "Of an older release", Overlap: enums.SCHEDULE_OVERLAP_POLICY_ALLOW_ALL,
		Action: &client.ScheduleWorkflowAction{ID: "old", Workflow: "OldSweep", TaskQueue: "old"},
	})
	require.NoError(t, err)

	f.ensure(s)
	stored := f.awaitSchedule(s, "the new action", hasSummary("Tidy up")).Schedule
	action := stored.Action.(*client.ScheduleWorkflowAction)
	assert.Equal(t, []any{"sweep/" + s.name, "Sweep", "galaxy"}, []any{action.ID, action.Workflow, action.TaskQueue})
	assert.Equal(t, enums.SCHEDULE_OVERLAP_POLICY_SKIP, stored.Policy.Overlap)
	assert.Equal(t, "Tidy up", stored.State.Note)

	s.every = 2 * century
	f.ensure(s)
	f.awaitSchedule(s, "the new interval", func(stored *client.ScheduleDescription) bool {
		return stored.Schedule.Spec.Intervals[0].Every == s.every && stored.Schedule.Policy.CatchupWindow == s.every
	})
}

func TestASweepRunsAtAWorkersStartUnlessAnOperatorPausedIt(t *testing.T) {
	f := newFixture(t)
	s := sweep{name: rand.Text(), summary: "Tidy up", every: century, atStart: true}
	for starts := 1; starts <= 2; starts++ {
		f.ensure(s)
		stored := f.awaitSchedule(s, "a round", func(stored *client.ScheduleDescription) bool { return stored.Info.NumActions == starts })
		round := stored.Info.RecentActions[starts-1].StartWorkflowResult
		require.NoError(t, f.temporal.TerminateWorkflow(t.Context(), round.WorkflowID, "", "no worker would end it"))
	}

	handle := f.temporal.ScheduleClient().GetHandle(t.Context(), s.name)
	require.NoError(t, handle.Pause(t.Context(), client.SchedulePauseOptions{Note: "Until Monday"}))
	for _, s.summary = range []string{"Tidy up well", "Tidy up better"} {
		f.ensure(s)
		stored := f.awaitSchedule(s, "the new summary", hasSummary(s.summary))
		assert.Equal(t, client.ScheduleState{Paused: true, Note: "Until Monday"}, *stored.Schedule.State)
		assert.Equal(t, 2, stored.Info.NumActions)
	}
}

func TestASweepWithNothingToDoLosesItsSchedule(t *testing.T) {
	f := newFixture(t)
	s := sweep{name: rand.Text(), summary: "Tidy up", every: century}
	f.ensure(s)
	s.unneeded = true
	for range 2 {
		f.ensure(s)
		_, err := f.temporal.ScheduleClient().GetHandle(t.Context(), s.name).Describe(t.Context())
		require.ErrorAs(t, err, new(*serviceerror.NotFound))
	}
}

func TestEnginesAreSweptOnlyWhereThereAreContainers(t *testing.T) {
	t.Parallel()
	for driver, unneeded := range map[string]bool{"embedded": true, "docker": false} {
		r := newRegistry(platformtest.New(t, platformtest.Settings{
			"BACKEND_ENGINE_DRIVER": driver, "BACKEND_DOCKER_HOSTS": "unix://" + t.TempDir() + "/docker.sock",
		}).Env, nil)
		require.NoError(t, r.play())
		at := slices.IndexFunc(r.sweeps, func(s sweep) bool { return s.name == "reconcile-engines" })
		require.NotEqual(t, -1, at)
		assert.Equal(t, unneeded, r.sweeps[at].unneeded, driver)
	}
}

func TestTheSafetyNetStartsAnOverdueRoundUnlessAnOperatorPausedIt(t *testing.T) {
	f := newFixture(t)
	overdue := false
	s := sweep{name: rand.Text(), summary: "Tidy up", every: century, overdue: func(context.Context) (bool, error) { return overdue, nil }}
	look := func(isOverdue bool) {
		overdue = isOverdue
		require.NoError(t, (&registry{env: f.Env, temporal: f.temporal, sweeps: []sweep{s}}).triggerOverdueSweeps(t.Context()))
	}
	look(true) // It has no Schedule yet.
	f.ensure(s)
	look(false)
	handle := f.temporal.ScheduleClient().GetHandle(t.Context(), s.name)
	require.NoError(t, handle.Pause(t.Context(), client.SchedulePauseOptions{}))
	f.awaitSchedule(s, "the pause", func(stored *client.ScheduleDescription) bool { return stored.Schedule.State.Paused })
	look(true)
	require.NoError(t, handle.Unpause(t.Context(), client.ScheduleUnpauseOptions{}))
	stored := f.awaitSchedule(s, "the pause to end", func(stored *client.ScheduleDescription) bool { return !stored.Schedule.State.Paused })
	require.Zero(t, stored.Info.NumActions)
	look(true)
	f.awaitSchedule(s, "a round", func(stored *client.ScheduleDescription) bool { return stored.Info.NumActions == 1 })
}
