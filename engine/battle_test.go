package engine

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/engine/internal/dice"
	"galaxy/engine/report"
)

func TestAProtocolAccountsForEveryLoss(t *testing.T) {
	battles := 0
	eachRandomTurn(t, func(g *Game, orders Orders, _ dice.Dice) {
		g.Turn(testSeed, orders, func(b *report.Battle, _ []int) {
			battles++
			for _, shot := range b.Protocol {
				attacker, defender := &b.Groups[shot.Attacker], &b.Groups[shot.Defender]
				require.True(t, attacker.InBattle && defender.InBattle && attacker.Race != defender.Race)
				require.Positive(t, min(attacker.Ships, defender.Ships))
				if shot.Destroyed {
					defender.Ships--
				}
			}
			for _, row := range b.Groups {
				require.Equal(t, row.ShipsLeft, row.Ships)
			}
		})
	})
	assert.Greater(t, battles, 50)
}

func TestLikeGroupsShareTheirLossesByChance(t *testing.T) {
	g := caseGalaxy()
	station(&g.races[0], gunship, 1000, 3).fleet = "Van"
	station(&g.races[0], gunship, 3000, 3)
	station(&g.races[1], gunship, 3000, 3)
	left := 0
	g, _ = g.Turn(testSeed, nil, func(b *report.Battle, _ []int) { left = b.Groups[0].ShipsLeft })
	require.Equal(t, left, g.races[0].shipCount())
	assert.InDelta(t, float64(left)/4, g.races[0].groups[0].ships, 50)
}

func TestChanceSettlesWhoColonisesFirst(t *testing.T) {
	for _, command := range []string{`{"unload":{"group":1}}`, `{"set_route":{"origin":#,"kind":"COL","target":4}}`} {
		wins := map[int]int{}
		for seed := range byte(60) {
			g, commands := caseGalaxy(), repeated(3, command)
			for race := range 2 {
				gr := station(&g.races[race], hauler, 1, 3)
				gr.cargo, gr.load = colonists, 1
			}
			g, _ = g.Turn([]byte{seed}, Orders{0: commands[1:2], 1: commands[2:]}, ignoreBattles)
			wins[g.planets[3].owner]++
		}
		assert.Equal(t, 60, wins[0]+wins[1])
		assert.InDelta(t, 30, wins[0], 12)
	}
}
