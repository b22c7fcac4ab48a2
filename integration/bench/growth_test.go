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

func BenchmarkTenTimesTheData(b *testing.B) {
	p := populate(b, start(b))
	small := p.grow(scaled(100))
	before := p.medians(small)
	p.grow(9 * len(small))
	after := p.medians(small)

	worst, worstRatio := "", 0.0
	for _, messageType := range slices.Sorted(maps.Keys(playerRequests)) {
		ratio := float64(after[messageType]) / float64(before[messageType])
		fmt.Printf("%-26s %8s, then %8s: %.2f times\n", messageType, milliseconds(before[messageType]), milliseconds(after[messageType]), ratio)
		if ratio > worstRatio {
			worst, worstRatio = messageType, ratio
		}
	}
	record(figure{
		fmt.Sprintf("From %d to %d games, with their users, mail and turns", len(small), 10*len(small)),
		fmt.Sprintf("worst of %d requests: `%s`, %.2f times (%s)", len(playerRequests), worst, worstRatio, milliseconds(after[worst])),
		milliseconds(before[worst]) + ": before", "1.5 times", worstRatio <= 1.5,
	})
}

// grow adds games in which every player has written a letter and some turns have run.
func (p *population) grow(count int) []game {
	games := p.addGames(count)
	inParallel(p.b, count*racesPerGame, connections, func(ctx context.Context, i int) error {
		g, seat := games[i%count], i/count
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

// medians times each request alone. The first pass only warms the caches.
func (p *population) medians(games []game) map[string]time.Duration {
	medians := map[string]time.Duration{}
	for range 2 {
		samples := map[string][]time.Duration{}
		for i := range max(20, scaled(200)) {
			g := games[i%len(games)]
			for messageType, fields := range playerRequests {
				request := object{"game_id": g.id}
				maps.Copy(request, fields)
				samples[messageType] = append(samples[messageType], timed(func() {
					require.NoError(p.b, g.players[i%racesPerGame].Call(harness.Context(p.b), messageType, request, nil), messageType)
				}))
			}
		}
		for messageType, times := range samples {
			medians[messageType] = percentile(times, 50)
		}
	}
	return medians
}
