// Package config reads settings from environment variables. Each field's tags give its name,
// default and help text, from which docs/configuration.md is generated.
package config

import (
	"errors"
	"fmt"
	"net/url"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/caarlos0/env/v11"
)

// Load reads T from environ and validates it. An error names every variable that is wrong.
func Load[T interface{ Validate() error }](environ map[string]string) (T, error) {
	settings, err := Parse[T](environ)
	if err != nil {
		return settings, err
	}
	return settings, settings.Validate()
}

// Parse is Load without validation. Parse[T](nil) gives the defaults.
func Parse[T any](environ map[string]string) (T, error) {
	trimmed := make(map[string]string, len(environ))
	for name, value := range environ {
		trimmed[name] = strings.TrimSpace(value)
	}
	settings, err := parse[T](trimmed)
	if err != nil {
		return settings, errors.Join(blame[T](trimmed)...)
	}
	return settings, nil
}

func parse[T any](environ map[string]string) (T, error) {
	return env.ParseAsWithOptions[T](env.Options{
		Environment: environ, FuncMap: map[reflect.Type]env.ParserFunc{reflect.TypeFor[time.Duration](): parseDuration},
	})
}

// parseDuration also takes whole days, as in 365d.
func parseDuration(value string) (any, error) {
	count, inDays := strings.CutSuffix(value, "d")
	if !inDays {
		return time.ParseDuration(value)
	}
	days, err := strconv.ParseUint(count, 10, 16)
	return time.Duration(days) * 24 * time.Hour, err
}

// blame finds the variables that do not parse, since the library names only Go fields.
func blame[T any](environ map[string]string) []error {
	var errs []error
	fields, err := env.GetFieldParams(new(T))
	for _, field := range fields {
		alone := map[string]string{field.Key: environ[field.Key]}
		_, err := parse[T](alone)
		if parseErr, ok := errors.AsType[env.ParseError](err); ok {
			errs = append(errs, fmt.Errorf("%s must be %s", field.Key, expected(parseErr.Type)))
		}
	}
	if len(errs) == 0 {
		_, parseErr := parse[T](environ)
		return []error{err, parseErr}
	}
	return errs
}

func expected(t reflect.Type) string {
	switch name := t.String(); {
	case name == "time.Duration":
		return "a duration, such as 90s, 15m, 24h or 7d"
	case name == "slog.Level":
		return "debug, info, warn or error"
	case name == "netip.Prefix":
		return "a CIDR, such as 192.0.2.0/24"
	case name == "bool":
		return "true or false"
	case strings.Contains(name, "int") && t.Kind() != reflect.Slice:
		return "a whole number"
	case strings.HasPrefix(name, "float"):
		return "a number"
	case t.Kind() == reflect.Slice:
		return "a comma-separated list, each entry " + expected(t.Elem())
	default:
		return "a valid " + t.Name()
	}
}

// mustBePositive checks a count or a duration.
func mustBePositive[N ~int | ~int32 | ~int64 | ~float64](name string, value N) error {
	if value > 0 {
		return nil
	}
	return fmt.Errorf("%s must be greater than zero", name)
}

// mustBeURL checks an address without quoting it, since it may hold a password.
func mustBeURL(name, value string, schemes ...string) error {
	if value == "" {
		return fmt.Errorf("%s is not set", name)
	}
	parsed, err := url.Parse(value)
	if scheme, _, _ := strings.Cut(value, "://"); slices.Contains(schemes, scheme) && strings.Contains(value, "@") && err != nil {
		return fmt.Errorf("%s is not a valid URL; in its password, write # as %%23, / as %%2F, ? as %%3F and %% as %%25", name)
	}
	if err != nil || !slices.Contains(schemes, parsed.Scheme) || (parsed.Host == "" && parsed.Path == "") {
		return fmt.Errorf("%s must be a URL that starts with %s://", name, strings.Join(schemes, ":// or "))
	}
	return nil
}

// mustBeSecret checks a shared token or key.
func mustBeSecret(name, value string) error {
	const minLength = 16
	if len(value) < minLength {
		return fmt.Errorf("%s must be at least %d characters; `openssl rand -hex 32` makes one", name, minLength)
	}
	return nil
}
