// Package chaos_test plays games on separate processes while it kills them and breaks their links,
// and then checks the platform's promises against what the clients wrote down.
package chaos_test

import (
	"context"
	"flag"
	"math/rand/v2"
	"os"
	"sync"
	"testing"

	"galaxy/integration/harness"
)

var (
	seed       = flag.Uint64("seed", 1, "chooses the order, victims and length of the faults")
	faultCount = flag.Int("faults", 21, "faults to inject; 21 covers each kind once")
	gameCount  = flag.Int("games", 20, "games of two players each")
)

func TestMain(m *testing.M) { os.Exit(harness.Main(m)) }

func TestThePromisesHoldUnderFaults(t *testing.T) {
	c := startCluster(t)
	players := seatPlayers(t, c, *gameCount)
	crowd := &visitors{cluster: c}

	var orders []func(context.Context)
	for _, p := range players {
		orders = append(orders, p.orderUntil)
	}
	stopOrders := inBackground(t, orders...)
	defer stopOrders()
	stopVisits := inBackground(t, func(open context.Context) { crowd.arriveUntil(open, t.Context()) })
	defer stopVisits()

	storms := injectFaults(t, c, rand.New(rand.NewPCG(*seed, 0)), *faultCount)

	checkNoGameIsStuck(t, c, players)
	// The last visitors may wait long for their mail, and a race that stopped ordering meanwhile would be removed.
	stopVisits()
	stopOrders()
	lastTurns := pauseGames(t, c, players)
	t.Run("every acknowledged order was played", func(t *testing.T) { checkOrders(t, players, lastTurns) })
	t.Run("turns are consecutive and replay", func(t *testing.T) { checkTurns(t, c, lastTurns) })
	t.Run("each turn's event came once and in order", func(t *testing.T) { checkEvents(t, players, lastTurns) })
	t.Run("every accepted mail arrived", func(t *testing.T) { checkMail(t, c, crowd, storms) })
	t.Run("no device outlived its revocation", func(t *testing.T) { checkRevocations(t, crowd) })
	t.Run("no container is orphaned", func(t *testing.T) { checkContainers(t, c, lastTurns) })
}

// inBackground runs loops until stop is called, which waits for them to end.
func inBackground(t *testing.T, loops ...func(context.Context)) (stop func()) {
	ctx, cancel := context.WithCancel(t.Context())
	var running sync.WaitGroup
	for _, loop := range loops {
		running.Go(func() { loop(ctx) })
	}
	return func() {
		cancel()
		running.Wait()
	}
}
