package pack

import "github.com/klauspost/compress/zstd"

// spares keeps a few encoders for the next document. A sync.Pool would drop them at every other
// garbage collection, and each takes megabytes to make.
type spares struct {
	idle    chan *zstd.Encoder
	options []zstd.EOption
}

func newSpares(options ...zstd.EOption) spares {
	const kept = 2
	return spares{make(chan *zstd.Encoder, kept), options}
}

func (s spares) take() *zstd.Encoder {
	select {
	case spare := <-s.idle:
		return spare
	default:
		return must(zstd.NewWriter(nil, s.options...))
	}
}

func (s spares) keep(spare *zstd.Encoder) {
	select {
	case s.idle <- spare:
	default:
	}
}
