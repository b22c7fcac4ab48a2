package worker

func (r *registry) messaging() error { return nil }
