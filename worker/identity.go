package worker

import (
	"context"
	"time"

	"galaxy/activities"
	"galaxy/internal/identity/auth"
	"galaxy/internal/platform/wake"
	"galaxy/internal/upkeep/moderation"
	"galaxy/internal/upkeep/removal"
	"galaxy/workflows"
)

func (r *registry) identity() error {
	removals := removal.New(r.env)
	r.addWorkflow(wake.RemoveUserWorkflow, workflows.RemoveUser)
	r.addActivities(&activities.Removal{Removals: removals})
	r.addFinder(removals.Unfinished)
	r.addSweep(sweep{
		name: "expire-challenges", summary: "Delete expired login challenges and sign-on nonces", every: 15 * time.Minute,
		run: func(ctx context.Context) (int, error) { return auth.Expire(ctx, r.env) },
	})
	r.addSweep(sweep{name: "prune-reports", summary: "Delete players' old reports", every: time.Hour, run: moderation.New(r.env).Prune})
	return nil
}
