package api

func (s *server) messagingRoutes() {}
