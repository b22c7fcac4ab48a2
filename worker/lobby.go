package worker

import (
	"galaxy/activities"
	"galaxy/internal/game/lobby"
	"galaxy/internal/game/racename"
	"galaxy/internal/platform/wake"
	"galaxy/workflows"
)

func (r *registry) lobby() error {
	games := lobby.New(r.env)
	r.addWorkflow(wake.ListingWorkflow, workflows.Listing)
	r.addWorkflow(wake.SeriesWorkflow, workflows.Series)
	r.addActivities(&activities.Listings{Lobby: games})
	r.addFinder(games.PendingListings)
	r.addFinder(games.PendingSeries)
	every := r.env.Config.Lobby.SweepInterval
	r.addSweep(sweep{
		name: "race-name-expiry", summary: "Release pending race names that were not registered in time",
		every: every, run: racename.New(r.env).ReleaseExpired,
	})
	r.addSweep(sweep{
		name: "invite-expiry", summary: "Close invites that have run out",
		every: every, run: games.ExpireInvites,
	})
	return nil
}
