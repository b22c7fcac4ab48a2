// Package dice is the engine's only source of chance. It takes raw bits from
// ChaCha8, whose stream is specified, and shapes them itself, so that no Go
// release changes a draw and no draw gives away the seed.
package dice

import (
	"crypto/sha256"
	"encoding/binary"
	"math/bits"
	"math/rand/v2"
)

// Dice is one stream of draws.
type Dice struct{ source *rand.ChaCha8 }

// Key derives unrelated bytes for each purpose and place from a secret seed.
func Key(seed []byte, purpose string, place ...int) [32]byte {
	text := binary.AppendUvarint(nil, uint64(len(seed)))
	text = append(append(append(text, seed...), purpose...), 0)
	for _, n := range place {
		text = binary.AppendVarint(text, int64(n))
	}
	return sha256.Sum256(text)
}

// New starts the stream for a purpose and place. Each event has its own, so
// that what happens out of a race's sight cannot change its luck.
func New(seed []byte, purpose string, place ...int) Dice {
	return Dice{rand.NewChaCha8(Key(seed, purpose, place...))}
}

// Below draws from 0 to n-1, with a bias of less than n in 2⁶⁴.
func (d Dice) Below(n int) int {
	high, _ := bits.Mul64(d.source.Uint64(), uint64(n))
	return int(high)
}

// Fraction draws from [0, 1).
func (d Dice) Fraction() float64 {
	return float64(float64(d.source.Uint64()>>11) / (1 << 53))
}

// Between draws from [low, high).
func (d Dice) Between(low, high float64) float64 {
	return low + float64((high-low)*d.Fraction())
}

// Shuffle puts a list in a random order.
func Shuffle[T any](d Dice, list []T) {
	for i := len(list) - 1; i > 0; i-- {
		j := d.Below(i + 1)
		list[i], list[j] = list[j], list[i]
	}
}
