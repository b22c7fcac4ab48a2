package bench_test

import (
	"context"
	"fmt"
	"net/http"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"
)

const (
	hugeGames = 10
	hugeBots  = 249
)

// The account with the huge games has its budgets lifted, so only the lane for large turns holds it back.
func BenchmarkSmallTurnBesideHugeGames(b *testing.B) {
	p := populate(b, start(b))
	small, hog := p.addGames(1)[0], p.addPlayers(1)[0]
	for _, limit := range []string{"max_stored_megabytes", "max_engine_seconds_per_hour"} {
		require.Equal(b, http.StatusOK, p.Admin(b, "POST", "/users/"+hog.userID.String()+"/limits", object{"limit_code": limit, "value": 1_000_000}, nil))
	}
	alone, _ := p.timeTurns(small, 0, 3, func() {})
	idle := residentKB(b, p.PID())

	var games []uuid.UUID
	for range hugeGames {
		var huge struct {
			ID uuid.UUID `json:"game_id"`
		}
		require.NoError(b, hog.Call(b.Context(), "lobby.game.create", object{
			"game_name": "Huge", "race_name": hog.race, "turn_schedule": "@every 24h", "bots": hugeBots, "start": true,
		}, &huge))
		games = append(games, huge.ID)
		p.await("a huge game to start", `SELECT count(*) = 0 FROM games WHERE status <> 'running' AND series_id IS NULL`)
	}
	flatOut, stop := context.WithCancel(b.Context())
	var hogging errgroup.Group
	for _, id := range games {
		hogging.Go(func() error { return keepReady(flatOut, hog, id) })
	}

	peak := idle
	beside, _ := p.timeTurns(small, len(alone), max(3, scaled(60)), func() { peak = max(peak, residentKB(b, p.PID())) })
	stop()
	require.NoError(b, hogging.Wait())
	var hugeTurns int
	require.NoError(b, p.sql.QueryRow(b.Context(), `SELECT sum(current_turn) FROM runtime_records WHERE game_id <> $1`, small.id).Scan(&hugeTurns))
	require.Positive(b, hugeTurns)
	slowest := percentile(beside, 100)
	record(figure{
		fmt.Sprintf("A ten-player turn beside one account's %d games of %d bots", hugeGames, hugeBots),
		fmt.Sprintf("median %s, slowest %s, during %d huge turns; %.0f MB resident at most", milliseconds(percentile(beside, 50)), milliseconds(slowest), hugeTurns, peak/1000),
		fmt.Sprintf("%s and %.0f MB without them", milliseconds(percentile(alone, 50)), idle/1000), "under 1 s", slowest < time.Second,
	})
}

// keepReady is ready for each turn of a game as soon as it opens.
func keepReady(ctx context.Context, p player, gameID uuid.UUID) error {
	for readyFor := -1; ctx.Err() == nil; time.Sleep(100 * time.Millisecond) {
		var game struct {
			Status string `json:"status"`
			Turn   int    `json:"current_turn"`
		}
		err := p.Call(ctx, "lobby.game.get", object{"game_id": gameID}, &game)
		if err == nil && game.Status == "running" && game.Turn > readyFor {
			readyFor = game.Turn
			err = p.Call(ctx, "user.games.order", object{"game_id": gameID, "turn": game.Turn, "commands": []any{}, "ready": true}, nil)
		}
		if err != nil && ctx.Err() == nil {
			return err
		}
	}
	return nil
}
