package outage_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"galaxy/db/dbtest"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/game/outage"
	"galaxy/internal/platform/platformtest"
)

type pulse struct {
	*platformtest.Platform
	t *testing.T
}

func newPulse(t *testing.T) pulse {
	t.Parallel()
	p := pulse{platformtest.New(t), t}
	p.Database.Exec(t, `
		WITH game AS (
			INSERT INTO games (game_id, game_name, status, turn_schedule, time_zone, min_players, max_players, bots, early_turn, created_at)
			VALUES (gen_random_uuid(), 'Game', 'running', '@daily', 'UTC', 1, 2, 1, true, now()) RETURNING game_id)
		INSERT INTO seats (game_id, race_index, race_name, bot, initial_planets, initial_population, planets, population, industry, alive, rank)
		SELECT game_id, 0, 'Terrans', true, 1, 1, 1, 1, 1, true, 1 FROM game`)
	require.True(t, p.beats(outage.GatewayReport{}))
	return p
}

func (p pulse) receive(report outage.GatewayReport) error {
	return outage.New(p.Env).Receive(p.t.Context(), actor.Actor{}, report)
}

// beats reports whether a report, a minute after the one before, keeps the pulse going.
func (p pulse) beats(report outage.GatewayReport) bool {
	p.Advance(time.Minute)
	before := p.Env.Now()
	_ = p.receive(report)
	return dbtest.Value[bool](p.t, p.Database, "SELECT reported_at >= $1 FROM gateway_pulse", before)
}

// refuseOrders has Postgres answer each order with an error, and returns what a player is told.
func (p pulse) refuseOrders(condition, when string) error {
	p.Database.Exec(p.t, `
		CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE `+condition+`; END';
		CREATE TRIGGER refuse BEFORE INSERT ON orders FOR EACH ROW WHEN (`+when+`) EXECUTE FUNCTION refuse()`)
	_, err := p.Database.Connect(p.t).Exec(p.t.Context(), `
		INSERT INTO orders (game_id, turn, race_index, revision, commands, ready, saved_at) SELECT game_id, 0, 0, 1, 'mine', false, now() FROM seats`)
	require.Error(p.t, err)
	return outage.Refused(p.t.Context(), p.Env, err)
}

func TestARefusedOrderSilencesThePulseUntilOneCanBeStored(t *testing.T) {
	for _, condition := range []string{"disk_full", "io_error", "insufficient_privilege"} {
		t.Run(condition, func(t *testing.T) {
			p := newPulse(t)
			told := p.refuseOrders(condition, "true")
			if condition == "disk_full" {
				require.True(t, apperr.Unavailable.Matches(told))
				require.ErrorContains(t, told, "disk is full")
			}
			require.False(t, p.beats(outage.GatewayReport{}))
			require.False(t, p.beats(outage.GatewayReport{}), "although nobody has tried again")

			p.Database.Exec(t, "DROP TRIGGER refuse ON orders")
			require.True(t, p.beats(outage.GatewayReport{}))
			require.Zero(t, dbtest.Value[int](t, p.Database, "SELECT count(*) FROM orders"))
			require.False(t, dbtest.Value[bool](t, p.Database, "SELECT order_refused FROM gateway_pulse"))
			require.GreaterOrEqual(t, dbtest.Value[time.Duration](t, p.Database, "SELECT max(ended_at - started_at) FROM outages"), 3*time.Minute)
		})
	}
}

func TestARefusalOfOnePlayersOrderIsNoOutage(t *testing.T) {
	p := newPulse(t)
	require.Error(t, p.refuseOrders("disk_full", "NEW.commands = 'mine'"))
	require.True(t, p.beats(outage.GatewayReport{}))
}

func TestAReadOnlyDatabaseIsAnOutageThatEndsByItself(t *testing.T) {
	p := newPulse(t)
	admin := p.Database.Connect(t)
	alter := func(sql string) {
		_, err := admin.Exec(t.Context(), "ALTER DATABASE "+admin.Config().Database+sql)
		require.NoError(t, err)
	}
	alter(" SET default_transaction_read_only = on")
	p.Database.Exec(t, "SELECT pg_terminate_backend(pid, 30000) FROM pg_stat_activity WHERE datname = current_database() AND pid NOT IN (pg_backend_pid(), $1)", admin.PgConn().PID())
	require.Eventually(t, func() bool { return apperr.Unavailable.Matches(p.receive(outage.GatewayReport{})) }, time.Minute, time.Millisecond)
	require.ErrorContains(t, p.receive(outage.GatewayReport{}), "read-only")
	require.False(t, p.beats(outage.GatewayReport{}))

	alter(" RESET default_transaction_read_only")
	require.True(t, p.beats(outage.GatewayReport{}), "no connection stays read-only")
}

func TestWhenAFailingProbeIsBelieved(t *testing.T) {
	const url = "https://galaxy.example"
	works, fails := outage.GatewayReport{ProbeURL: url}, outage.GatewayReport{ProbeURL: url, ProbeFailing: true}
	contradicted := outage.GatewayReport{ProbeURL: url, ProbeFailing: true, PlayerHeard: true}
	p := newPulse(t)
	require.True(t, p.beats(fails), "it has never worked")
	require.True(t, p.beats(works))
	require.False(t, p.beats(fails))
	require.NoError(t, p.receive(fails), "the gateway stays ready")
	require.True(t, p.beats(outage.GatewayReport{ProbeURL: "https://new.example", ProbeFailing: true}), "another URL has never worked")

	p.Advance(time.Hour)
	require.True(t, p.beats(contradicted))
	require.True(t, p.beats(contradicted))
	require.False(t, p.beats(fails), "the proxy came back for a moment only")

	p.Advance(time.Hour)
	require.True(t, p.beats(contradicted))
	require.True(t, p.beats(fails), "players have got through for an hour, so the probe is what is broken")

	require.True(t, p.beats(works))
	require.True(t, p.beats(contradicted))
	require.False(t, p.beats(fails), "it has earned its trust again")
}

func TestAClockThatIsSetBackLeavesNoOutageAheadAndHidesNone(t *testing.T) {
	p := newPulse(t)
	p.Advance(time.Hour)
	require.NoError(t, p.receive(outage.GatewayReport{}))
	p.Advance(-time.Hour)
	require.NoError(t, p.receive(outage.GatewayReport{}))
	require.Zero(t, dbtest.Value[int](t, p.Database, "SELECT count(*) FROM outages WHERE ended_at > $1", p.Env.Now()))

	setBack := p.Env.Now()
	require.True(t, p.beats(outage.GatewayReport{}))
	require.Equal(t, 1, dbtest.Value[int](t, p.Database, "SELECT count(*) FROM outages WHERE ended_at > $1", setBack))
}
