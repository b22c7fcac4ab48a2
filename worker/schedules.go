package worker

import (
	"context"
	"errors"
	"fmt"
	"time"

	"go.temporal.io/api/enums/v1"
	"go.temporal.io/api/serviceerror"
	"go.temporal.io/sdk/client"
	"go.temporal.io/sdk/temporal"

	"galaxy/internal/platform/wake"
)

// ensureSchedules goes on after a failure, so that one Schedule cannot keep the others from running.
func (r *registry) ensureSchedules(ctx context.Context) error {
	var failures []error
	for _, s := range r.sweeps {
		ensure := r.ensureSchedule
		if s.unneeded {
			ensure = r.deleteSchedule
		}
		if err := ensure(ctx, s); err != nil {
			failures = append(failures, fmt.Errorf("schedule %s: %w", s.name, err))
		}
	}
	return errors.Join(failures...)
}

func (s sweep) schedule() client.Schedule {
	return client.Schedule{
		Spec: &client.ScheduleSpec{Intervals: []client.ScheduleIntervalSpec{{Every: max(s.every, time.Second)}}},
		Action: &client.ScheduleWorkflowAction{
			ID: "sweep/" + s.name, Workflow: sweepWorkflow, Args: []any{s.name}, TaskQueue: wake.GameQueue,
			StaticSummary: s.summary, Memo: map[string]any{wake.PurposeMemo: s.summary},
		},
		// One round does the work of all that were missed.
		Policy: &client.SchedulePolicies{Overlap: enums.SCHEDULE_OVERLAP_POLICY_SKIP, CatchupWindow: max(s.every, 10*time.Second)},
		State:  &client.ScheduleState{Note: s.summary},
	}
}

// ensureSchedule creates a sweep's Schedule, or writes the whole definition over the stored one.
// Only an operator's pause is kept, with its note.
func (r *registry) ensureSchedule(ctx context.Context, s sweep) error {
	wanted, schedules := s.schedule(), r.temporal.ScheduleClient()
	_, err := schedules.Create(ctx, client.ScheduleOptions{
		ID: s.name, Spec: *wanted.Spec, Action: wanted.Action, Note: wanted.State.Note, TriggerImmediately: s.atStart,
		Overlap: wanted.Policy.Overlap, CatchupWindow: wanted.Policy.CatchupWindow,
	})
	if !errors.Is(err, temporal.ErrScheduleAlreadyRunning) {
		return err
	}

	handle := schedules.GetHandle(ctx, s.name)
	err = handle.Update(ctx, client.ScheduleUpdateOptions{DoUpdate: func(in client.ScheduleUpdateInput) (*client.ScheduleUpdate, error) {
		if stored := in.Description.Schedule.State; stored.Paused {
			wanted.State = &client.ScheduleState{Paused: true, Note: stored.Note}
		}
		return &client.ScheduleUpdate{Schedule: &wanted}, nil
	}})
	if err != nil || !s.atStart || wanted.State.Paused {
		return err
	}
	return handle.Trigger(ctx, client.ScheduleTriggerOptions{Overlap: enums.SCHEDULE_OVERLAP_POLICY_BUFFER_ONE})
}

func (r *registry) deleteSchedule(ctx context.Context, s sweep) error {
	err := r.temporal.ScheduleClient().GetHandle(ctx, s.name).Delete(ctx)
	if _, gone := errors.AsType[*serviceerror.NotFound](err); gone {
		return nil
	}
	return err
}

// triggerOverdueSweeps makes up for a round that failed or was missed, unless an operator has paused its Schedule.
func (r *registry) triggerOverdueSweeps(ctx context.Context) error {
	var failures []error
	for _, s := range r.sweeps {
		if s.overdue != nil && !s.unneeded {
			failures = append(failures, r.triggerIfOverdue(ctx, s))
		}
	}
	return errors.Join(failures...)
}

func (r *registry) triggerIfOverdue(ctx context.Context, s sweep) error {
	if overdue, err := s.overdue(ctx); err != nil || !overdue {
		return err
	}
	handle := r.temporal.ScheduleClient().GetHandle(ctx, s.name)
	stored, err := handle.Describe(ctx)
	if _, notYetMade := errors.AsType[*serviceerror.NotFound](err); notYetMade {
		return nil
	}
	if err != nil || stored.Schedule.State.Paused {
		return err
	}
	return handle.Trigger(ctx, client.ScheduleTriggerOptions{Overlap: enums.SCHEDULE_OVERLAP_POLICY_SKIP})
}
