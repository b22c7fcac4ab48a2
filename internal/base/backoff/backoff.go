// Package backoff says how long to pause before trying an outside server again.
package backoff

import (
	"math/rand/v2"
	"time"
)

// After doubles from a second up to longest, then takes off up to half at random, so that things
// which failed together do not return together.
func After(failures int32, longest time.Duration) time.Duration {
	const maxDoublings = 30
	pause := min(time.Second<<min(max(failures-1, 0), maxDoublings), longest)
	return max(pause-rand.N(pause/2+1), time.Millisecond).Truncate(time.Millisecond)
}
