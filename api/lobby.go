package api

func (s *server) lobbyRoutes() {}
