package api

import (
	"context"

	"galaxy/api/internal/rest"
	"galaxy/internal/game/outage"
)

// openInMaintenance lists the players' operations, besides every GET, that maintenance does not stop at the door.
var openInMaintenance = map[string]bool{
	// These store nothing.
	"user.games.preview": true, "user.battle.simulate": true, "user.replay.file": true,
	"lobby.schedule.preview": true, "lobby.invite.preview": true,
	// These are part of reading.
	"diplomail.read": true, "user.journal.mark_seen": true, "user.notifications.mark_seen": true,
	// A stolen device cannot wait.
	"user.sessions.revoke": true, "user.sessions.revoke_all": true,
	// An order finds out in the query that it makes anyway.
	"user.games.order": true, "user.games.command": true,
}

func (s *server) maintenanceRoutes() {
	s.user.AdmitWrite = func(ctx context.Context, operation string) error {
		if openInMaintenance[operation] {
			return nil
		}
		return outage.RefuseInMaintenance(ctx, s.env.DB.Queries)
	}
	outages := outage.New(s.env)
	rest.Handle(s.user, rest.Route{ID: "user.maintenance.get", At: "GET /maintenance", Summary: "See whether the server is closed for maintenance"}, rest.NoInput(outages.Maintenance))
	rest.Handle(s.admin, rest.Route{ID: "admin.maintenance.get", At: "GET /maintenance", Summary: "See whether the server is closed for maintenance"}, rest.NoInput(outages.Maintenance))
	rest.Handle(s.admin, rest.Route{ID: "admin.maintenance.set", At: "POST /maintenance", Summary: "Stop all turns and players' changes, or let them go on"}, outages.SetMaintenance)
}
