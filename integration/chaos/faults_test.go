//go:build linux

package chaos_test

import (
	"fmt"
	"math/rand/v2"
	"net/http"
	"strings"
	"syscall"
	"testing"
	"time"

	containertypes "github.com/docker/docker/api/types/container"
	"github.com/stretchr/testify/require"

	"galaxy/activities"
	"galaxy/integration/harness"
)

// Temporal's client hides a shorter break from the outbox by retrying.
const pastHandOverRetries = 14 * time.Second

// lanes gives a small share to what stops the whole platform, and takes the workers one at a time: each loss of
// one costs its tasks a time-out of 10 s, and more of them would leave hardly a turn to check.
func (c *cluster) lanes() []lane {
	return []lane{
		{"database", 4, c.databaseFaults()},
		{"servers", 3, c.serverFaults()},
		{"front", 3, c.frontFaults()},
		{"network", 5, c.networkFaults()},
		{"clock", 5, c.clockFaults()},
		{"engines", 4, []fault{{name: "remove an engine", sparesMail: true, happen: c.removeEngine}}},
		{"workers", 6, c.workerFaults()},
		{"node 0", 12, c.nodes[0].processFaults()},
		{"node 1", 12, c.nodes[1].processFaults()},
		{"node 0", 23, c.nodes[0].linkFaults()},
		{"node 1", 23, c.nodes[1].linkFaults()},
	}
}

func briefly(random *rand.Rand) { time.Sleep(between(random, 200*time.Millisecond, 2*time.Second)) }

// aWhile may outlast a time-out, or not.
func aWhile(random *rand.Rand) { time.Sleep(between(random, time.Second, 12*time.Second)) }

func (c *cluster) databaseFaults() []fault {
	failOver := fault{name: "promote the standby", happen: func(t *testing.T, _ *rand.Rand) {
		c.postgres.failOver(t)
		c.postgres.rejoin(t)
	}}
	return []fault{
		failOver, failOver,
		{name: "kill Postgres", happen: func(t *testing.T, _ *rand.Rand) {
			c.postgres.primary.kill(t)
			c.postgres.awaitStandby(t)
		}},
		{name: "fill the disk", happen: func(t *testing.T, _ *rand.Rand) {
			defer c.postgres.awaitStandby(t)
			defer c.postgres.primary.fillDisk(t)()
			awaitOutage(t, c.site)
		}},
	}
}

// `galaxy up` starts a child that was killed again by itself. Its own restart takes both children with it.
func (c *cluster) serverFaults() []fault {
	killChild := func(name string) func(*testing.T, *rand.Rand) {
		return func(t *testing.T, _ *rand.Rand) {
			killed := c.ChildPID(t, name)
			require.NoError(t, syscall.Kill(killed, syscall.SIGKILL))
			harness.Eventually(t, name+" to start again", func() bool { return c.ChildPID(t, name) != killed })
		}
	}
	killRedis := fault{name: "kill Redis", sparesMail: true, happen: killChild("redis")}
	return []fault{
		killRedis, killRedis,
		{name: "kill Temporal's Postgres", happen: killChild("postgres")},
		{name: "kill Temporal", happen: func(t *testing.T, random *rand.Rand) {
			c.Kill(t)
			briefly(random)
			c.Restart(t)
		}},
	}
}

func (c *cluster) frontFaults() []fault {
	return []fault{
		{name: "restart the proxy", sparesMail: true, happen: func(t *testing.T, random *rand.Rand) {
			c.front.stop()
			briefly(random)
			c.front.start(t)
		}},
		{name: "stop the proxy", sparesMail: true, happen: func(t *testing.T, _ *rand.Rand) {
			c.front.stop()
			defer c.front.start(t)
			awaitOutage(t, c.site)
		}},
		{name: "close for maintenance", sparesMail: true, happen: func(t *testing.T, random *rand.Rand) {
			c.setMaintenance(t, true)
			briefly(random)
			c.setMaintenance(t, false)
		}},
	}
}

