package gateway

import (
	"errors"
	"io"

	"connectrpc.com/connect"
	"github.com/klauspost/compress/gzip"
)

var errInflated = errors.New("the request is too large once decompressed")

// boundedGzip stops at the envelope's limit. Connect's own reader would go on to the end of
// an over-compressed message, only to report its size.
type boundedGzip struct {
	reader gzip.Reader
	left   int
}

func newDecompressor() connect.Decompressor { return &boundedGzip{} }

func newCompressor() connect.Compressor {
	writer, _ := gzip.NewWriterLevel(io.Discard, gzip.BestSpeed) // Only an unknown level fails.
	return writer
}

func (b *boundedGzip) Reset(source io.Reader) error {
	b.left = maxEnvelopeBytes + 1
	return b.reader.Reset(source)
}

func (b *boundedGzip) Read(buffer []byte) (int, error) {
	if b.left == 0 {
		return 0, errInflated
	}
	count, err := b.reader.Read(buffer[:min(len(buffer), b.left)])
	b.left -= count
	return count, err
}

func (b *boundedGzip) Close() error { return b.reader.Close() }
