package engineapi

import (
	"fmt"
	"sync"

	"github.com/klauspost/compress/zstd"
)

const maxDocumentSize = 256 << 20

var decoder = sync.OnceValues(func() (*zstd.Decoder, error) {
	return zstd.NewReader(nil, zstd.WithDecoderMaxMemory(maxDocumentSize))
})

// Decompress returns the JSON of a report or a battle.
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
