package rest

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"reflect"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/gin-gonic/gin"
	"github.com/google/uuid"

	"galaxy/internal/base/apperr"
)

var (
	rawJSONType   = reflect.TypeFor[json.RawMessage]()
	byteOrderMark = []byte("\ufeff")
)

// binder decodes field by field, so that every refusal can name its field.
type binder struct {
	op     Operation
	strict bool
	fields []Field
}

func newBinder(op Operation, strict bool) binder {
	return binder{op: op, strict: strict, fields: op.Fields()}
}

func (b binder) bind(c *gin.Context, input any, once *keyed) error {
	given, err := b.given(c)
	if err != nil {
		return err
	}
	for _, field := range b.fields {
		target := reflect.ValueOf(input).Elem()
		if field.Name == keyField.Name && b.op.Once {
			target = reflect.ValueOf(once).Elem()
		}
		value := given[field.Name]
		delete(given, field.Name)
		if segment, ok := c.Params.Get(field.Name); ok {
			value = textAsJSON(field.Type, segment)
		}
		if err := decode(field, value, target.FieldByIndex(field.index)); err != nil {
			return err
		}
	}
	if b.strict {
		for name := range given {
			return apperr.InvalidRequest.New("%.64q is not a field of this request", name)
		}
	}
	return nil
}

func (b binder) given(c *gin.Context) (map[string]json.RawMessage, error) {
	if b.op.ReadsQuery() {
		return b.query(c), nil
	}
	body, err := io.ReadAll(http.MaxBytesReader(c.Writer, c.Request.Body, b.op.MaxBody))
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return nil, apperr.RequestTooLarge.New("the request must be at most %d bytes", b.op.MaxBody)
	} else if err != nil {
		return nil, apperr.InvalidRequest.New("the request's body was cut short")
	}
	var given map[string]json.RawMessage
	body = bytes.TrimSpace(bytes.TrimPrefix(body, byteOrderMark))
	if len(body) == 0 {
		return given, nil
	}
	if !utf8.Valid(body) {
		return nil, apperr.InvalidRequest.New("the request must be UTF-8 text")
	}
	err = json.Unmarshal(body, &given)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, apperr.InvalidRequest.New("the request is not valid JSON: %v, at byte %d", syntax, syntax.Offset)
	} else if err != nil {
		return nil, apperr.InvalidRequest.New("the request must be a JSON object")
	}
	return given, nil
}

func (b binder) query(c *gin.Context) map[string]json.RawMessage {
	given := map[string]json.RawMessage{}
	for name, values := range c.Request.URL.Query() {
		given[name] = nil
		if i := slices.IndexFunc(b.fields, func(f Field) bool { return f.Name == name }); i >= 0 && values[0] != "" {
			given[name] = textAsJSON(b.fields[i].Type, values[0])
		}
	}
	return given
}

// textAsJSON lets a path segment or a query value take the same road as a field of the body.
func textAsJSON(t reflect.Type, text string) json.RawMessage {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	if t.Kind() >= reflect.Bool && t.Kind() <= reflect.Float64 {
		return json.RawMessage(text)
	}
	quoted, _ := json.Marshal(text)
	return quoted
}

func decode(field Field, value json.RawMessage, target reflect.Value) error {
	if value == nil || string(value) == "null" {
		// A required pointer may be null, as the OpenAPI document says, but not left out.
		if field.Required && (value == nil || field.Type.Kind() != reflect.Pointer) {
			return apperr.Field(field.Name, "is required")
		}
		return nil
	}
	if field.Type == rawJSONType {
		target.SetBytes(value)
		return nil
	}
	if err := json.Unmarshal(value, target.Addr().Interface()); err != nil {
		return apperr.Field(field.Name, "must be %s", describe(field.Type))
	}
	if holdsNUL(target) {
		return apperr.Invalid(field.Name, "nul_character", "must not contain a NUL character")
	}
	decoded := reflect.Indirect(target)
	// A zone's offset can carry the year beyond the four digits that RFC 3339 could write back.
	if moment, ok := decoded.Interface().(time.Time); ok && (moment.UTC().Year() < 1 || moment.UTC().Year() > 9999) {
		return apperr.Field(field.Name, "must be within the years 1 to 9999 in UTC")
	}
	if field.Enum != nil && decoded.Kind() == reflect.String && !slices.Contains(field.Enum, decoded.String()) {
		return apperr.Field(field.Name, "must be one of %s", strings.Join(field.Enum, ", "))
	}
	return nil
}

// holdsNUL finds the one character that Postgres cannot store as text.
func holdsNUL(v reflect.Value) bool {
	switch v = reflect.Indirect(v); v.Kind() {
	case reflect.String:
		return strings.ContainsRune(v.String(), 0)
	case reflect.Slice:
		if v.Type().Elem().Kind() == reflect.Uint8 {
			return false
		}
		for i := range v.Len() {
			if holdsNUL(v.Index(i)) {
				return true
			}
		}
	case reflect.Struct:
		for field, value := range v.Fields() {
			if field.IsExported() && holdsNUL(value) {
				return true
			}
		}
	default:
	}
	return false
}

func describe(t reflect.Type) string {
	switch kind := t.Kind(); {
	case kind == reflect.Pointer:
		return describe(t.Elem())
	case t == reflect.TypeFor[uuid.UUID]():
		return "a UUID"
	case t == reflect.TypeFor[time.Time]():
		return "an RFC 3339 time, such as 2030-01-31T18:00:00Z"
	case t == reflect.TypeFor[[]byte]():
		return "base64"
	case kind == reflect.Bool:
		return "true or false"
	case kind >= reflect.Int && kind <= reflect.Uint64:
		return "a whole number within range"
	case kind == reflect.Float64:
		return "a number"
	case kind == reflect.String:
		return "a string"
	case kind == reflect.Slice && t.Elem() == rawJSONType:
		return "a list"
	case kind == reflect.Slice:
		return "a list, each entry " + describe(t.Elem())
	default:
		return "an object of the documented shape"
	}
}
