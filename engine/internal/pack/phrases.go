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

// Phrases lets a decoder read what Short and CompressShort write.
func Phrases() zstd.DOption { return zstd.WithDecoderDictRaw(phrases1ID, phrases1) }

var phrasePackers = newPackers(zstd.WithEncoderDictRaw(phrases1ID, phrases1))

// Short is Document for a battle or an order's results.
func Short[T any](document *T) []byte { return packWith(phrasePackers, document) }

// CompressShort is Compress for an order.
func CompressShort(plain []byte) []byte { return compressWith(phrasePackers, nil, plain) }
