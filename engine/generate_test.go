package engine

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAGalaxyKeepsItsProportions(t *testing.T) {
	for races, side := range map[int]float64{1: 70, 2: 100, 8: 200, 100: 700, MaxRaces: 1110} {
		var names []string
		for i := range races {
			names = append(names, fmt.Sprint("Race ", i))
		}
		g, err := New(testSeed, names, 0)
		require.NoError(t, err)
		g = reload(t, g)
		assert.InDelta(t, side, float64(g.space), 0)
		require.Len(t, g.planets, 10*races)

		var homes []int
		for _, owned := range g.planetsByOwner() {
			require.Len(t, owned, 3)
			slices.SortFunc(owned, func(a, b int) int { return int(g.planets[b].size - g.planets[a].size) })
			assert.False(t, g.anyWithin(homes, g.planets[owned[0]].at, 29.99))
			homes = append(homes, owned[0])
			for _, daughter := range owned[1:] {
				assert.InDelta(t, 10, g.distance(owned[0], daughter), 5)
			}
		}
		var placed []int
		for i, p := range g.planets {
			assert.False(t, g.anyWithin(placed, p.at, 0.99))
			assert.False(t, p.size > 1000 && g.anyWithin(homes, p.at, 9.99))
			assert.False(t, p.size > 2000 && g.anyWithin(homes, p.at, 19.99))
			placed = append(placed, i)
		}
	}
}

func TestABadSetupIsRefused(t *testing.T) {
	for problem, names := range map[string][]string{
		"not 0": nil, "not 251": make([]string, MaxRaces+1), "two races": {"A", "A"}, "race 1": {"A", "\xff"},
	} {
		_, err := New(testSeed, names, 0)
		require.ErrorContains(t, err, problem)
	}
}

func TestARaceAlonePlaysToTheLastTurn(t *testing.T) {
	g, err := New(testSeed, []string{"Solo"}, 3)
	require.NoError(t, err)
	for !g.finished {
		g, _ = g.Turn(testSeed, Orders{0: nil}, ignoreBattles)
	}
	assert.Equal(t, 3, g.turn)
	assert.True(t, g.Standings()[0].Winner)
}
