package api

func (s *server) playRoutes() {}
