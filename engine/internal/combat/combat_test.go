package combat

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"galaxy/engine/formula"
	"galaxy/engine/internal/dice"
)

var duel = [][]int{{1}, {0}}

// byTheBook fights ship by ship and shot by shot, as the rules read.
func byTheBook(d dice.Dice, groups []Group, enemies [][]int) []int {
	type ship struct {
		group int
		dead  bool
	}
	var ships []*ship
	left, chance := make([]int, len(groups)), make([][]float64, len(groups))
	for i, g := range groups {
		for left[i] = 0; left[i] < g.Ships; left[i]++ {
			ships = append(ships, &ship{group: i})
		}
		for _, target := range groups {
			chance[i] = append(chance[i], formula.KillChance(g.Attack, target.Defence))
		}
	}
	for able := true; able; {
		able = false
		dice.Shuffle(d, ships)
		for _, s := range ships {
			for gun := 0; gun < groups[s.group].Guns && !s.dead; gun++ {
				targets := slices.DeleteFunc(slices.Clone(ships), func(t *ship) bool {
					return t.dead || !slices.Contains(enemies[groups[s.group].Side], groups[t.group].Side)
				})
				if !slices.ContainsFunc(targets, func(t *ship) bool { return chance[s.group][t.group] > 0 }) {
					break
				}
				able = true
				if t := targets[d.Below(len(targets))]; d.Fraction() < chance[s.group][t.group] {
					t.dead = true
					left[t.group]--
				}
			}
		}
	}
	return left
}

func TestTheOddsAreThoseOfTheRules(t *testing.T) {
	for name, c := range map[string]struct {
		groups  []Group
		enemies [][]int
	}{
		"first shot wins": {[]Group{{0, 3, 1, 1, 0}, {1, 2, 2, 1, 0}}, duel},
		"behind a screen": {[]Group{{0, 2, 3, 10, 10}, {0, 5, 0, 0, 0}, {1, 4, 2, 8, 14}}, duel},
		"long odds":       {[]Group{{0, 3, 4, 3, 10}, {0, 1, 0, 0, 99}, {1, 4, 1, 4, 10}, {1, 1, 2, 4.5, 8}}, duel},
		"two against one": {[]Group{{0, 5, 2, 4, 9}, {1, 2, 3, 3, 11}, {2, 2, 1, 9, 10}}, [][]int{{1, 2}, {0}, {0}}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			d := dice.New(nil, name)
			want, spread := survivors(func() []int { return byTheBook(d, c.groups, c.enemies) })
			for _, sieved := range []bool{false, true} {
				got, _ := survivors(func() []int { return fight(d, c.groups, c.enemies, Outcome{Truncated: sieved}).ShipsLeft })
				for i := range c.groups {
					assert.InDelta(t, want[i], got[i], 4*math.Sqrt2*spread[i], "group %d, sieved: %v", i, sieved)
				}
			}
		})
	}
}

// survivors returns each group's mean and its standard error.
func survivors(fight func() []int) (mean, spread [4]float64) {
	const trials = 10_000
	for range trials {
		for i, ships := range fight() {
			mean[i] += float64(ships)
			spread[i] += float64(ships * ships)
		}
	}
	for i := range mean {
		mean[i] /= trials
		spread[i] = math.Sqrt((spread[i]/trials - mean[i]*mean[i]) / trials)
	}
	return mean, spread
}

func TestALongProtocolIsCutAndStillAddsUp(t *testing.T) {
	out := Fight(dice.New(nil, "long"), []Group{{0, 30_000, 1, 10, 10}, {1, 30_000, 1, 10, 10}}, duel)
	assert.Len(t, out.Protocol, maxProtocol)
	assert.True(t, out.Truncated)
	assert.Zero(t, slices.Min(out.ShipsLeft))
	kills := out.OmittedKills
	for _, shot := range out.Protocol {
		if shot.Destroyed {
			kills++
		}
	}
	assert.Equal(t, 60_000-slices.Max(out.ShipsLeft), kills)
}

// Shot by shot, each of these would take about a billion draws.
func TestTheWorstOddsEnd(t *testing.T) {
	const barely = 3.98
	needle := Fight(dice.New(nil, "needle"), []Group{{0, 1, 1, 1, 1}, {1, 1_000_000, 0, 0, 99}, {1, 1, 0, 0, barely}}, duel)
	assert.Equal(t, []int{1, 1_000_000, 0}, needle.ShipsLeft)
	grind := Fight(dice.New(nil, "grind"), []Group{{0, 1_000_000, 1, 1, barely}, {1, 1_000_000, 1, 1, barely}}, duel)
	assert.Zero(t, slices.Min(grind.ShipsLeft))
}

func TestAStandoffHasNoShots(t *testing.T) {
	out := Fight(dice.New(nil, "standoff"), []Group{{0, 5, 9, 1, 4}, {1, 5, 9, 1, 4}}, duel)
	assert.Equal(t, Outcome{ShipsLeft: []int{5, 5}}, out)
}
