package engineapi

import (
	"fmt"

	"galaxy/engine/internal/pack"
)

// CompressOrder packs an order's JSON for keeping.
func CompressOrder(commands []byte) []byte { return pack.CompressShort(nil, commands) }

// Decompress returns the JSON of a report, a battle or an order.
func Decompress(document []byte) ([]byte, error) {
	plain, err := pack.DecompressDocument(document)
	if err != nil {
		return nil, fmt.Errorf("decompress an engine document: %w", err)
	}
	return plain, nil
}
