package fbs

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"math"
	"runtime"
	"strings"
	"testing"

	flatbuffers "github.com/google/flatbuffers/go"
	"github.com/stretchr/testify/require"
)

const node = "table Node { children: [Node]; text: string; weight: double; }"

// tree builds levels of nodes, each of which lists the one below it width times.
func tree(levels, width int, text string, weight float64) []byte {
	b := flatbuffers.NewBuilder(0)
	label := b.CreateString(text)
	var below flatbuffers.UOffsetT
	for level := range levels {
		count := width * min(level, 1)
		b.StartVector(4, count, 4)
		for range count {
			b.PrependUOffsetT(below)
		}
		children := b.EndVector(count)
		b.StartObject(3)
		b.PrependUOffsetTSlot(0, children, 0)
		b.PrependUOffsetTSlot(1, label, 0)
		b.PrependFloat64Slot(2, weight, 0)
		below = b.EndObject()
	}
	b.Finish(below)
	return b.FinishedBytes()
}

func withLength(buffer []byte, before string, length uint32) []byte {
	binary.LittleEndian.PutUint32(buffer[bytes.Index(buffer, []byte(before))-4:], length)
	return buffer
}

func TestHostileBuffersAreRefusedCheaply(t *testing.T) {
	table := parsed(t, node, "Node")
	longVector := tree(1, 0, "text", 0)
	root := flatbuffers.Table{Bytes: longVector, Pos: flatbuffers.GetUOffsetT(longVector)}
	binary.LittleEndian.PutUint32(longVector[root.Vector(flatbuffers.UOffsetT(root.Offset(4)))-4:], math.MaxUint32)

	for name, c := range map[string]struct {
		buffer []byte
		want   error
	}{
		"empty":                  {nil, errBounds},
		"root outside":           {[]byte{0xff, 0xff, 0xff, 0xff}, errBounds},
		"vtable outside":         {[]byte{4, 0, 0, 0, 0, 0, 0, 0x80}, errBounds},
		"string of 4 GB":         {withLength(tree(1, 0, "text", 0), "text", math.MaxUint32), errBounds},
		"vector of 4 billion":    {longVector, errBounds},
		"10^20 nodes in 1.5 KB":  {tree(21, 10, "", 0), errShared},
		"one string 5,000 times": {tree(2, 5000, strings.Repeat("x", 10_000), 0), errShared},
		"10,000 levels":          {tree(10_000, 1, "", 0), errDepth},
		"over the limit":         {tree(1, 0, strings.Repeat("x", limit+1), 0), errTooLarge},
		"not UTF-8":              {tree(1, 0, "\xff", 0), errUTF8},
		"not a number":           {tree(1, 0, "", math.NaN()), errNumber},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := table.Decode(c.buffer, limit)
		runtime.ReadMemStats(&after)
		require.ErrorIs(t, err, c.want, name)
		require.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(2*limit), name)
	}

	_, err := table.Decode(tree(2, 10, "a shared name", 1), limit)
	require.NoError(t, err, "ordinary sharing")
}

const sampleOrder = `{"game_id":"g","turn":3,"base_revision":0,"commands":[{"load":{"group":1,"cargo":"colonists","quantity":1.5}},{"quit":{}}]}`

func FuzzDecode(f *testing.F) {
	order, _, _ := Message("user.games.order")
	seed, err := order.Encode([]byte(sampleOrder))
	require.NoError(f, err)
	f.Add(seed)
	f.Add(tree(5, 3, "text", 1))
	f.Fuzz(func(t *testing.T, buffer []byte) {
		if decoded, err := order.Decode(buffer, limit); err == nil {
			require.True(t, json.Valid(decoded))
			require.JSONEq(t, string(decoded), roundTrip(t, order, string(decoded)))
		}
	})
}

// A stored order holds whatever JSON its sender chose, and is encoded when it is read back.
func FuzzEncodeKnown(f *testing.F) {
	_, stored, _ := Message("user.games.order.get")
	f.Add(`[{"load":{"group":1,"group":2,"quantity":1e999}},[],"x",null]`)
	f.Fuzz(func(t *testing.T, commands string) {
		object := []byte(`{"commands":` + commands + `}`)
		if _, err := stored.EncodeKnown(object); json.Valid(object) {
			require.NoError(t, err)
		}
	})
}
