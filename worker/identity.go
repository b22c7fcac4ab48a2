package worker

func (r *registry) identity() error { return nil }
