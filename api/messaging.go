package api

import (
	"galaxy/api/internal/rest"
	"galaxy/internal/push"
)

func (s *server) messagingRoutes() {
	s.eventRoutes()
}

func (s *server) eventRoutes() {
	events := push.New(s.env)
	rest.Handle(s.internal, rest.Route{ID: "internal.events.list", At: "GET /users/{user_id}/events", Summary: "Read the events that follow a cursor"}, events.Events)
	rest.Handle(s.internal, rest.Route{ID: "internal.events.heads", At: "POST /events/heads", Summary: "Read the latest cursor of many users"}, events.Heads)
}
