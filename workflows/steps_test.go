package workflows

import (
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/activities"
)

func TestEachStepIsAnActivityWithThatResult(t *testing.T) {
	results := map[string]reflect.Type{}
	for _, holder := range []any{&activities.Erasure{}, &activities.Games{}, &activities.Listings{}, &activities.Mail{}, &activities.Removal{}, &activities.Sweeps{}, &activities.Translation{}, &activities.WebPush{}} {
		for method := range reflect.TypeOf(holder).Methods() {
			results[method.Name] = reflect.TypeFor[noResult]()
			if method.Type.NumOut() == 2 {
				results[method.Name] = method.Type.Out(0)
			}
		}
	}
	require.NotEmpty(t, declaredSteps)
	for name, result := range declaredSteps {
		assert.Equal(t, result, results[name], name)
	}
}
