package bench_test

import (
	"context"
	"crypto/ed25519"
	"fmt"
	"net/http"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/stretchr/testify/require"

	"galaxy/client"
	"galaxy/db"
	"galaxy/integration/harness"
	"galaxy/internal/platform"
	"galaxy/internal/platform/outbox"
	"galaxy/internal/platform/wake"
)

const racesPerGame = 10

type object = harness.Object

type player struct {
	*client.Session
	userID uuid.UUID
	race   string
}

type game struct {
	id      uuid.UUID
	players []player
}

// population fills an installation with players and games.
type population struct {
	*harness.Galaxy
	b       *testing.B
	sql     *pgxpool.Pool
	backend platform.Env
	client  *client.Client
	players int
}

func populate(b *testing.B, g *harness.Galaxy) *population {
	return &population{Galaxy: g, b: b, sql: g.DB(b), backend: g.Backend(b), client: connect(b, g.Gateway)}
}

// connect speaks HTTP/1.1, so each open stream has a connection of its own, as a browser's has.
func connect(b *testing.B, gateway string) *client.Client {
	transport := &http.Transport{MaxIdleConnsPerHost: 64}
	b.Cleanup(transport.CloseIdleConnections)
	return client.New(gateway, client.WithHTTPClient(&http.Client{Transport: transport}), client.WithFlatBuffers())
}

// addPlayers writes accounts and devices straight to the database: signing in is not what is measured.
// They have optional mail off, or the mail of the set-up would still be going out during a measurement.
func (p *population) addPlayers(count int) []player {
	public, private, err := ed25519.GenerateKey(nil)
	require.NoError(p.b, err)
	players, ids := make([]player, count), make([]uuid.UUID, count)
	for i := range players {
		p.players++
		ids[i] = uuid.New()
		players[i] = player{p.client.Resume(client.Device{SessionID: ids[i].String(), Key: private}), ids[i], fmt.Sprint("Race", p.players)}
	}
	_, err = p.sql.Exec(p.b.Context(), `
		WITH added AS (
			INSERT INTO accounts (user_id, user_name, email, preferred_language, time_zone, optional_mail, reminder_lead_minutes, created_at)
			SELECT id, id, id || '@example.com', 'en', 'UTC', false, 0, now() FROM unnest($1::uuid[]) AS id RETURNING user_id
		)
		INSERT INTO device_sessions (device_session_id, user_id, client_public_key, created_at, last_seen_at)
		SELECT user_id, user_id, $2, now(), now() FROM added`, ids, []byte(public))
	require.NoError(p.b, err)
	return players
}

// addGames starts games of ten new players each, through the public interfaces.
func (p *population) addGames(count int) []game {
	players, games := p.addPlayers(count*racesPerGame), make([]game, count)
	inParallel(p.b, count, 8, func(ctx context.Context, i int) (err error) {
		games[i].players = players[i*racesPerGame:][:racesPerGame]
		games[i].id, err = startGame(ctx, games[i].players)
		return err
	})
	p.await("the games to start", `SELECT count(*) = 0 FROM games WHERE status <> 'running' AND series_id IS NULL`)
	return games
}

func startGame(ctx context.Context, players []player) (uuid.UUID, error) {
	owner := players[0]
	var created struct {
		ID uuid.UUID `json:"game_id"`
	}
	err := owner.Call(ctx, "lobby.game.create", object{
		"game_name": "Load", "race_name": owner.race, "turn_schedule": "@every 24h", "max_players": racesPerGame,
	}, &created)
	call := func(by player, messageType string, request object) (answer object) {
		if err == nil {
			err = by.Call(ctx, messageType, request, &answer)
		}
		return answer
	}
	this := object{"game_id": created.ID}
	call(owner, "lobby.game.open_enrollment", this)
	for _, guest := range players[1:] {
		call(guest, "lobby.invite.redeem", object{"code": call(owner, "lobby.invite.create", this)["code"], "race_name": guest.race})
	}
	call(owner, "lobby.game.ready_to_start", this)
	call(owner, "lobby.game.start", this)
	return created.ID, err
}

// await polls a condition in the database, for at most ten minutes.
func (p *population) await(what, condition string, args ...any) {
	p.b.Helper()
	for deadline, done := time.Now().Add(10*time.Minute), false; !done; time.Sleep(200 * time.Millisecond) {
		require.True(p.b, time.Now().Before(deadline), "gave up waiting for %s", what)
		require.NoError(p.b, p.sql.QueryRow(p.b.Context(), condition, args...).Scan(&done))
	}
}

// setDeadline moves the deadline of some games, and wakes their workflows to see it.
func (p *population) setDeadline(games []game, deadline time.Time) {
	ids, targets := make([]uuid.UUID, len(games)), make([]wake.Target, len(games))
	for i, g := range games {
		ids[i], targets[i] = g.id, wake.Game.For(g.id)
	}
	_, err := p.sql.Exec(p.b.Context(), `UPDATE runtime_records SET next_turn_at = $2 WHERE game_id = ANY($1)`, ids, deadline)
	require.NoError(p.b, err)
	require.NoError(p.b, p.backend.DB.InTx(p.b.Context(), func(tx *db.Tx) error { return outbox.RequestAll(p.b.Context(), tx, targets) }))
}

func (p *population) awaitTurn(turn int) {
	p.await(fmt.Sprint("turn ", turn), `SELECT count(*) = 0 FROM runtime_records WHERE current_turn < $1`, turn)
}

// twentyCommands are all valid at any turn before the player has played otherwise.
func twentyCommands(homePlanet int) []object {
	var commands []object
	for i := range 5 {
		class := fmt.Sprint("Class", i)
		commands = append(commands,
			object{"create_ship_class": object{"name": class, "drive": 10 + i, "guns": 1, "gun_power": 2, "shields": 2, "hold": 1}},
			object{"create_science": object{"name": fmt.Sprint("Science", i), "drive": 1, "weapons": 1 + i}},
			object{"rename_planet": object{"planet": homePlanet, "name": fmt.Sprintf("Home%d_%d", homePlanet, i)}},
			object{"produce": object{"planet": homePlanet, "product": "ship", "name": class}})
	}
	return commands
}
