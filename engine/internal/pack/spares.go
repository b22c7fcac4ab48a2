package pack

// spares keeps a few encoders for the next document. A sync.Pool would drop them at every other
// garbage collection, and each takes megabytes to make.
type spares[T any] struct {
	idle chan T
	make func() T
}

func newSpares[T any](newOne func() T) spares[T] {
	const kept = 2
	return spares[T]{make(chan T, kept), newOne}
}

func (s spares[T]) take() T {
	select {
	case spare := <-s.idle:
		return spare
	default:
		return s.make()
	}
}

func (s spares[T]) keep(spare T) {
	select {
	case s.idle <- spare:
	default:
	}
}
