package api

import (
	"galaxy/api/internal/rest"
	"galaxy/internal/availability"
	"galaxy/internal/play"
)

// An order may arrive indented, and is measured once it is compact.
const maxOrderBody = 2 * play.MaxOrderSize

func (s *server) playRoutes() {
	games := play.New(s.env)
	rest.Handle(s.user, rest.Route{ID: "user.games.order", At: "PUT /games/{game_id}/orders", Summary: "Replace my order for the current turn", MaxBody: maxOrderBody}, games.Replace)
	rest.Handle(s.user, rest.Route{ID: "user.games.command", At: "POST /games/{game_id}/commands", Summary: "Add commands to my order", MaxBody: maxOrderBody}, games.Append)
	rest.Handle(s.user, rest.Route{ID: "user.games.preview", At: "POST /games/{game_id}/preview", Summary: "Try an order without saving it", MaxBody: maxOrderBody}, games.Preview)
	rest.Handle(s.user, rest.Route{ID: "user.games.order.get", At: "GET /games/{game_id}/orders/{turn}", Summary: "Read my order back"}, games.GetOrder)
	rest.Handle(s.user, rest.Route{ID: "user.games.report", At: "GET /games/{game_id}/reports/{turn}", Summary: "Read my report of a turn"}, games.Report)
	rest.Handle(s.user, rest.Route{ID: "user.games.battle", At: "GET /games/{game_id}/battles/{turn}/{battle_id}", Summary: "Read a battle that my race saw"}, games.Battle)
	rest.Handle(s.user, rest.Route{ID: "user.games.history", At: "GET /games/{game_id}/history", Summary: "Read each race's figures by turn"}, games.History)

	rest.Handle(s.internal, rest.Route{ID: "internal.gateways.report", At: "POST /gateway-reports", Summary: "Report that a gateway is serving players"}, rest.Bare(availability.New(s.env).Report))
}
