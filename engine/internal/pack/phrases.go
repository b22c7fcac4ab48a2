package pack

import (
	_ "embed"

	"github.com/klauspost/compress/zstd"
)

// phrases1 is what battles, orders and their results mostly say. They are too short to learn it from
// themselves. Stored frames name it by its id, so it never changes: a better one takes the next id.
//
//go:embed phrases1.txt
var phrases1 []byte

const phrases1ID = 1

var phraseEncoders = newEncoders(zstd.WithEncoderDictRaw(phrases1ID, phrases1))

// Short is Document for an order's results.
func Short[T any](document *T) []byte {
	return withJSON(document, func(plain []byte) []byte { return CompressShort(nil, plain) })
}

// CompressShort is Compress for an order or for battles.
func CompressShort(out, plain []byte) []byte { return compressWith(phraseEncoders, out, plain) }
