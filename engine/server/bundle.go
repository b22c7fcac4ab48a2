package server

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/google/uuid"

	"galaxy/engine/engineapi"
	"galaxy/engine/internal/pack"
	"galaxy/engine/report"
)

// A bundle is the magic with a version byte, and a zstd frame of two lines of JSON for each battle:
// its witnesses and its record.
const (
	bundleMagic = "GLXB\x01"
	// fullBundle bounds what is unpacked in vain for whoever reads one battle.
	fullBundle = 256 << 10
)

// bundler packs a turn's battles as they end.
type bundler struct {
	bundles []engineapi.Bundle
	ids     []uuid.UUID
	lines   []byte
}

func (b *bundler) add(battle *report.Battle, witnesses []int) {
	b.ids = append(b.ids, uuid.MustParse(battle.ID))
	b.lines = append(pack.AppendJSON(b.lines, &witnesses), '\n')
	b.lines = append(pack.AppendJSON(b.lines, battle), '\n')
	if len(b.lines) >= fullBundle {
		b.flush()
	}
}

// flush closes the open bundle, and returns all.
func (b *bundler) flush() []engineapi.Bundle {
	if len(b.ids) > 0 {
		b.bundles = append(b.bundles, engineapi.Bundle{IDs: b.ids, Packed: pack.CompressShort([]byte(bundleMagic), b.lines)})
		b.ids, b.lines = nil, b.lines[:0]
	}
	return b.bundles
}

// OpenBattle returns the JSON of one battle of a bundle, and the races that may read it.
func OpenBattle(bundle engineapi.Bundle, id uuid.UUID) (battle []byte, witnesses []int, err error) {
	frame, ok := bytes.CutPrefix(bundle.Packed, []byte(bundleMagic))
	if !ok {
		return nil, nil, errors.New("a bundle of battles has no format that this engine reads")
	}
	plain, err := pack.DecompressDocument(frame)
	if err != nil {
		return nil, nil, fmt.Errorf("unpack a bundle of battles: %w", err)
	}
	lines, place := bytes.Split(plain, []byte("\n")), 2*slices.Index(bundle.IDs, id)
	// A damaged list of ids must not show a race another battle.
	if place < 0 || place+1 >= len(lines) || !bytes.Contains(lines[place+1], []byte(id.String())) {
		return nil, nil, errors.New("the bundle lacks this battle")
	}
	err = json.Unmarshal(lines[place], &witnesses)
	return lines[place+1], witnesses, err
}
