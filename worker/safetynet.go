package worker

import (
	"context"
	"errors"
	"fmt"

	"go.temporal.io/api/workflowservice/v1"

	"galaxy/db"
	"galaxy/internal/platform/outbox"
	"galaxy/internal/platform/progress"
	"galaxy/internal/platform/wake"
)

// wakeForgottenWork is what lets the game database alone restart everything: whatever it shows as
// unfinished gets a workflow, even if Temporal has lost it or an operator has terminated it.
func (r *registry) wakeForgottenWork(ctx context.Context) (int, error) {
	progress.Step(ctx, "reading what is unfinished")
	var pending []wake.Pending
	failures := []error{r.reportUnknownWork(ctx), r.triggerOverdueSweeps(ctx)}
	for _, find := range r.finders {
		found, err := find(ctx)
		pending, failures = append(pending, found...), append(failures, err)
	}
	if len(pending) == 0 {
		return 0, errors.Join(failures...)
	}
	progress.Step(ctx, "listing the running workflows")
	running, err := r.runningWorkflows(ctx)
	if err != nil {
		return 0, err
	}
	var forgotten []wake.Target
	for _, work := range pending {
		if !running[work.WorkflowID()] {
			forgotten = append(forgotten, work.Because(wake.NoWorkflow))
		} else if work.Overdue {
			forgotten = append(forgotten, work.Because(wake.Overdue))
		}
	}
	if len(forgotten) > 0 {
		err = r.env.DB.InTx(ctx, func(tx *db.Tx) error { return outbox.RequestAll(ctx, tx, forgotten) })
	}
	return len(forgotten), errors.Join(append(failures, err)...)
}

// reportUnknownWork names the outbox rows that no dispatcher of this release will take.
func (r *registry) reportUnknownWork(ctx context.Context) error {
	var known []string
	for _, kind := range wake.Kinds() {
		known = append(known, string(kind))
	}
	unknown, err := r.env.DB.ListOtherOutboxKinds(ctx, known)
	if len(unknown) > 0 {
		r.env.Log.WarnContext(ctx, "the outbox holds work that needs a newer worker", "kinds", unknown)
	}
	return err
}

// runningWorkflows may lag a moment behind, which costs at most a needless wake-up.
func (r *registry) runningWorkflows(ctx context.Context) (map[string]bool, error) {
	running := map[string]bool{}
	request := &workflowservice.ListWorkflowExecutionsRequest{Query: "ExecutionStatus = 'Running'", PageSize: 1000}
	for {
		page, err := r.temporal.ListWorkflow(ctx, request)
		if err != nil {
			return nil, fmt.Errorf("list running workflows: %w", err)
		}
		for _, execution := range page.GetExecutions() {
			running[execution.GetExecution().GetWorkflowId()] = true
		}
		request.NextPageToken = page.GetNextPageToken()
		if len(request.NextPageToken) == 0 {
			return running, nil
		}
	}
}
