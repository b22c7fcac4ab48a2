package apperr

import (
	"cmp"
	"fmt"
	"regexp"
	"time"
)

// maxFactLength keeps a refusal small when a fact repeats what the caller sent.
const maxFactLength = 200

var placeholder = regexp.MustCompile(`\{(\w+)(?::(%[^}]+))?\}`)

// Because returns a refusal that a player can get. The reason is a stable name, under which
// web/src/lib/i18n/*/refusals.ts words it. Each {name} of the message takes the next value and
// becomes a fact of that name; {name:%q} chooses how the message prints it.
//
//	Conflict.Because("seat_taken", "seat: {race} already has a player", seat.RaceName)
func (c Code) Because(reason, message string, values ...any) error {
	return c.because(reason, message, values)
}

// Invalid is Because for one field of a request, whose name leads the message and is the fact "field".
func Invalid(field, reason, message string, values ...any) error {
	return InvalidRequest.because(reason, "{field}: "+message, append([]any{field}, values...))
}

func (c Code) because(reason, message string, values []any) *Error {
	facts := map[string]any{}
	message = placeholder.ReplaceAllStringFunc(message, func(found string) string {
		if len(values) == 0 {
			return found
		}
		parts, value := placeholder.FindStringSubmatch(found), values[0]
		values = values[1:]
		if moment, ok := value.(time.Time); ok {
			value = moment.Format(time.RFC3339)
		}
		facts[parts[1]] = fact(value)
		return fmt.Sprintf(cmp.Or(parts[2], "%v"), value)
	})
	return &Error{Code: c, Message: message, Reason: reason, Facts: facts}
}

func fact(value any) any {
	switch value := value.(type) {
	case time.Duration:
		return value.Seconds()
	case error, string:
		return fmt.Sprintf("%.*s", maxFactLength, value)
	default:
		return value
	}
}
