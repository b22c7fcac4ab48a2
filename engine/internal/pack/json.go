package pack

import (
	"reflect"
	"strconv"
	"strings"
	"sync"
)

// A turn writes megabytes of numbers with two decimals, on which encoding/json
// spends most of its time. This encoder knows only the kinds that reports use.

type encoder func(out []byte, v reflect.Value, known []Rows) []byte

var encoders sync.Map // of reflect.Type to encoder

// AppendJSON appends a document as JSON. A nil list is written as [], unless it is optional.
func AppendJSON[T any](out []byte, document *T, known ...Rows) []byte {
	t := reflect.TypeFor[T]()
	cached, _ := encoders.Load(t)
	encode, ok := cached.(encoder)
	if !ok {
		encode = encoderFor(t)
		encoders.Store(t, encode)
	}
	return encode(out, reflect.ValueOf(document).Elem(), known)
}

func encoderFor(t reflect.Type) encoder {
	switch t.Kind() {
	case reflect.Bool:
		return func(out []byte, v reflect.Value, _ []Rows) []byte { return strconv.AppendBool(out, v.Bool()) }
	case reflect.Int:
		return func(out []byte, v reflect.Value, _ []Rows) []byte { return appendInt(out, v.Int()) }
	case reflect.Float64:
		return func(out []byte, v reflect.Value, _ []Rows) []byte { return appendFloat(out, v.Float()) }
	case reflect.String:
		return func(out []byte, v reflect.Value, _ []Rows) []byte { return appendString(out, v.String()) }
	case reflect.Pointer: // always omitted when nil
		encode := encoderFor(t.Elem())
		return func(out []byte, v reflect.Value, known []Rows) []byte { return encode(out, v.Elem(), known) }
	case reflect.Slice:
		return listEncoder(encoderFor(t.Elem()))
	case reflect.Struct:
		return structEncoder(t)
	default:
		panic("pack: no encoder for " + t.String())
	}
}

func listEncoder(encode encoder) encoder {
	return func(out []byte, v reflect.Value, known []Rows) []byte {
		for _, rows := range known {
			if rows.list == v.Type() {
				return rows.append(out, v)
			}
		}
		out = append(out, '[')
		for i := range v.Len() {
			if i > 0 {
				out = append(out, ',')
			}
			out = encode(out, v.Index(i), known)
		}
		return append(out, ']')
	}
}

// structEncoder needs a first field that is never omitted.
func structEncoder(t reflect.Type) encoder {
	type field struct {
		prefix   string
		optional bool
		encode   encoder
	}
	fields, separator := make([]field, t.NumField()), "{"
	for i := range fields {
		name, _, optional := strings.Cut(t.Field(i).Tag.Get("json"), ",") // omitempty or omitzero
		fields[i] = field{separator + `"` + name + `":`, optional, encoderFor(t.Field(i).Type)}
		separator = ","
	}
	return func(out []byte, v reflect.Value, known []Rows) []byte {
		for i := range fields {
			f, value := &fields[i], v.Field(i)
			if !f.optional || !value.IsZero() {
				out = f.encode(append(out, f.prefix...), value, known)
			}
		}
		return append(out, '}')
	}
}

func appendInt(out []byte, n int64) []byte {
	switch small := uint32(n); {
	case n < 0 || n >= 10_000:
		return strconv.AppendInt(out, n, 10)
	case n < 10:
		return append(out, '0'+byte(small))
	case n < 100:
		return append(out, pairs[small][0], pairs[small][1])
	case n < 1000:
		low := pairs[small%100]
		return append(out, '0'+byte(small/100), low[0], low[1])
	default:
		high, low := pairs[small/100], pairs[small%100]
		return append(out, high[0], high[1], low[0], low[1])
	}
}

// pairs holds the digits of 00 to 99.
var pairs = func() (digits [100][2]byte) {
	for n := range byte(len(digits)) {
		digits[n] = [2]byte{'0' + n/10, '0' + n%10}
	}
	return digits
}()

func appendFloat(out []byte, x float64) []byte {
	if x >= 0 && x <= 1e12 {
		if n := int64(float64(x*100) + 0.5); float64(n)/100 == x {
			return appendHundredths(appendInt(out, n/100), pairs[n%100])
		}
	}
	return strconv.AppendFloat(out, x, 'f', -1, 64)
}

func appendHundredths(out []byte, digits [2]byte) []byte {
	switch {
	case digits[1] != '0':
		return append(out, '.', digits[0], digits[1])
	case digits[0] != '0':
		return append(out, '.', digits[0])
	default:
		return out
	}
}

// appendString needs valid UTF-8.
func appendString(out []byte, s string) []byte {
	const hex = "0123456789abcdef"
	out = append(out, '"')
	for i := range len(s) {
		switch c := s[i]; {
		case c == '"' || c == '\\':
			out = append(out, '\\', c)
		case c < ' ':
			out = append(out, '\\', 'u', '0', '0', hex[c>>4], hex[c&15])
		default:
			out = append(out, c)
		}
	}
	return append(out, '"')
}
