package formula

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestOurLogAndRootMatchTheLibrary(t *testing.T) {
	for x := 1e-18; x < 1e18; x *= 1.013 {
		require.InDelta(t, math.Log(x), Log(x), 2e-14, "log %g", x)
		require.InEpsilon(t, math.Cbrt(x), cubeRoot(x), 1e-15, "root of %g", x)
	}
}

func TestKillChanceHasAFloor(t *testing.T) {
	assert.Zero(t, KillChance(1, 3.99))
	assert.InDelta(t, 0.00181, KillChance(1, 3.98), 1e-5)
	assert.InDelta(t, 1, KillChance(1, 0), 0)
}

func TestTheMapWraps(t *testing.T) {
	space := Torus(100)
	assert.InDelta(t, 5, space.Distance(Point{99, 1}, Point{2, 97}), 0)
	assert.Equal(t, Point{0.5, 99}, space.Toward(Point{99, 1}, Point{2, 97}, 2.5))
	assert.Equal(t, Point{}, space.Shift(Point{99, 0}, 0.999, -0.001))
}
