package combat

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"galaxy/engine/formula"
)

// side is one race's forces.
type side struct {
	enemies []int
	units   []int // from the weakest defence to the strongest
	weakest int   // the first of units that may have ships left
	ships   tally // by slot
	alive   int
	targets int // living enemy ships

	weakestEnemy formula.Rating
}

func (b *battle) formSides(enemies [][]int) {
	b.sides = make([]side, len(enemies))
	for i := range b.units {
		s := &b.sides[b.units[i].side]
		s.units = append(s.units, i)
	}
	for i := range b.sides {
		s := &b.sides[i]
		s.enemies = enemies[i]
		slices.SortStableFunc(s.units, func(x, y int) int { return cmp.Compare(b.units[x].defence, b.units[y].defence) })
		s.ships = make(tally, len(s.units)+1)
		for slot, u := range s.units {
			b.units[u].slot = slot
			s.ships.add(slot, b.units[u].alive)
			s.alive += b.units[u].alive
		}
		for _, enemy := range s.enemies {
			b.sides[enemy].targets += s.alive
		}
	}
}

func (b *battle) findWeakestEnemies() {
	for i := range b.sides {
		b.sides[i].weakestEnemy = formula.Rating(math.Inf(1))
	}
	for i := range b.sides {
		s := &b.sides[i]
		if s.alive == 0 {
			continue
		}
		for b.units[s.units[s.weakest]].alive == 0 {
			s.weakest++
		}
		defence := b.units[s.units[s.weakest]].defence
		for _, enemy := range s.enemies {
			b.sides[enemy].weakestEnemy = min(b.sides[enemy].weakestEnemy, defence)
		}
	}
}

// drawTarget picks one of a side's living enemy ships and returns its unit.
func (b *battle) drawTarget(s *side) int {
	ship := b.dice.Below(s.targets)
	for i := 0; ; i++ {
		enemy := &b.sides[s.enemies[i]]
		if ship < enemy.alive {
			return enemy.units[enemy.ships.find(ship)]
		}
		ship -= enemy.alive
	}
}

// tally is a Fenwick tree of the ships in each slot.
type tally []int

func (t tally) add(slot, ships int) {
	for i := slot + 1; i < len(t); i += i & -i {
		t[i] += ships
	}
}

// find returns the slot that holds the nth ship, from 0.
func (t tally) find(n int) int {
	slot := 0
	for step := 1 << (bits.Len(uint(len(t)-1)) - 1); step > 0; step >>= 1 {
		if next := slot + step; next < len(t) && t[next] <= n {
			slot, n = next, n-t[next]
		}
	}
	return slot
}
