package config

import (
	"maps"
	"reflect"
	"slices"
	"strings"
)

//go:generate go run ./internal/gendocs ../../../docs/configuration.md

// describedElsewhere is the help of a field that only borrows another group's variable.
const describedElsewhere = "-"

// Setting is one environment variable.
type Setting struct {
	Name, Default, Help string
	// Group is the name of the struct that holds it.
	Group string
}

// Settings lists every variable that galaxy reads.
func Settings() []Setting {
	return slices.Concat(describe(reflect.TypeFor[Process]()), describe(reflect.TypeFor[Gateway]()), describe(reflect.TypeFor[Backend]()))
}

func describe(group reflect.Type) []Setting {
	var own, nested []Setting
	for field := range group.Fields() {
		if name, _, _ := strings.Cut(field.Tag.Get("env"), ","); name != "" && field.Tag.Get("help") != describedElsewhere {
			own = append(own, Setting{Name: name, Default: field.Tag.Get("envDefault"), Help: field.Tag.Get("help"), Group: group.Name()})
		} else if field.Type.Kind() == reflect.Struct {
			nested = append(nested, describe(field.Type)...)
		}
	}
	return append(own, nested...)
}

// Typos has a warning for each BACKEND_ or GATEWAY_ variable in environ that is no setting, and for a setting under the wrong prefix.
func Typos(environ map[string]string) []string {
	known := Settings()
	var unknown []string
	for _, name := range slices.Sorted(maps.Keys(environ)) {
		prefix, rest, _ := strings.Cut(name, "_")
		meant := slices.IndexFunc(known, func(s Setting) bool { return s.Name[strings.Index(s.Name, "_")+1:] == rest })
		switch ours := prefix == "BACKEND" || prefix == "GATEWAY"; {
		case slices.ContainsFunc(known, func(s Setting) bool { return s.Name == name }):
		case meant >= 0 && (ours || prefix == "GALAXY"): // Other GALAXY_ names are those of tests and tools.
			unknown = append(unknown, name+" is not a setting, and is ignored. Did you mean "+known[meant].Name+"?")
		case ours:
			unknown = append(unknown, name+" is not a setting, and is ignored. See docs/configuration.md.")
		}
	}
	return unknown
}
