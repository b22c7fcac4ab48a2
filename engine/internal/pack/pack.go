// Package pack writes the engine's documents as JSON and compresses them.
package pack

import (
	"bytes"
	"sync"

	"github.com/klauspost/compress/zstd"
)

const (
	maxPlainSize = 512 << 20
	// Rows resemble their neighbours, so a small window loses little and stays in the processor's cache.
	windowSize = 128 << 10
)

// packer keeps its buffers from one document to the next.
type packer struct {
	zstd          *zstd.Encoder
	plain, packed []byte
}

var (
	packers = newPackers()
	decoder = sync.OnceValue(func() *zstd.Decoder {
		return must(zstd.NewReader(nil, zstd.WithDecoderMaxMemory(maxPlainSize), Phrases()))
	})
)

func newPackers(options ...zstd.EOption) *sync.Pool {
	options = append(options, zstd.WithEncoderLevel(zstd.SpeedFastest), zstd.WithWindowSize(windowSize), zstd.WithEncoderConcurrency(1))
	return &sync.Pool{New: func() any { return &packer{zstd: must(zstd.NewWriter(nil, options...))} }}
}

// must is for constructors that fail only on bad options, and ours are constant.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// JSON returns a document as JSON.
func JSON[T any](document *T) []byte {
	p, _ := packers.Get().(*packer)
	defer packers.Put(p)
	p.plain = AppendJSON(p.plain[:0], document)
	return bytes.Clone(p.plain)
}

// Document returns a document as zstd JSON.
func Document[T any](document *T) []byte { return packWith(packers, document) }

func packWith[T any](pool *sync.Pool, document *T) []byte {
	p, _ := pool.Get().(*packer)
	defer pool.Put(p)
	p.plain = AppendJSON(p.plain[:0], document)
	p.packed = p.zstd.EncodeAll(p.plain, p.packed[:0])
	return bytes.Clone(p.packed)
}

// Compress appends plain to out as a zstd frame with a checksum.
func Compress(out, plain []byte) []byte { return compressWith(packers, out, plain) }

func compressWith(pool *sync.Pool, out, plain []byte) []byte {
	p, _ := pool.Get().(*packer)
	defer pool.Put(p)
	return p.zstd.EncodeAll(plain, out)
}

// Decompress undoes Compress.
func Decompress(packed []byte) ([]byte, error) {
	return decoder().DecodeAll(packed, nil)
}
