package api

import (
	"galaxy/api/internal/rest"
	"galaxy/internal/upkeep/moderation"
)

func (s *server) moderationRoutes() {
	moderator := moderation.New(s.env)
	rest.Handle(s.user, rest.Route{ID: "user.mutes.list", At: "GET /mutes", Summary: "List the players whom I have muted"}, rest.NoInput(moderator.Mutes))
	rest.Handle(s.user, rest.Route{ID: "user.mutes.add", At: "POST /mutes", Summary: "Hide a player's letters and invites from me"}, rest.NoAnswer(moderator.Mute))
	rest.Handle(s.user, rest.Route{ID: "user.mutes.remove", At: "DELETE /mutes/{user_id}", Summary: "Unmute a player"}, rest.NoAnswer(moderator.Unmute))
	rest.Handle(s.user, rest.Route{ID: "user.abuse.report", At: "POST /abuse-reports", Summary: "Report a letter, an invite or a name to the admins"}, moderator.Report)

	rest.Handle(s.admin, rest.Route{ID: "admin.reports.list", At: "GET /reports", Summary: "List what players have reported"}, moderator.Reports)
	rest.Handle(s.admin, rest.Route{ID: "admin.reports.close", At: "POST /reports/{report_id}/close", Summary: "Close a report"}, moderator.Close)
}
