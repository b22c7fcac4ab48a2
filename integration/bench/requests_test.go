package bench_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"galaxy/engine/order"
	"galaxy/engine/report"
)

func BenchmarkOrderSaves(b *testing.B) {
	p := populate(b, start(b))
	games := p.addGames(scaled(40))
	players, orders := make([]player, len(games)*racesPerGame), make([]object, len(games)*racesPerGame)
	inParallel(b, len(players), 8, func(ctx context.Context, i int) (err error) {
		g := games[i%len(games)]
		players[i] = g.players[i/len(games)]
		orders[i], err = checkedOrder(ctx, players[i], g, 0)
		return err
	})
	floor := p.commitFloor()
	rate, p99 := signedLoad(p.Gateway, func(i int) []byte {
		return presigned(b, players[i%len(players)], "user.games.order", orders[i%len(players)])
	}).fire(b, scaled(15_000), func() { profile(b, p.Galaxy, "order-saves") })
	record(figure{
		"Saving a 20-command order, 32 connections", fmt.Sprintf("%.0f/s, p99 %s", rate, milliseconds(p99)),
		fmt.Sprintf("%.0f/s: a one-row durable commit", floor), "1,000/s", rate >= 1000,
	})
}

// checkedOrder saves an order of twenty commands once, to see that the engine takes them all.
func checkedOrder(ctx context.Context, by player, g game, turn int) (object, error) {
	var seen report.Report
	if err := by.Call(ctx, "user.games.report", object{"game_id": g.id, "turn": turn}, &seen); err != nil {
		return nil, err
	}
	request := object{"game_id": g.id, "turn": turn, "commands": twentyCommands(seen.MyPlanets[0].Number)}
	var answer struct{ Results []order.Result }
	err := by.Call(ctx, "user.games.order", request, &answer)
	for _, result := range answer.Results {
		if result.Error != nil {
			return nil, fmt.Errorf("the engine refused a command: %s", result.Error.Message)
		}
	}
	return request, err
}

func (p *population) commitFloor() float64 {
	_, err := p.sql.Exec(p.b.Context(), `CREATE TABLE bench_floor (id integer PRIMARY KEY, content bytea)`)
	require.NoError(p.b, err)
	count, content := scaled(10_000), make([]byte, 1500)
	elapsed := inParallel(p.b, count, connections, func(ctx context.Context, i int) error {
		_, err := p.sql.Exec(ctx, `INSERT INTO bench_floor VALUES ($1, $2)`, i, content)
		return err
	})
	return float64(count) / elapsed.Seconds()
}
