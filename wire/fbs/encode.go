package fbs

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/go-faster/jx"
	flatbuffers "github.com/google/flatbuffers/go"
)

// commandTable is kept whole or not at all: a refused "dismantle" that lost its unreadable
// number of ships would read back as one that dismantles them all.
const commandTable = "Command"

var errMisfit = errors.New("the schema has no place for this value")

// Encode turns a JSON object into a buffer. A key or value that the schema cannot hold is an error.
func (t *Table) Encode(object []byte) ([]byte, error) { return t.encode(object, false) }

// EncodeKnown is Encode for answers: it leaves out what the schema cannot hold, such as a field of
// a newer engine. A vector keeps its length, and a stored command that does not fit becomes an empty one.
func (t *Table) EncodeKnown(object []byte) ([]byte, error) { return t.encode(object, true) }

func (t *Table) encode(object []byte, lenient bool) ([]byte, error) {
	e := encoder{in: jx.DecodeBytes(object), out: flatbuffers.NewBuilder(len(object) + 64), lenient: lenient}
	root, err := e.table(t, 1)
	if err != nil {
		return nil, fmt.Errorf("encode a FlatBuffers %s: %w", t.name, err)
	}
	e.out.Finish(flatbuffers.UOffsetT(root))
	return e.out.FinishedBytes(), nil
}

// encoder builds children before their parents, as FlatBuffers requires. A value travels as its
// bits: a scalar's own, or the builder's offset of a string, vector or table.
type encoder struct {
	in      *jx.Decoder
	out     *flatbuffers.Builder
	lenient bool
	pending []slotValue // a stack: the values of every unfinished table and vector
}

type slotValue struct {
	slot int
	bits uint64
}

func (e *encoder) table(t *Table, depth int) (uint64, error) {
	if depth > maxDepth {
		return 0, errDepth
	}
	start := len(e.pending)
	err := e.in.ObjBytes(func(_ *jx.Decoder, key []byte) error {
		slot, known := t.slots[string(key)]
		if !known {
			if !e.lenient {
				return fmt.Errorf("%s: %w", key, errMisfit)
			}
			return e.in.Skip()
		}
		if e.in.Next() == jx.Null {
			return e.in.Null()
		}
		bits, err := e.field(&t.fields[slot], depth)
		if err == nil {
			e.pending = append(e.pending, slotValue{slot, bits})
		} else if !e.tolerates(err) {
			return fmt.Errorf("%s: %w", t.fields[slot].name, err)
		}
		return nil
	})
	if err != nil {
		return 0, err
	}
	e.out.StartObject(len(t.fields))
	for _, value := range e.pending[start:] {
		e.prepend(t.fields[value.slot].inline(), value.bits)
		e.out.Slot(value.slot)
	}
	e.pending = e.pending[:start]
	return uint64(e.out.EndObject()), nil
}

func (e *encoder) field(f *field, depth int) (uint64, error) {
	if !f.vector {
		return e.value(f.element, depth)
	}
	if e.in.Next() != jx.Array {
		return 0, e.skipMisfit()
	}
	start := len(e.pending)
	err := e.in.Arr(func(*jx.Decoder) error {
		bits, err := e.value(f.element, depth)
		if e.tolerates(err) {
			bits, err = e.blank(f.element), nil
		}
		e.pending = append(e.pending, slotValue{bits: bits})
		return err
	})
	if err != nil {
		return 0, err
	}
	elements := e.pending[start:]
	e.out.StartVector(f.element.size, len(elements), f.element.size)
	for _, element := range slices.Backward(elements) {
		e.prepend(f.element, element.bits)
	}
	e.pending = e.pending[:start]
	return uint64(e.out.EndVector(len(elements))), nil
}

// value consumes one JSON value, also when it returns errMisfit.
func (e *encoder) value(t valueType, depth int) (uint64, error) {
	switch next := e.in.Next(); {
	case next == jx.Object && t.kind == kindTable && e.lenient && t.table.name == commandTable:
		return e.wholeTable(t.table, depth+1)
	case next == jx.Object && t.kind == kindTable:
		return e.table(t.table, depth+1)
	case next == jx.String && t.kind == kindString:
		text, err := e.in.StrBytes()
		return uint64(e.out.CreateByteString(text)), err
	case next == jx.Bool && t.kind == kindBool:
		truth, err := e.in.Bool()
		if truth {
			return 1, err
		}
		return 0, err
	case next == jx.Number:
		digits, err := e.in.Raw()
		if err != nil {
			return 0, err
		}
		return numberBits(t, string(digits))
	default:
		return 0, e.skipMisfit()
	}
}

// wholeTable consumes an object, and returns errMisfit unless all of it fits.
func (e *encoder) wholeTable(t *Table, depth int) (uint64, error) {
	object, err := e.in.Raw()
	if err != nil {
		return 0, err
	}
	strict := encoder{in: jx.DecodeBytes(object), out: e.out}
	return strict.table(t, depth)
}

func numberBits(t valueType, digits string) (uint64, error) {
	switch t.kind {
	case kindInt:
		if number, err := strconv.ParseInt(digits, 10, 8*t.size); err == nil {
			return uint64(number), nil
		}
	case kindUint:
		if number, err := strconv.ParseUint(digits, 10, 8*t.size); err == nil {
			return number, nil
		}
	case kindFloat:
		if number, err := strconv.ParseFloat(digits, 8*t.size); err == nil {
			if t.size == 4 {
				return uint64(math.Float32bits(float32(number))), nil
			}
			return math.Float64bits(number), nil
		}
	case kindBool, kindString, kindTable:
	}
	return 0, errMisfit
}

func (e *encoder) skipMisfit() error {
	if err := e.in.Skip(); err != nil {
		return err
	}
	return errMisfit
}

func (e *encoder) tolerates(err error) bool { return e.lenient && errors.Is(err, errMisfit) }

// blank stands in for a vector's element that did not fit.
func (e *encoder) blank(t valueType) uint64 {
	switch t.kind {
	case kindTable:
		e.out.StartObject(0)
		return uint64(e.out.EndObject())
	case kindString:
		return uint64(e.out.CreateString(""))
	default:
		return 0
	}
}

func (e *encoder) prepend(t valueType, bits uint64) {
	switch {
	case t.isOffset():
		e.out.PrependUOffsetT(flatbuffers.UOffsetT(bits))
	case t.size == 1:
		e.out.PrependUint8(uint8(bits))
	case t.size == 2:
		e.out.PrependUint16(uint16(bits))
	case t.size == 4:
		e.out.PrependUint32(uint32(bits))
	default:
		e.out.PrependUint64(bits)
	}
}
