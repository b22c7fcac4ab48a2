package bench_test

import (
	"encoding/json"
	"fmt"

	"github.com/google/uuid"
	"github.com/stretchr/testify/require"

	"galaxy/engine/engineapi"
	"galaxy/engine/server"
	"galaxy/internal/game/chronicle"
)

// cloneGames makes games at a turn, each with ten players whose orders are in. It copies the rows of one game,
// since playing them all there would take hours. Bots wrote the orders, and each copy has a snapshot of its own.
func (p *population) cloneGames(count, turn int) []game {
	b, ctx := p.b, p.b.Context()
	games := p.addGames(1)
	model, players := games[0].id, p.addPlayers((count-1)*racesPerGame)
	var ids, users []uuid.UUID
	for i := range count - 1 {
		games = append(games, game{uuid.New(), players[i*racesPerGame:][:racesPerGame]})
		for _, player := range games[i+1].players {
			ids, users = append(ids, games[i+1].id), append(users, player.userID)
		}
	}
	const copies = `WITH copies AS (
		SELECT c.game_id, c.user_id, s.race_index, s.user_id AS model_user
		FROM unnest($2::uuid[], $3::uuid[]) WITH ORDINALITY AS c (game_id, user_id, place)
		JOIN seats s ON s.game_id = $1 AND s.race_index = (c.place - 1) % 10) `
	for _, table := range []struct{ name, matching string }{
		{"games", "c.race_index = 0"}, {"runtime_records", "c.race_index = 0"},
		{"memberships", "c.model_user = t.user_id"}, {"seats", "c.model_user = t.user_id"},
	} {
		_, err := p.sql.Exec(ctx, copies+fmt.Sprintf(`INSERT INTO %[1]s SELECT copy.* FROM %[1]s t JOIN copies c ON %[2]s,
			jsonb_populate_record(t, jsonb_build_object('game_id', c.game_id, 'user_id', c.user_id, 'owner_user_id', c.user_id,
				'membership_id', gen_random_uuid())) AS copy
			WHERE t.game_id = $1`, table.name, table.matching), model, ids, users)
		require.NoError(b, err, table.name)
	}

	var seed []byte
	require.NoError(b, p.sql.QueryRow(ctx, `SELECT seed FROM runtime_records WHERE game_id = $1`, model).Scan(&seed))
	next, orders := p.variantsOf(games[0], seed, turn)
	for i, g := range games {
		outcome := next(i)
		_, err := p.sql.Exec(ctx, `
			WITH moved AS (UPDATE runtime_records SET current_turn = $2, snapshot_hash = $4 WHERE game_id = $1 RETURNING engine_version),
			     sent AS (INSERT INTO orders (game_id, turn, race_index, revision, commands, ready, saved_at)
			              SELECT $1, $2, o.place - 1, 1, o.commands, false, now() FROM unnest($6::bytea[]) WITH ORDINALITY AS o (commands, place))
			INSERT INTO turns (game_id, turn, snapshot, snapshot_hash, engine_version, figures, created_at, results)
			SELECT $1, $2, $3, $4, engine_version, '[]', now(), $5 FROM moved`, g.id, turn, outcome.Snapshot, outcome.Hash, outcome.Results, orders)
		require.NoError(b, err)
	}
	_, err := p.sql.Exec(ctx, `ANALYZE`)
	require.NoError(b, err)
	return games
}

// variantsOf has bots play up to a turn. Its variants differ in the name of one science, so the same orders suit them all.
func (p *population) variantsOf(g game, seed []byte, turn int) (variant func(i int) engineapi.Outcome, orders [][]byte) {
	b, ctx, engine := p.b, p.b.Context(), server.New()
	creation, all := engineapi.CreateRequest{Seed: seed, Compact: true}, []int{}
	creation.Options.EarliestVictoryTurn = 1000
	for race, player := range g.players {
		creation.Races, all = append(creation.Races, player.race), append(all, race)
	}
	askBots := func(at engineapi.Outcome) []engineapi.Order {
		written, err := engine.BotOrders(ctx, engineapi.BotOrdersRequest{Hash: at.Hash, Races: all, Level: "normal"})
		require.NoError(b, err)
		return written
	}
	before, err := engine.Create(ctx, creation)
	for err == nil && before.Turn < turn-1 {
		before, err = engine.Turn(ctx, engineapi.TurnRequest{Hash: before.Hash, Seed: seed, Orders: askBots(before), Compact: true})
	}
	require.NoError(b, err)

	last := askBots(before)
	usual := last[0].Commands
	variant = func(i int) engineapi.Outcome {
		last[0].Commands = append([]json.RawMessage{fmt.Appendf(nil, `{"create_science":{"name":"Variant%d","drive":1}}`, i)}, usual...)
		require.NoError(b, engine.Load(ctx, before.Snapshot))
		outcome, err := engine.Turn(ctx, engineapi.TurnRequest{Hash: before.Hash, Seed: seed, Orders: last, Compact: true})
		require.NoError(b, err)
		return outcome
	}
	require.NotEqual(b, variant(0).Hash, variant(1).Hash)
	for range racesPerGame {
		orders = append(orders, chronicle.EncodeCommands(nil))
	}
	for _, order := range askBots(variant(0)) {
		orders[order.Race] = chronicle.EncodeCommands(order.Commands)
	}
	return variant, orders
}
