package worker

func (r *registry) lobby() error { return nil }
