// Package pack writes the engine's documents as JSON and compresses them.
package pack

import (
	"bytes"
	"sync"

	"github.com/klauspost/compress/zstd"
)

const (
	maxPlainSize    = 512 << 20
	maxDocumentSize = 256 << 20
	// Rows resemble their neighbours, so a small window loses little and stays in the processor's cache.
	windowSize = 128 << 10
)

var (
	plainEncoders   = newEncoders()
	decoder         = newDecoder(maxPlainSize)
	documentDecoder = newDecoder(maxDocumentSize)
	buffers         = sync.Pool{New: func() any { return new([]byte) }}
)

func newDecoder(limit uint64) func() *zstd.Decoder {
	return sync.OnceValue(func() *zstd.Decoder {
		return must(zstd.NewReader(nil, zstd.WithDecoderMaxMemory(limit), zstd.WithDecoderDictRaw(phrases1ID, phrases1)))
	})
}

func newEncoders(options ...zstd.EOption) spares {
	options = append(options, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithWindowSize(windowSize), zstd.WithEncoderConcurrency(1))
	return newSpares(options...)
}

// must is for constructors that fail only on bad options, and ours are constant.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// JSON returns a document as JSON.
func JSON[T any](document *T, known ...Rows) []byte { return withJSON(document, bytes.Clone, known...) }

// Document returns a document as zstd JSON.
func Document[T any](document *T) []byte {
	return withJSON(document, func(plain []byte) []byte { return Compress(nil, plain) })
}

// withJSON lends a document's JSON to use.
func withJSON[T any](document *T, use func(plain []byte) []byte, known ...Rows) []byte {
	buffer, _ := buffers.Get().(*[]byte)
	defer buffers.Put(buffer)
	*buffer = AppendJSON((*buffer)[:0], document, known...)
	return use(*buffer)
}

// Compress appends plain to out as a zstd frame with a checksum.
func Compress(out, plain []byte) []byte { return compressWith(plainEncoders, out, plain) }

func compressWith(from spares, out, plain []byte) []byte {
	encoder := from.take()
	defer from.keep(encoder)
	buffer, _ := buffers.Get().(*[]byte)
	defer buffers.Put(buffer)
	*buffer = encoder.EncodeAll(plain, (*buffer)[:0])
	return append(out, *buffer...)
}

// Decompress undoes Compress, Document and their short forms.
func Decompress(packed []byte) ([]byte, error) {
	return decoder().DecodeAll(packed, nil)
}

// DecompressDocument is Decompress with the lower bound of a report, a battle or an order.
func DecompressDocument(packed []byte) ([]byte, error) {
	return documentDecoder().DecodeAll(packed, nil)
}
