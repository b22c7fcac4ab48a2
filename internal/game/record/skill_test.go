package record

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The figures are those of the README of openskill.js (github.com/philihp/openskill.js), to its three decimals.
func TestFourNewcomersAreRatedAsPublished(t *testing.T) {
	t.Parallel()
	for name, game := range map[string]struct {
		places []int32
		want   []skill
	}{
		"in order":   {[]int32{4, 1, 3, 2}, []skill{{20.963, 8.084}, {27.795, 8.263}, {24.689, 8.084}, {26.553, 8.179}}},
		"with a tie": {[]int32{2, 4, 2, 1}, []skill{{24.689, 8.179}, {22.826, 8.179}, {24.689, 8.179}, {27.795, 8.263}}},
	} {
		for i, got := range rate(slices.Repeat([]skill{newcomer}, 4), game.places) {
			assert.InDelta(t, game.want[i].mean, got.mean, 0.0005, "%s: the mean of player %d", name, i)
			assert.InDelta(t, game.want[i].deviation, got.deviation, 0.0005, "%s: the deviation of player %d", name, i)
		}
	}
}

// The figures are those of the page of openskill 3.3.0 on PyPI, where two pairs meet. The model takes a
// pair for one player with the sum of their means and of their variances.
func TestUnequalRivalsAreRatedAsPublished(t *testing.T) {
	t.Parallel()
	pair := func(a, b skill) skill { return skill{a.mean + b.mean, math.Hypot(a.deviation, b.deviation)} }
	after := rate([]skill{pair(newcomer, skill{32.444, 5.123}), pair(skill{43.381, 2.421}, skill{25.188, 6.211})}, []int32{1, 2})
	assert.InDelta(t, 28.669648436582808+33.83086971107981, after[0].mean, 1e-9)
	assert.InDelta(t, 43.071274808241974+23.149503312339064, after[1].mean, 1e-9)
}

func TestNobodyGainsByFallingToTheLastPlace(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		players := 2 + random.IntN(30)
		before, places := make([]skill, players), make([]int32, players)
		for i := range before {
			before[i], places[i] = skill{50 * random.Float64(), 0.5 + 8*random.Float64()}, 1+random.Int32N(6)
		}
		stayed := rate(before, places)[0]
		places[0] = math.MaxInt32
		left := rate(before, places)[0]
		require.LessOrEqual(t, left.mean, stayed.mean+1e-9)
		require.Less(t, left.mean, before[0].mean)
		require.Less(t, left.deviation, before[0].deviation)
		require.Positive(t, left.deviation)
	}
}

func TestTheRatingFindsWhoIsBetter(t *testing.T) {
	t.Parallel()
	assert.Equal(t, int32(1000), newcomer.rating())
	random, truth := rand.New(rand.NewPCG(3, 4)), []float64{35, 30, 25, 20, 15}
	beliefs := slices.Repeat([]skill{newcomer}, len(truth))
	for range 100 {
		places := make([]int32, len(truth))
		for i := range truth {
			beliefs[i], places[i] = beliefs[i].drifted(), -int32(1000*(truth[i]+luck*random.NormFloat64()))
		}
		beliefs = rate(beliefs, places)
	}
	assert.True(t, slices.IsSortedFunc(beliefs, func(a, b skill) int { return int(b.rating() - a.rating()) }), "%v", beliefs)
}
