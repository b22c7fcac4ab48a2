package api

import (
	"net/http"
	"strings"

	"galaxy/api/internal/rest"
	"galaxy/internal/game/lobby"
	"galaxy/internal/game/racename"
	"galaxy/internal/game/record"
	"galaxy/internal/game/state"
	"galaxy/internal/identity/budget"
)

var actionSummaries = map[state.Action]string{
	state.OpenEnrollment: "Open a draft to players",
	state.DeclareReady:   "Declare a game ready, once it has min_players",
	state.Start:          "Queue a game's start",
	state.RetryStart:     "Make a game whose start failed ready again",
	state.Pause:          "Pause a game",
	state.Resume:         "Resume a game",
	state.Cancel:         "Cancel a game",
}

func (s *server) lobbyRoutes() {
	games := lobby.New(s.env)
	s.gameRoutes(games)
	s.participationRoutes(games)
	s.adminGameRoutes(games)
	rest.Handle(s.user, rest.Route{ID: "user.record.get", At: "GET /account/record", Summary: "Read my record from listed and public games"}, rest.NoInput(record.New(s.env).Mine))
	for _, action := range lobby.Actions {
		name, path, summary := string(action), "/games/{game_id}/"+strings.ReplaceAll(string(action), "_", "-"), actionSummaries[action]
		rest.Handle(s.user, rest.Route{ID: "lobby.game." + name, At: "POST /lobby" + path, Summary: summary}, games.Act(action))
		rest.Handle(s.admin, rest.Route{ID: "admin.games." + name, At: "POST " + path, Summary: summary}, games.Act(action))
	}

	rest.Handle(s.user, rest.Route{ID: "user.storage.get", At: "GET /account/storage", Summary: "See what counts against my max_stored_megabytes"}, rest.NoInput(budget.New(s.env).Mine))

	names := racename.New(s.env)
	rest.Handle(s.user, rest.Route{ID: "lobby.race_name.list", At: "GET /lobby/my/race-names", Summary: "List my race names"}, rest.NoInput(names.Mine))
	rest.Handle(s.user, rest.Route{ID: "lobby.race_name.register", At: "POST /lobby/race-names/register", Summary: "Register a name that I earned"}, names.Register)
}

func (s *server) gameRoutes(games *lobby.Service) {
	rest.Handle(s.user, rest.Route{ID: "lobby.game.create", At: "POST /lobby/games", Summary: "Create a private or a listed game", Status: http.StatusCreated}, games.Create)
	rest.Handle(s.user, rest.Route{ID: "lobby.game.get", At: "GET /lobby/games/{game_id}", Summary: "Read a game"}, games.Get)
	rest.Handle(s.user, rest.Route{ID: "lobby.game.update", At: "PATCH /lobby/games/{game_id}", Summary: "Change my game's settings"}, games.Update)
	rest.Handle(s.user, rest.Route{ID: "lobby.game.hand_over", At: "POST /lobby/games/{game_id}/hand-over", Summary: "Hand my game to a member"}, games.HandOver)
	rest.Handle(s.user, rest.Route{ID: "lobby.game.erase", At: "DELETE /lobby/games/{game_id}", Summary: "Erase my ended game, in which nobody else played"}, rest.NoAnswer(games.Erase))
	rest.Handle(s.user, rest.Route{ID: "lobby.games.public", At: "GET /lobby/games", Summary: "List public games"}, games.PublicGames)
	rest.Handle(s.user, rest.Route{ID: "lobby.my.games", At: "GET /lobby/my/games", Summary: "List the games that I own or play in"}, games.MyGames)
	rest.Handle(s.user, rest.Route{ID: "lobby.schedule.preview", At: "POST /lobby/schedule-preview", Summary: "List a schedule's next five deadlines"}, games.PreviewSchedule)
}

