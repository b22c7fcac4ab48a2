package api

import (
	"net/http"

	"galaxy/api/internal/rest"
	"galaxy/internal/game/hosting/engines"
	"galaxy/internal/game/outage"
	"galaxy/internal/game/play"
	"galaxy/internal/game/steering"
	"galaxy/internal/game/vote"
)

// An order may arrive indented, and is measured once it is compact.
const maxOrderBody = 2 * play.MaxOrderSize

func (s *server) playRoutes() {
	games := play.New(s.env)
	rest.Handle(s.user, rest.Route{ID: "user.games.order", At: "PUT /games/{game_id}/orders", Summary: "Replace my order for the current turn", MaxBody: maxOrderBody}, games.Replace)
	rest.Handle(s.user, rest.Route{ID: "user.games.command", At: "POST /games/{game_id}/commands", Summary: "Add commands to my order", MaxBody: maxOrderBody}, games.Append)
	rest.Handle(s.user, rest.Route{ID: "user.games.preview", At: "POST /games/{game_id}/preview", Summary: "Try an order without saving it", MaxBody: maxOrderBody}, games.Preview)
	rest.Handle(s.user, rest.Route{ID: "user.games.order.get", At: "GET /games/{game_id}/orders/{turn}", Summary: "Read my order back"}, games.GetOrder)
	rest.Handle(s.user, rest.Route{ID: "user.games.report", At: "GET /games/{game_id}/reports/{turn}", Summary: "Read my report of a turn", Holds: "Report"}, games.Report)
	rest.Handle(s.user, rest.Route{ID: "user.games.battle", At: "GET /games/{game_id}/battles/{turn}/{battle_id}", Summary: "Read a battle that my race saw", Holds: "Battle"}, games.Battle)
	rest.Handle(s.user, rest.Route{ID: "user.games.history", At: "GET /games/{game_id}/history", Summary: "Read each race's figures by turn"}, games.History)
	rest.Handle(s.user, rest.Route{ID: "user.journal.get", At: "GET /games/{game_id}/journal", Summary: "Read my notes, and how far I have read the news"}, games.Journal)
	rest.Handle(s.user, rest.Route{ID: "user.journal.note", At: "PUT /games/{game_id}/journal/notes", Summary: "Replace my note on a planet"}, games.SetNote)
	rest.Handle(s.user, rest.Route{ID: "user.journal.mark_seen", At: "POST /games/{game_id}/journal/seen", Summary: "Say that I have read the news up to a turn"}, rest.NoAnswer(games.MarkSeen))
	rest.Handle(s.user, rest.Route{ID: "user.battle.simulate", At: "POST /battle-simulations", Summary: "Fight an imagined battle many times"}, games.Simulate)

	rest.Handle(s.internal, rest.Route{ID: "internal.gateways.report", At: "POST /gateway-reports", Summary: "Report that a gateway is serving players"}, rest.NoAnswer(outage.New(s.env).Receive))

	s.voteRoutes()
	s.replayRoutes()
	s.runtimeRoutes()
	s.engineVersionRoutes()
}

func (s *server) voteRoutes() {
	votes := vote.New(s.env)
	rest.Handle(s.user, rest.Route{ID: "lobby.vote.list", At: "GET /lobby/games/{game_id}/votes", Summary: "List a game's open votes"}, votes.List)
	rest.Handle(s.user, rest.Route{ID: "lobby.vote.cast", At: "POST /lobby/games/{game_id}/votes", Summary: "Call a vote, or cast my ballot", Once: true}, votes.Cast)
}

// runtimeRoutes only write down what is wanted. A worker does it, so the api needs no Docker.
func (s *server) runtimeRoutes() {
	runtimes := steering.New(s.env)
	rest.Handle(s.user, rest.Route{ID: "lobby.game.extend_deadline", At: "POST /lobby/games/{game_id}/extend-deadline", Summary: "Give my game's players more time for this turn", Once: true}, runtimes.Extend)

	rest.Handle(s.admin, rest.Route{ID: "admin.games.extend_deadline", At: "POST /games/{game_id}/extend-deadline", Summary: "Give players more time for this turn", Once: true}, runtimes.Extend)
	rest.Handle(s.admin, rest.Route{ID: "admin.games.shorten_deadline", At: "POST /games/{game_id}/shorten-deadline", Summary: "Bring this turn's deadline forward"}, runtimes.Shorten)
	rest.Handle(s.admin, rest.Route{ID: "admin.games.force_start", At: "POST /games/{game_id}/force-start", Summary: "Start a game now, or bring a paused one back"}, runtimes.ForceStart)
	rest.Handle(s.admin, rest.Route{ID: "admin.games.force_stop", At: "POST /games/{game_id}/force-stop", Summary: "Pause a game and remove its container"}, runtimes.ForceStop)
	rest.Handle(s.admin, rest.Route{ID: "admin.runtimes.get", At: "GET /runtimes/{game_id}", Summary: "Inspect a game's clock and engine"}, runtimes.Inspect)
	rest.Handle(s.admin, rest.Route{ID: "admin.runtimes.restart", At: "POST /runtimes/{game_id}/restart", Summary: "Ask for a new container"}, runtimes.Restart)
	rest.Handle(s.admin, rest.Route{ID: "admin.runtimes.patch", At: "POST /runtimes/{game_id}/patch", Summary: "Ask for a later patch of the engine"}, runtimes.Patch)
	rest.Handle(s.admin, rest.Route{ID: "admin.runtimes.force_next_turn", At: "POST /runtimes/{game_id}/force-next-turn", Summary: "Ask for the current turn to run now"}, runtimes.ForceNextTurn)
}

func (s *server) engineVersionRoutes() {
	versions := engines.New(s.env)
	rest.Handle(s.admin, rest.Route{ID: "admin.engine_versions.list", At: "GET /engine-versions", Summary: "List engine versions"}, rest.NoInput(versions.List))
	rest.Handle(s.admin, rest.Route{ID: "admin.engine_versions.register", At: "POST /engine-versions", Summary: "Register an engine image", Status: http.StatusCreated}, versions.Register)
	rest.Handle(s.admin, rest.Route{ID: "admin.engine_versions.get", At: "GET /engine-versions/{version}", Summary: "Read an engine version"}, versions.Get)
	rest.Handle(s.admin, rest.Route{ID: "admin.engine_versions.disable", At: "POST /engine-versions/{version}/disable", Summary: "Bar a version from starts and patches"}, versions.Disable)
	rest.Handle(s.admin, rest.Route{ID: "admin.engine_versions.enable", At: "POST /engine-versions/{version}/enable", Summary: "Allow a version again"}, versions.Enable)
}
