package integration_test

import (
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.temporal.io/api/enums/v1"

	"galaxy/client"
	"galaxy/integration/harness"
)

func listGame(t *testing.T, maker *harness.Player, startsIn time.Duration, minPlayers int) string {
	t.Helper()
	return maker.Do(t, "lobby.game.create", harness.Object{
		"game_name": "Open sky", "race_name": maker.RaceName, "turn_schedule": "@every 24h",
		"listed": true, "starts_at": time.Now().Add(startsIn), "min_players": minPlayers, "max_players": 2,
	})["game_id"].(string)
}

func awaitStatus(t *testing.T, player *harness.Player, gameID, status string) {
	t.Helper()
	harness.Eventually(t, "the game to be "+status, func() bool {
		return player.Do(t, "lobby.game.get", harness.Object{"game_id": gameID})["status"] == status
	})
}

func TestTwentyRacingForTheLastSeatGiveOneMemberAndOneStart(t *testing.T) {
	t.Parallel()
	g := harness.Shared(t)
	maker := g.NewPlayer(t)
	id, ctx := listGame(t, maker, time.Hour, 1), harness.Context(t)

	var racers sync.WaitGroup
	codes, off := make([]string, 20), make(chan struct{})
	for i := range codes {
		racer := g.NewPlayer(t)
		racers.Go(func() {
			<-off
			codes[i] = "ok"
			if err := racer.Call(ctx, "lobby.game.join", harness.Object{"game_id": id, "race_name": racer.RaceName}, &harness.Object{}); err != nil {
				codes[i] = client.Code(err)
			}
		})
	}
	close(off)
	racers.Wait()
	outcomes := map[string]int{}
	for _, code := range codes {
		outcomes[code]++
	}
	assert.Equal(t, map[string]int{"ok": 1, "conflict": 19}, outcomes)

	awaitStatus(t, maker, id, "running")
	roster := maker.Do(t, "lobby.membership.list", harness.Object{"game_id": id})
	assert.Len(t, roster["items"], 2)
	assert.Len(t, roster["seats"], 2)
	r := historyRecorder{t: t, temporal: g.TemporalClient(t)}
	assert.Equal(t, 1, r.read("start-game/"+id, "").count(enums.EVENT_TYPE_WORKFLOW_EXECUTION_SIGNALED))
}

// recordListings needs a new installation, whose two series it plays with.
func (r historyRecorder) recordListings(g *harness.Galaxy, player *harness.Player) {
	t, completed := r.t, endsWith(enums.EVENT_TYPE_WORKFLOW_EXECUTION_COMPLETED)
	startedWithBots, calledOff := listGame(t, player, 2*time.Second, 1), listGame(t, player, 2*time.Second, 2)

	open := player.Do(t, "lobby.games.open", nil)["items"].([]any)
	require.Len(t, open, 2)
	first := open[0].(harness.Object)
	id, series := first["game_id"].(string), first["series_id"].(string)
	player.Do(t, "lobby.game.join", harness.Object{"game_id": id, "race_name": player.RaceName})
	r.await("listing-waiting", "listing/"+id, "", endsWith(enums.EVENT_TYPE_TIMER_STARTED))
	g.Admin(t, "POST", "/games/"+id+"/cancel", nil, nil)
	harness.Eventually(t, "the series to open its next game", func() bool { return len(player.Do(t, "lobby.games.open", nil)["items"].([]any)) == 2 })
	g.Admin(t, "DELETE", "/series/"+series, nil, nil)
	r.await("series-ended", "series/"+series, "", completed)

	r.await("listing-started", "listing/"+startedWithBots, "", completed)
	awaitStatus(t, player, startedWithBots, "running")
	awaitStatus(t, player, calledOff, "cancelled")
}
