package bench_test

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"galaxy/integration/harness"
)

const storedTurns = 2

// playerRequests are what a player's client sends, with the fields beyond game_id, which those that do not need it ignore.
var playerRequests = map[string]object{
	"user.account.get": {}, "user.sessions.list": {}, "user.notifications.list": {},
	"lobby.my.games": {}, "lobby.my.invites": {}, "lobby.my.applications": {}, "lobby.games.public": {},
	"lobby.game.get": {}, "lobby.membership.list": {}, "lobby.race_name.list": {},
	"user.games.report": {"turn": storedTurns}, "user.games.order.get": {"turn": storedTurns}, "user.games.history": {},
	"user.games.order": {"turn": storedTurns, "commands": []any{}}, "user.games.preview": {"turn": storedTurns, "commands": []any{}},
	"diplomail.inbox": {}, "diplomail.sent": {}, "diplomail.unread_counts": {},
}

// BenchmarkTenTimesTheData asks two installations in turn, so that a change in the machine's speed touches both alike.
func BenchmarkTenTimesTheData(b *testing.B) {
	small, large := populate(b, start(b)), populate(b, start(b))
	few, many := small.grow(scaled(100)), large.grow(10*scaled(100))
	medians := medians(b, few, many)
	before, after := medians[0], medians[1]

	worst, worstRatio := "", 0.0
	for _, messageType := range slices.Sorted(maps.Keys(playerRequests)) {
		ratio := float64(after[messageType]) / float64(before[messageType])
		fmt.Printf("%-26s %8s, then %8s: %.2f times\n", messageType, milliseconds(before[messageType]), milliseconds(after[messageType]), ratio)
		if ratio > worstRatio {
			worst, worstRatio = messageType, ratio
		}
	}
	record(figure{
		fmt.Sprintf("From %d to %d games, with their users, mail and turns", len(few), len(many)),
		fmt.Sprintf("worst of %d requests: `%s`, %.2f times (%s)", len(playerRequests), worst, worstRatio, milliseconds(after[worst])),
		milliseconds(before[worst]) + ": with the fewer", "1.5 times", worstRatio <= 1.5,
	})
	large.checkPlans()
}

// grow adds games in which every player has sent an order and a letter, and some turns have run.
func (p *population) grow(count int) []game {
	games := p.addGames(count)
	inParallel(p.b, count*racesPerGame, connections, func(ctx context.Context, i int) error {
		g, seat := games[i%count], i/count
		if _, err := checkedOrder(ctx, g.players[seat], g, 0); err != nil {
			return err
		}
		return g.players[seat].Call(ctx, "diplomail.send", object{
			"game_id": g.id, "recipient_race_name": g.players[(seat+1)%racesPerGame].race,
			"subject": "Peace", "body": "We propose that both of us keep to our own side of the border until the twentieth turn.",
		}, nil)
	})
	for turn := 1; turn <= storedTurns; turn++ {
		p.setDeadline(games, time.Now())
		p.awaitTurn(turn)
	}
	p.await("the outbox to drain", `SELECT count(*) = 0 FROM outbox`)
	// Autovacuum would do this within a minute, in the middle of the measurement.
	_, err := p.sql.Exec(p.b.Context(), `VACUUM ANALYZE`)
	require.NoError(p.b, err)
	return games
}

// medians times each request alone, for each set of games. The first pass only warms the caches.
func medians(b *testing.B, sets ...[]game) []map[string]time.Duration {
	medians := make([]map[string]time.Duration, len(sets))
	for set := range sets {
		medians[set] = map[string]time.Duration{}
	}
	for range 2 {
		for messageType, fields := range playerRequests {
			samples := make([][]time.Duration, len(sets))
			for i := range max(20, scaled(100)) {
				for set, games := range sets {
					g := games[i%len(games)]
					request := object{"game_id": g.id}
					maps.Copy(request, fields)
					samples[set] = append(samples[set], timed(func() {
						require.NoError(b, g.players[i%racesPerGame].Call(harness.Context(b), messageType, request, nil), messageType)
					}))
				}
			}
			for set := range sets {
				medians[set][messageType] = percentile(samples[set], 50)
			}
		}
	}
	return medians
}
