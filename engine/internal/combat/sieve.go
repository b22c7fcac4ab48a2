package combat

import (
	"math"

	"galaxy/engine/formula"
	"galaxy/engine/internal/dice"
)

// Above this chance it is cheaper to fire every shot than to skip the misses.
const coarsestMesh = 0.25

// sieve skips a unit's misses without changing the odds. If no enemy can be
// destroyed with a chance above mesh, each shot passes the sieve with that
// chance, and one that passes kills with its own chance divided by mesh. The
// gaps between passing shots are geometric, so each takes a single draw.
type sieve struct {
	mesh    float64
	logMiss float64
	gap     int // shots until the next that passes
}

func (s *sieve) setMesh(d dice.Dice, bestChance float64) {
	if bestChance > coarsestMesh {
		*s = sieve{mesh: 1}
	} else if bestChance != s.mesh {
		*s = sieve{mesh: bestChance, logMiss: formula.Log(1 - bestChance)}
		s.gap = s.drawGap(d)
	}
}

func (s *sieve) drawGap(d dice.Dice) int {
	return int(formula.Log(1-d.Fraction()) / s.logMiss)
}

// listSalvos lists the shots of the next round in which any passes its sieve.
func (b *battle) listSalvos() {
	emptyRounds := math.MaxInt
	for _, i := range b.shooters {
		u := &b.units[i]
		emptyRounds = min(emptyRounds, u.sieve.gap/(u.alive*u.guns))
	}
	b.salvos = b.salvos[:0]
	for _, i := range b.shooters {
		u := &b.units[i]
		before := len(b.salvos)
		if u.sieve.mesh == 1 {
			for range u.alive {
				b.salvos = append(b.salvos, salvo{int32(i), int32(u.guns)})
			}
		} else {
			u.sieve.gap -= emptyRounds * u.alive * u.guns
			b.listPassingShots(i)
		}
		u.listed = len(b.salvos) - before
		u.pending = u.listed
	}
}

func (b *battle) listPassingShots(i int) {
	u := &b.units[i]
	shots, shot, lastShip := u.alive*u.guns, u.sieve.gap, -1
	for ; shot < shots; shot += 1 + u.sieve.drawGap(b.dice) {
		if ship := shot / u.guns; ship != lastShip {
			b.salvos, lastShip = append(b.salvos, salvo{unit: int32(i)}), ship
		}
		b.salvos[len(b.salvos)-1].shots++
	}
	u.sieve.gap = shot - shots
}
