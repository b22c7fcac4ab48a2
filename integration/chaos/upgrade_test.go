//go:build linux && upgrade

package chaos_test

import (
	"flag"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"galaxy/integration/harness"
)

const whatToDo = "stop this process and start the new release in its place"

var lastRelease = flag.String("last-release", "", "the galaxy of the last release; `make upgrade` builds it")

// The old processes are left running beside the new ones, as by an operator who has forgotten a node.
func TestARollingUpgradeFromTheLastRelease(t *testing.T) {
	require.FileExists(t, *lastRelease, "run `make upgrade`")
	g := harness.Start(t, harness.Program(*lastRelease), harness.Without("gateway", "api", "worker"))
	s := newSite(t, harness.FreeAddress(t), g.DatabaseURL)
	startNode := func(program string) map[string]*harness.Role {
		roles := map[string]*harness.Role{}
		for _, name := range []string{"api", "worker", "gateway"} {
			roles[name] = g.StartRoleOn(t, harness.Machine{Program: []string{program}}, name,
				"BACKEND_SMTP_URL="+s.smtpURL, fmt.Sprint("BACKEND_OUTAGE_SILENCE=", outageSilence))
		}
		return roles
	}
	old := startNode(*lastRelease)
	s.front.sendTo(old["gateway"])
	games := startGames(t, s, *gameCount)
	players, crowd := playersOf(games), &visitors{site: s}
	stopOrders := inBackground(t, each(players, (*player).orderUntil)...)
	defer stopOrders()
	stopVisits := inBackground(t, crowd.arriveUntil)
	defer stopVisits()
	checkNoGameIsStuck(t, s, games)

	t.Log("The new release migrates the database under the old processes. They can do nothing more.")
	migration := incident{from: time.Now()}
	output, err := harness.Run(t, s.databaseSetting(), "migrate")
	require.NoError(t, err, output)
	migration.to = time.Now()
	installWitness(t, s)
	stalled := currentTurns(t, s)
	awaitOutage(t, s)
	require.Equal(t, stalled, currentTurns(t, s), "the old worker played a turn")
	for _, name := range []string{"api", "worker"} {
		output, err := harness.RunProgram(t, *lastRelease, old[name].Env, name)
		require.Error(t, err)
		require.Contains(t, output, whatToDo, "an old process that is started anew exits")
	}

	t.Log("New processes start, and both releases get requests and tasks.")
	current, since := startNode(harness.Binary(t)), time.Now()
	s.front.sendTo(old["gateway"], current["gateway"])
	harness.Eventually(t, "each player to save orders for a while", func() bool {
		return len(column(t, s, "SELECT DISTINCT game_id::text || race_index FROM orders WHERE saved_at > $1", since.Add(4*turnInterval))) == len(players)
	})
	for _, name := range []string{"api", "worker"} {
		harness.Eventually(t, "the old "+name+" to say what to do", func() bool { return strings.Contains(old[name].Output(), whatToDo) })
	}

	t.Log("The old ones are stopped.")
	for _, role := range old {
		role.Stop(t)
	}
	s.front.sendTo(current["gateway"])
	sideBySide(t, stopVisits, func() { checkNoGameIsStuck(t, s, games) })
	lastTurns := pauseGames(t, s, games)
	stopOrders()
	checkOrders(t, players, lastTurns)
	checkTurns(t, s, lastTurns)
	checkEvents(t, players, lastTurns)
	checkMail(t, s, crowd, []incident{migration})
	checkRevocations(t, crowd)
	checkFairPlay(t, s, games)
}
