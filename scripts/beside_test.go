package scripts_test

import (
	"os/exec"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestBesideFailsIfEitherCommandDoes(t *testing.T) {
	for _, pair := range [][2]string{{"true", "true"}, {"false", "true"}, {"true", "false"}} {
		output, err := exec.CommandContext(t.Context(), "./beside", "echo behind; "+pair[0], "sh", "-c", "echo ahead; "+pair[1]).Output()
		assert.Equal(t, "ahead\nbehind\n", string(output))
		assert.Equal(t, pair[0] == pair[1], err == nil, pair)
	}
}