// Invite codes travel in bodies, never in a path, so that no log holds one.
func (s *server) participationRoutes(games *lobby.Service) {
	rest.Handle(s.user, rest.Route{ID: "lobby.games.open", At: "GET /lobby/open-games", Summary: "List the games that I could join now"}, games.OpenGames)
	rest.Handle(s.user, rest.Route{ID: "lobby.game.join", At: "POST /lobby/games/{game_id}/join", Summary: "Join a listed game, or take a vacant seat", Status: http.StatusCreated}, games.Join)

	rest.Handle(s.user, rest.Route{ID: "lobby.application.submit", At: "POST /lobby/games/{game_id}/applications", Summary: "Apply to a public game", Status: http.StatusCreated}, games.Apply)
	rest.Handle(s.user, rest.Route{ID: "lobby.application.withdraw", At: "POST /lobby/applications/{application_id}/withdraw", Summary: "Withdraw my application"}, games.Withdraw)
	rest.Handle(s.user, rest.Route{ID: "lobby.my.applications", At: "GET /lobby/my/applications", Summary: "List my applications"}, games.MyApplications)

	rest.Handle(s.user, rest.Route{ID: "lobby.invite.create", At: "POST /lobby/games/{game_id}/invites", Summary: "Invite someone to my game", Status: http.StatusCreated}, games.Issue)
	rest.Handle(s.user, rest.Route{ID: "lobby.invite.list", At: "GET /lobby/games/{game_id}/invites", Summary: "List my game's invites"}, games.Invites)
	rest.Handle(s.user, rest.Route{ID: "lobby.invite.preview", At: "POST /lobby/invites/preview", Summary: "Read an invite without using it"}, games.PreviewInvite)
	rest.Handle(s.user, rest.Route{ID: "lobby.invite.redeem", At: "POST /lobby/invites/redeem", Summary: "Join a game by invite", Status: http.StatusCreated}, games.Redeem)
	rest.Handle(s.user, rest.Route{ID: "lobby.invite.decline", At: "POST /lobby/invites/{invite_id}/decline", Summary: "Decline an invite to me"}, games.Decline)
	rest.Handle(s.user, rest.Route{ID: "lobby.invite.revoke", At: "POST /lobby/invites/{invite_id}/revoke", Summary: "Revoke an invite that I issued"}, games.Revoke)
	rest.Handle(s.user, rest.Route{ID: "lobby.my.invites", At: "GET /lobby/my/invites", Summary: "List the invites to me"}, games.MyInvites)

	rest.Handle(s.user, rest.Route{ID: "lobby.membership.list", At: "GET /lobby/games/{game_id}/members", Summary: "List a game's members, readiness and standings"}, games.Roster)
	rest.Handle(s.user, rest.Route{ID: "lobby.membership.remove", At: "POST /lobby/games/{game_id}/members/{user_id}/remove", Summary: "Remove a member from my game"}, games.Remove)
	rest.Handle(s.user, rest.Route{ID: "lobby.membership.block", At: "POST /lobby/games/{game_id}/members/{user_id}/block", Summary: "Remove a member from my game for good"}, games.Block)
	rest.Handle(s.user, rest.Route{ID: "lobby.membership.leave", At: "POST /lobby/games/{game_id}/leave", Summary: "Leave a game"}, games.Leave)
}

func (s *server) adminGameRoutes(games *lobby.Service) {
	rest.Handle(s.admin, rest.Route{ID: "admin.games.create", At: "POST /games", Summary: "Create a public game", Status: http.StatusCreated}, games.CreatePublic)
	rest.Handle(s.admin, rest.Route{ID: "admin.games.list", At: "GET /games", Summary: "List games"}, games.AllGames)
	rest.Handle(s.admin, rest.Route{ID: "admin.games.get", At: "GET /games/{game_id}", Summary: "Read any game"}, games.Get)
	rest.Handle(s.admin, rest.Route{ID: "admin.games.update", At: "PATCH /games/{game_id}", Summary: "Change a public game's settings"}, games.Update)
	rest.Handle(s.admin, rest.Route{ID: "admin.games.hand_over", At: "POST /games/{game_id}/hand-over", Summary: "Hand a private game to a member"}, games.HandOver)
	rest.Handle(s.admin, rest.Route{ID: "admin.games.erase", At: "DELETE /games/{game_id}", Summary: "Erase a game that has ended"}, rest.NoAnswer(games.Erase))
	rest.Handle(s.admin, rest.Route{ID: "admin.games.members", At: "GET /games/{game_id}/members", Summary: "List a game's members and standings"}, games.Roster)
	rest.Handle(s.admin, rest.Route{ID: "admin.games.remove_member", At: "POST /games/{game_id}/members/{user_id}/remove", Summary: "Remove a member from a public game"}, games.Remove)
	rest.Handle(s.admin, rest.Route{ID: "admin.games.ban_member", At: "POST /games/{game_id}/ban-member", Summary: "Ban a user from any game"}, games.Ban)
	rest.Handle(s.admin, rest.Route{ID: "admin.series.create", At: "POST /series", Summary: "Keep one listed game with these settings open", Status: http.StatusCreated}, games.BeginSeries)
	rest.Handle(s.admin, rest.Route{ID: "admin.series.list", At: "GET /series", Summary: "List the series that have not ended"}, rest.NoInput(games.AllSeries))
	rest.Handle(s.admin, rest.Route{ID: "admin.series.end", At: "DELETE /series/{series_id}", Summary: "End a series; its games play on"}, games.EndSeries)
	rest.Handle(s.admin, rest.Route{ID: "admin.applications.list", At: "GET /games/{game_id}/applications", Summary: "List a game's applications"}, games.Applications)
	rest.Handle(s.admin, rest.Route{ID: "admin.applications.all", At: "GET /applications", Summary: "List the applications to all games"}, games.AllApplications)
	rest.Handle(s.admin, rest.Route{ID: "admin.applications.approve", At: "POST /applications/{application_id}/approve", Summary: "Approve an application"}, games.Approve)
	rest.Handle(s.admin, rest.Route{ID: "admin.applications.reject", At: "POST /applications/{application_id}/reject", Summary: "Reject an application"}, games.Reject)
}
