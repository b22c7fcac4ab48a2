//go:build linux

// Package chaos_test plays games on separate processes while it kills them and breaks their links,
// and then checks the platform's promises against what the clients wrote down.
package chaos_test

import (
	"context"
	"flag"
	"os"
	"sync"
	"testing"

	"galaxy/integration/harness"
)

var (
	seed       = flag.Uint64("seed", 1, "chooses the order, victims and length of the faults")
	faultCount = flag.Int("faults", 0, "faults to inject, a multiple of 100; by default each deck is dealt once")
	gameCount  = flag.Int("games", 8, "games of two players each")
)

func TestMain(m *testing.M) { os.Exit(harness.Main(m)) }

func TestThePromisesHoldUnderFaults(t *testing.T) {
	c := startCluster(t)
	games := startGames(t, c.site, *gameCount)
	players, writers, crowd := playersOf(games), correspondents(games), &visitors{site: c.site}
	voters, joiners := &assembly{site: c.site, games: games}, &strangers{crowd: crowd}

	stopOrders := inBackground(t, each(players, (*player).orderUntil)...)
	defer stopOrders()
	stopTheRest := inBackground(t, append(each(writers, (*correspondent).writeUntil), crowd.arriveUntil, voters.voteUntil, joiners.meetUntil)...)
	defer stopTheRest()

	incidents := injectFaults(t, c.lanes(), *seed, *faultCount)

	// The last visitors may wait long for their mail, and a race that stopped ordering meanwhile would be removed.
	sideBySide(t, stopTheRest, func() { checkNoGameIsStuck(t, c.site, games) })
	lastTurns := pauseGames(t, c.site, games)
	stopOrders()
	t.Run("every acknowledged order was played", func(t *testing.T) { checkOrders(t, players, lastTurns) })
	t.Run("turns are consecutive and replay", func(t *testing.T) { checkTurns(t, c.site, lastTurns) })
	t.Run("each turn's event came once and in order", func(t *testing.T) { checkEvents(t, players, lastTurns) })
	t.Run("every accepted mail arrived", func(t *testing.T) { checkMail(t, c.site, crowd, incidents) })
	t.Run("no device outlived its revocation", func(t *testing.T) { checkRevocations(t, crowd) })
	t.Run("no turn ran unfairly", func(t *testing.T) { checkFairPlay(t, c.site, games) })
	t.Run("every acknowledged letter arrived once", func(t *testing.T) { checkLetters(t, writers) })
	t.Run("every pause by vote held and ended", func(t *testing.T) { checkVotes(t, voters) })
	t.Run("every seat was given once", func(t *testing.T) { checkSeats(t, joiners) })
	t.Run("no container is orphaned", func(t *testing.T) { checkContainers(t, c, lastTurns) })
}

// each makes a loop for each actor.
func each[Actor any](actors []Actor, act func(Actor, context.Context)) (loops []func(context.Context)) {
	for _, actor := range actors {
		loops = append(loops, func(ctx context.Context) { act(actor, ctx) })
	}
	return loops
}

// sideBySide runs steps at once, and ends the test if one of them fails.
func sideBySide(t *testing.T, steps ...func()) {
	var running sync.WaitGroup
	for _, step := range steps {
		running.Go(step)
	}
	running.Wait()
	if t.Failed() {
		t.FailNow()
	}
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