// setMaintenance waits for each answer, since a request that was given up might arrive after the next.
func (c *cluster) setMaintenance(t *testing.T, enabled bool) {
	harness.Eventually(t, "an api to take the admin's word", func() bool {
		request, err := http.NewRequestWithContext(t.Context(), http.MethodPost, c.nodes[rand.N(2)].roles["api"].URL+"/api/v1/admin/maintenance",
			strings.NewReader(fmt.Sprintf(`{"enabled": %t}`, enabled)))
		require.NoError(t, err)
		request.Header.Set("Content-Type", "application/json")
		request.SetBasicAuth(c.AdminUsername, c.AdminPassword)
		response, err := direct.Do(request)
		return err == nil && response.Body.Close() == nil && response.StatusCode == http.StatusOK
	})
}

func (c *cluster) networkFaults() []fault {
	return []fault{
		{name: "part the nodes", sparesMail: true, happen: func(t *testing.T, random *rand.Rand) {
			defer c.network.cutAcross(t)()
			aWhile(random)
		}},
		{name: "part a node from everything", happen: func(t *testing.T, random *rand.Rand) {
			defer c.network.cutAcross(t)()
			defer c.network.cutUplink(t, c.network.machines[random.IntN(2)])()
			aWhile(random)
		}},
	}
}

func (c *cluster) clockFaults() []fault {
	jumps := []time.Duration{20 * time.Second, 10 * time.Minute, time.Hour, 400 * 24 * time.Hour}
	jump := func(direction int64) func(*testing.T, *rand.Rand) {
		return func(t *testing.T, random *rand.Rand) {
			c.clock.set(t, time.Duration(direction*jumps[random.IntN(len(jumps))].Nanoseconds()))
			aWhile(random)
			c.clock.set(t, 0)
		}
	}
	return []fault{{name: "set the clock forwards", happen: jump(1)}, {name: "set the clock back", happen: jump(-1)}}
}

func (c *cluster) removeEngine(t *testing.T, random *rand.Rand) {
	engines := c.containers(t)
	// A worker may be replacing this very container, which is as good a fault.
	_ = c.daemon.ContainerRemove(t.Context(), engines[random.Int()%len(engines)].ID, containertypes.RemoveOptions{Force: true})
}

func (c *cluster) workerFaults() []fault {
	return []fault{
		{name: "kill a worker", happen: func(t *testing.T, random *rand.Rand) { c.nodes[random.IntN(2)].kill(t, random, "worker") }},
		// It outlasts the heartbeat, so the worker wakes with activities that another has taken over.
		{name: "freeze a worker", happen: func(t *testing.T, random *rand.Rand) {
			worker := c.nodes[random.IntN(2)].roles["worker"]
			worker.Signal(t, syscall.SIGSTOP)
			time.Sleep(activities.HeartbeatTimeout + 2*time.Second)
			worker.Signal(t, syscall.SIGCONT)
		}},
		{name: "cut the link to temporal", happen: func(t *testing.T, random *rand.Rand) {
			defer c.nodes[random.IntN(2)].cut(t, "temporal")()
			time.Sleep(pastHandOverRetries)
		}},
	}
}

func (n node) processFaults() (deck []fault) {
	for _, role := range []string{"api", "gateway"} {
		deck = append(deck, fault{"kill the " + role, true, func(t *testing.T, random *rand.Rand) { n.kill(t, random, role) }})
	}
	return deck
}

func (n node) kill(t *testing.T, random *rand.Rand, role string) {
	n.roles[role].Kill(t)
	briefly(random)
	n.roles[role].Revive(t)
}

func (n node) linkFaults() (deck []fault) {
	for _, link := range []string{"postgres", "redis", "temporal", "smtp", "api"} {
		sparesMail := link == "redis" || link == "api"
		deck = append(deck, fault{"delay the link to " + link, sparesMail, func(_ *testing.T, random *rand.Rand) { n.delay(random, link) }})
		if link != "temporal" {
			deck = append(deck, fault{"cut the link to " + link, sparesMail, func(t *testing.T, random *rand.Rand) {
				defer n.cut(t, link)()
				briefly(random)
			}})
		}
	}
	return deck
}

func (n node) cut(t *testing.T, link string) (mend func()) {
	for _, proxy := range n.links[link] {
		proxy.Stop()
	}
	return func() {
		for _, proxy := range n.links[link] {
			require.NoError(t, proxy.Start())
		}
	}
}

func (n node) delay(random *rand.Rand, link string) {
	latency := time.Duration(50+random.IntN(450)) * time.Millisecond
	for _, proxy := range n.links[link] {
		proxy.latency.Store(int64(latency))
		defer proxy.latency.Store(0)
	}
	briefly(random)
}
