package chaos_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	containertypes "github.com/docker/docker/api/types/container"
	"github.com/stretchr/testify/require"

	"galaxy/activities"
	"galaxy/integration/harness"
)

const (
	faultsPerStorm = 3
	// Temporal's client hides a shorter break from the outbox by retrying.
	pastHandOverRetries = 14 * time.Second
)

// fault is one thing gone wrong. Those of a storm are injected, and later healed, by stage,
// because a process cannot start before what it depends on is back.
type fault struct {
	name         string
	stage        int
	atLeast      time.Duration
	inject, heal func()
}

// storm is the time from the first fault of a batch until all of it is healed.
type storm struct{ from, to time.Time }

// injectFaults deals from a shuffled deck, so that every kind of fault comes equally often.
func injectFaults(t *testing.T, c *cluster, random *rand.Rand, count int) []storm {
	var faults []fault
	for len(faults) < count {
		deck := newDeck(t, c, random)
		random.Shuffle(len(deck), func(i, j int) { deck[i], deck[j] = deck[j], deck[i] })
		faults = append(faults, deck...)
	}
	var storms []storm
	for batch := range slices.Chunk(faults[:count], faultsPerStorm) {
		slices.SortStableFunc(batch, func(a, b fault) int { return a.stage - b.stage })
		time.Sleep(between(random, time.Second, 2*time.Second))
		began, length := time.Now(), between(random, 200*time.Millisecond, 2*time.Second)
		var names []string
		for _, f := range batch {
			f.inject()
			names, length = append(names, f.name), max(length, f.atLeast)
		}
		t.Logf("%s for %s: %s", began.Format(time.TimeOnly), length.Round(time.Second/10), strings.Join(names, "; "))
		time.Sleep(length)
		for _, f := range batch {
			f.heal()
		}
		storms = append(storms, storm{began, time.Now()})
	}
	return storms
}

func between(random *rand.Rand, low, high time.Duration) time.Duration {
	return low + time.Duration(random.Int64N(int64(high-low)))
}

func newDeck(t *testing.T, c *cluster, random *rand.Rand) []fault {
	awaitPostgres := func() {
		harness.Eventually(t, "Postgres to answer", func() bool { return !c.Running() || c.database.Ping(t.Context()) == nil })
	}
	deck := []fault{
		freezeWorker(t, c, random.IntN(2)),
		removeContainer(t, c, random.Int()),
		{name: "kill Redis", stage: 1, inject: func() { killChild(t, c, "redis") }, heal: func() {}},
		{name: "kill Postgres", stage: 1, inject: func() { killChild(t, c, "postgres") }, heal: awaitPostgres},
		{name: "kill Temporal", stage: 2, inject: func() { c.Kill(t) }, heal: func() { c.Restart(t) }},
	}
	for stage, name := range []string{"api", "worker", "gateway"} {
		for i, n := range c.nodes {
			role := n.roles[name]
			deck = append(deck, fault{
				name: fmt.Sprint("kill ", name, " ", i), stage: 3 + stage, inject: func() { role.Kill(t) }, heal: func() { role.Restart(t) },
			})
		}
	}
	for _, name := range []string{"postgres", "redis", "temporal", "smtp", "api"} {
		deck = append(deck, cutLink(t, c, random.IntN(2), name), delayLink(t, c, random.IntN(2), name, 50+random.IntN(450)))
	}
	return deck
}

// killChild kills a server of `galaxy up`, which starts it again by itself.
func killChild(t *testing.T, c *cluster, name string) {
	require.NoError(t, syscall.Kill(c.ChildPID(t, name), syscall.SIGKILL))
}

// freezeWorker outlasts the heartbeat, so the worker wakes with activities that another has taken over.
func freezeWorker(t *testing.T, c *cluster, node int) fault {
	worker := c.nodes[node].roles["worker"]
	return fault{
		name: fmt.Sprint("freeze worker ", node), atLeast: activities.HeartbeatTimeout + 2*time.Second,
		inject: func() { worker.Signal(t, syscall.SIGSTOP) },
		heal: func() {
			if worker.Running() {
				worker.Signal(t, syscall.SIGCONT)
			}
		},
	}
}

func removeContainer(t *testing.T, c *cluster, choice int) fault {
	return fault{name: "remove an engine", heal: func() {}, inject: func() {
		engines := c.containers(t)
		// A worker may be replacing this very container, which is as good a fault.
		_ = c.daemon.ContainerRemove(t.Context(), engines[choice%len(engines)].ID, containertypes.RemoveOptions{Force: true})
	}}
}

func cutLink(t *testing.T, c *cluster, node int, name string) fault {
	proxy := c.nodes[node].links[name]
	cut := fault{name: fmt.Sprintf("cut node %d from %s", node, name), inject: proxy.Stop, heal: func() { require.NoError(t, proxy.Start()) }}
	if name == "temporal" {
		cut.atLeast = pastHandOverRetries
	}
	return cut
}

func delayLink(t *testing.T, c *cluster, node int, name string, milliseconds int) fault {
	toxics := c.nodes[node].links[name].Toxics
	return fault{
		name: fmt.Sprintf("delay node %d to %s by %d ms", node, name, milliseconds),
		inject: func() {
			_, err := toxics.AddToxicJson(strings.NewReader(fmt.Sprintf(`{"type": "latency", "attributes": {"latency": %d}}`, milliseconds)))
			require.NoError(t, err)
		},
		heal: func() { toxics.ResetToxics(t.Context()) },
	}
}
