package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"path"
	"reflect"
	"strings"
	"time"

	"github.com/google/uuid"

	"galaxy/api/internal/rest"
)

// schemas collects a named schema for each struct type that it meets.
type schemas struct {
	named    map[string]object
	names    map[reflect.Type]string
	comments comments
}

func newSchemas() (*schemas, error) {
	found, err := readComments()
	if err != nil {
		return nil, err
	}
	events, err := eventPayload()
	return &schemas{named: map[string]object{"EventPayload": events}, names: map[reflect.Type]string{}, comments: found}, err
}

// holding is of, with the engine's document of that name in the place of raw JSON.
func (s *schemas) holding(t reflect.Type, document string) object {
	switch {
	case document == "":
		return s.of(t)
	case t == reflect.TypeFor[[]json.RawMessage]():
		return object{"type": "array", "items": s.of(documents[document])}
	default:
		return s.of(documents[document])
	}
}

func (s *schemas) of(t reflect.Type) object {
	switch kind := t.Kind(); {
	case kind == reflect.Pointer:
		return s.of(t.Elem())
	case t == reflect.TypeFor[uuid.UUID]():
		return object{"type": "string", "format": "uuid"}
	case t == reflect.TypeFor[time.Time]():
		return object{"type": "string", "format": "date-time"}
	case t == reflect.TypeFor[json.RawMessage]() || kind == reflect.Interface:
		return object{"nullable": true}
	case t == reflect.TypeFor[[]byte]():
		return object{"type": "string", "format": "byte"}
	case kind == reflect.Bool:
		return object{"type": "boolean"}
	case kind >= reflect.Int && kind <= reflect.Uint64:
		return object{"type": "integer"}
	case kind == reflect.Float64:
		return object{"type": "number"}
	case kind == reflect.String:
		return object{"type": "string"}
	case kind == reflect.Slice:
		return object{"type": "array", "items": s.of(t.Elem())}
	case kind == reflect.Map:
		return object{"type": "object", "additionalProperties": s.of(t.Elem())}
	case kind == reflect.Struct && t.Name() == "":
		return s.object(rest.Fields(t))
	case kind == reflect.Struct:
		return object{"$ref": "#/components/schemas/" + s.name(t)}
	default:
		panic(fmt.Sprintf("no OpenAPI schema for %s", t))
	}
}

// name registers t. "List[galaxy/internal/game/lobby.Game]" is named GameList, and a name that another
// package has taken gets its own package in front.
func (s *schemas) name(t reflect.Type) string {
	if name, ok := s.names[t]; ok {
		return name
	}
	name, pkg := t.Name(), path.Base(t.PkgPath())
	if generic, argument, ok := strings.Cut(name, "["); ok {
		pkg, name, _ = strings.Cut(path.Base(strings.TrimSuffix(argument, "]")), ".")
		name = capitalised(name) + generic
	}
	name = capitalised(name)
	if s.named[name] != nil || (pkg == "archive" && name != "Archive") {
		name = capitalised(pkg) + name
	}
	s.names[t], s.named[name] = name, object{}
	s.named[name] = s.described(t)
	return name
}

func (s *schemas) described(t reflect.Type) object {
	fields := rest.Fields(t)
	for i := range fields {
		fields[i].Doc = cmp.Or(fields[i].Doc, s.comments.of(t, fields[i].GoName))
		fields[i].Required = fields[i].Required && !isCommand(t)
	}
	schema := s.object(fields)
	if comment := s.comments.of(t); comment != "" {
		schema["description"] = comment
	}
	if t == documents["Command"] {
		// Any other JSON is stored too, fails as invalid_command, and reads back as it was sent.
		schema["x-kept-as-sent"] = true
	}
	return schema
}

func (s *schemas) object(fields []rest.Field) object {
	properties := object{}
	var required []string
	for _, field := range fields {
		properties[field.Name] = s.field(field)
		if field.Required {
			required = append(required, field.Name)
		}
	}
	schema := object{"type": "object", "properties": properties}
	if required != nil {
		schema["required"] = required
	}
	return schema
}

func (s *schemas) field(field rest.Field) object {
	schema := s.holding(field.Type, field.Holds)
	nullable := field.Required && field.Type.Kind() == reflect.Pointer
	if schema["$ref"] != nil && (nullable || field.Doc != "") {
		schema = object{"allOf": []object{schema}} // OpenAPI 3.0 ignores whatever stands beside a $ref.
	}
	if nullable {
		schema["nullable"] = true
	}
	if field.Doc != "" {
		schema["description"] = field.Doc
	}
	if field.Enum != nil {
		choice := schema
		if items, isList := schema["items"].(object); isList {
			choice = items
		}
		choice["enum"] = field.Enum
	}
	return schema
}

func capitalised(name string) string {
	if name == "" {
		return ""
	}
	return strings.ToUpper(name[:1]) + name[1:]
}
