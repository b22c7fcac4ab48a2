package worker

func (r *registry) play() error { return nil }
