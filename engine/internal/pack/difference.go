package pack

import (
	"bytes"

	"github.com/klauspost/compress/zstd"
)

// A difference is a zstd frame whose dictionary is the earlier text. Its checksum covers the later one.
const earlierID = 2

// differenceWindow must reach back over a whole text, and holds that of the largest galaxy.
const differenceWindow = 4 << 20

var differs = newSpares(zstd.WithEncoderConcurrency(1), zstd.WithWindowSize(differenceWindow), zstd.WithLowerEncoderMem(true))

// Difference appends to out what it takes to make later from earlier.
func Difference(out, earlier, later []byte) []byte {
	encoder := differs.take()
	defer differs.keep(encoder)
	// As a stream, since EncodeAll would index the earlier text a second time. A buffer cannot fail.
	written := bytes.NewBuffer(out)
	must(encoder, encoder.ResetWithOptions(written, zstd.WithEncoderDictRaw(earlierID, earlier)))
	must(encoder.Write(later))
	return must(written, encoder.Close()).Bytes()
}

// Apply undoes Difference. It fails if either argument is not what Difference had and gave.
func Apply(earlier, difference []byte) ([]byte, error) {
	decoder, err := zstd.NewReader(nil,
		zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxMemory(maxPlainSize), zstd.WithDecoderDictRaw(earlierID, earlier))
	if err != nil {
		return nil, err
	}
	defer decoder.Close()
	return decoder.DecodeAll(difference, nil)
}
