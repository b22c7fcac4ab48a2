package apperr_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"galaxy/internal/base/apperr"
)

func TestARefusalCarriesItsFacts(t *testing.T) {
	noon := time.Date(2030, 1, 31, 12, 0, 0, 0, time.UTC)
	err := apperr.Invalid("seat", "busy", "{race:%q} waits {wait_seconds} until {free_at}, {count} times", "{count}", time.Minute, noon, 3)
	assert.Equal(t, &apperr.Error{
		Code: apperr.InvalidRequest, Reason: "busy",
		Message: `seat: "{count}" waits 1m0s until 2030-01-31T12:00:00Z, 3 times`,
		Facts:   map[string]any{"field": "seat", "race": "{count}", "wait_seconds": 60.0, "free_at": "2030-01-31T12:00:00Z", "count": 3},
	}, err)
}

func TestAFactThatRepeatsTheCallerIsCutShort(t *testing.T) {
	err := apperr.NotFound.Because("no_such_race", "no {race:%.3q}", strings.Repeat("я", 1000))
	assert.Equal(t, &apperr.Error{
		Code: apperr.NotFound, Reason: "no_such_race", Message: `no "яяя"`, Facts: map[string]any{"race": strings.Repeat("я", 200)},
	}, err)
}
