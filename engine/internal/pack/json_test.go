package pack

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"galaxy/engine/formula"
	"galaxy/engine/order"
	"galaxy/engine/report"
)

func TestTheEncoderAgreesWithTheStandardOne(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		document := struct {
			Group   report.Group `json:"group"`
			Result  order.Result `json:"result"`
			Rounded float64      `json:"rounded"`
		}{
			rapid.Make[report.Group]().Draw(t, "group"), rapid.Make[order.Result]().Draw(t, "result"),
			formula.Round(rapid.Float64Range(0, 20_000).Draw(t, "rounded")),
		}
		want, err := json.Marshal(document)
		require.NoError(t, err)
		require.JSONEq(t, string(want), string(AppendJSON(nil, &document)))
	})
}

func TestLearntRowsChangeNoByte(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		row := rapid.Custom(func(t *rapid.T) report.UnidentifiedPlanet {
			return report.UnidentifiedPlanet{Number: rapid.IntRange(0, 2).Draw(t, "number"), X: rapid.SampledFrom([]float64{1, 2.5}).Draw(t, "x")}
		})
		known := Learn(rapid.SliceOfN(row, 3, 3).Draw(t, "learnt"), func(_ int, row *report.UnidentifiedPlanet) int { return row.Number })
		document := report.Report{UnidentifiedPlanets: rapid.SliceOf(row).Draw(t, "list")}
		require.Equal(t, string(JSON(&document)), string(JSON(&document, known)))
	})
}

func TestAListIsNeverNull(t *testing.T) {
	plain, err := Decompress(Document(&report.Report{}))
	require.NoError(t, err)
	assert.Contains(t, string(plain), `"my_planets":[]`)
	assert.NotContains(t, string(plain), "null")
}
