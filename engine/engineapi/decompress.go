package engineapi

import (
	"fmt"
	"sync"

	"github.com/klauspost/compress/zstd"

	"galaxy/engine/internal/pack"
)

const maxDocumentSize = 256 << 20

var decoder = sync.OnceValues(func() (*zstd.Decoder, error) {
	return zstd.NewReader(nil, zstd.WithDecoderMaxMemory(maxDocumentSize), pack.Phrases())
})

// CompressOrder packs an order's JSON for keeping.
func CompressOrder(commands []byte) []byte { return pack.CompressShort(commands) }

// Decompress returns the JSON of a report, a battle or an order.
func Decompress(document []byte) ([]byte, error) {
	d, err := decoder()
	if err != nil {
		return nil, fmt.Errorf("start zstd: %w", err)
	}
	plain, err := d.DecodeAll(document, nil)
	if err != nil {
		return nil, fmt.Errorf("decompress an engine document: %w", err)
	}
	return plain, nil
}
