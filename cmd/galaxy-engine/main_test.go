package main

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/engine/engineapi"
	"galaxy/engine/report"
	"galaxy/engine/server"
)

func invoke(t *testing.T, line string) (string, error) {
	t.Helper()
	var out bytes.Buffer
	err := run(t.Context(), newParser(&out, io.Discard), strings.Fields(line))
	return out.String(), err
}

func TestCalcPrintsUnroundedFigures(t *testing.T) {
	out, err := invoke(t, "calc --drive 10 --guns 3 --gun-power 2 --shields 4 --hold 10 --tech 2,2,3,2 --cargo 4")
	require.NoError(t, err)
	var figures map[string]float64
	require.NoError(t, json.Unmarshal([]byte(out), &figures))
	assert.InDeltaMapValues(t, map[string]float64{
		"mass": 28, "full_mass": 30, "capacity": 30, "speed": 40.0 / 3, "attack": 4, "defence": 12, "bombing": 14.4,
	}, figures, 1e-12)
}

func TestBadArgumentsNameTheirCause(t *testing.T) {
	t.Setenv(tokenVariable, "")
	for line, cause := range map[string]string{
		"calc":                            "a ship needs",
		"calc --drive -1":                 "drive must be",
		"calc --drive NaN":                "drive must be",
		"calc --guns 2":                   "gun power",
		"calc --drive 1 --tech 1,2":       "four levels",
		"calc --drive 1 --tech Inf,1,1,1": "each level",
		"calc --drive 1 --cargo 1":        "needs a hold",
		"sim --races 251":                 "1 to 250 races",
		"sim --turns -1":                  "--turns",
		"serve":                           tokenVariable,
	} {
		_, err := invoke(t, line)
		require.ErrorContains(t, err, cause, line)
	}
}

func TestSimIsRepeatableAndShowsItsProgress(t *testing.T) {
	summary := func(seed string) (figures map[string]any) {
		out, err := invoke(t, "sim --races 3 --turns 12 --json --seed "+seed)
		require.NoError(t, err)
		require.NoError(t, json.Unmarshal([]byte(out), &figures))
		return figures
	}
	first := summary("7")
	assert.Equal(t, first, summary("7"))
	assert.NotEqual(t, first["state_sha256"], summary("-7")["state_sha256"])
	assert.Subset(t, first, map[string]any{"turns": 12.0, "finished": false, "battles": 0.0, "bombings": 0.0, "rejected_commands": 0.0})
	assert.Positive(t, first["colonised"])

	file := filepath.Join(t.TempDir(), "report.json")
	out, err := invoke(t, "sim --races 3 --turns 12 --report "+file)
	require.NoError(t, err)
	assert.Regexp(t, `(?s)turn +10: .*Rank +Race.*Cygnus`, out)
	saved, err := os.ReadFile(file)
	require.NoError(t, err)
	var envelope struct{ Report report.Report }
	require.NoError(t, json.Unmarshal(saved, &envelope))
	assert.Equal(t, 12, envelope.Report.Turn)
}

func TestServeAnswersUntilItIsStopped(t *testing.T) {
	t.Setenv(tokenVariable, "token")
	ctx, stop := context.WithCancel(t.Context())
	log, logWriter := io.Pipe()
	stopped := make(chan error, 1)
	go func() {
		stopped <- run(ctx, newParser(io.Discard, logWriter), []string{"serve", "--listen", "127.0.0.1:0"})
		_ = logWriter.Close()
	}()
	var line struct{ Address string }
	require.NoError(t, json.NewDecoder(log).Decode(&line))

	info, err := engineapi.NewClient("http://"+line.Address, "token", nil).Info(ctx)
	require.NoError(t, err)
	assert.Equal(t, server.Version, info.Version)
	stop()
	require.NoError(t, <-stopped)
}
