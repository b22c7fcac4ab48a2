package main

import (
	"bytes"
	"encoding/json"
	"io"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestLegacyReportPrintsTheEnvelope(t *testing.T) {
	var output bytes.Buffer
	parser := newParser(&output, io.Discard)
	require.NoError(t, run(t.Context(), parser, []string{"legacy-report", "../../engine/legacy/testdata/report.txt"}))
	var envelope struct {
		Version int
		Report  struct{ Race string }
		Battles []struct{ Protocol []map[string]any }
	}
	require.NoError(t, json.Unmarshal(output.Bytes(), &envelope))
	require.Equal(t, []any{1, "Lyra", true}, []any{envelope.Version, envelope.Report.Race, envelope.Battles[0].Protocol[1]["destroyed"]})

	require.ErrorContains(t, run(t.Context(), parser, []string{"legacy-report", "legacy.go"}), "legacy.go: not a Galaxy Plus report")
}
