//go:build linux

package chaos_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// faultPace is the mean time between two faults, over all lanes.
const faultPace = 1100 * time.Millisecond

// fault is one kind of thing that goes wrong.
type fault struct {
	name string
	// sparesMail says that it cannot come between a relay's acceptance and our commit.
	sparesMail bool
	// happen returns once the fault is over.
	happen func(*testing.T, *rand.Rand)
}

// lane deals its faults one at a time, from a shuffled deck, whatever the other lanes are doing.
type lane struct {
	name    string
	percent int // of all faults
	deck    []fault
}

// incident is a fault that has happened.
type incident struct {
	fault
	from, to time.Time
}

// injectFaults spreads that many over the lanes, or with 0 deals each deck once without a rest.
func injectFaults(t *testing.T, lanes []lane, seed uint64, count int) (incidents []incident) {
	var mu sync.Mutex
	var dealing []func()
	for i, l := range lanes {
		cards, period := len(l.deck), time.Duration(0)
		if count > 0 {
			cards, period = count*l.percent/100, faultPace*100/time.Duration(l.percent)
		}
		dealing = append(dealing, func() {
			dealt := l.deal(t, rand.New(rand.NewPCG(seed, uint64(i))), cards, period)
			mu.Lock()
			defer mu.Unlock()
			incidents = append(incidents, dealt...)
		})
	}
	began := time.Now()
	sideBySide(t, dealing...)
	require.NotEmpty(t, incidents)
	t.Logf("%d faults in %s: %s", len(incidents), time.Since(began).Round(time.Second), tally(incidents))
	return incidents
}

// deal begins one fault in each period, or as soon after it as the one before allows.
func (l lane) deal(t *testing.T, random *rand.Rand, cards int, period time.Duration) (dealt []incident) {
	began := time.Now()
	for i := 0; i < cards && !t.Failed(); i++ {
		if i%len(l.deck) == 0 {
			random.Shuffle(len(l.deck), func(i, j int) { l.deck[i], l.deck[j] = l.deck[j], l.deck[i] })
		}
		due := began.Add(time.Duration((float64(i) + random.Float64()*0.8) * float64(period)))
		time.Sleep(max(time.Until(due), between(random, 200*time.Millisecond, time.Second)))
		now := incident{fault: l.deck[i%len(l.deck)], from: time.Now()}
		now.happen(t, random)
		now.to = time.Now()
		t.Logf("%s for %s, %s: %s", now.from.Format("15:04:05.0"), now.to.Sub(now.from).Round(time.Second/10), l.name, now.name)
		dealt = append(dealt, now)
	}
	return dealt
}

func tally(incidents []incident) string {
	counts := map[string]int{}
	for _, one := range incidents {
		counts[one.name]++
	}
	var words []string
	for _, name := range slices.Sorted(maps.Keys(counts)) {
		words = append(words, fmt.Sprint(name, " ×", counts[name]))
	}
	return strings.Join(words, ", ")
}

func between(random *rand.Rand, low, high time.Duration) time.Duration {
	return low + time.Duration(random.Int64N(int64(high-low)))
}
