package turns_test

import (
	"os"
	"regexp"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/db/dbtest"
	"galaxy/internal/game/lobby"
	"galaxy/internal/platform/wake"
	"galaxy/internal/upkeep/erasure"
)

// outlivesItsGame gives the reason of each table whose rows name a game and stay when it is erased.
var outlivesItsGame = map[string]string{
	"race_name_claims": "a name that was earned is the player's",
	"mail_deliveries":  "a record of what was sent, pruned by its age",
}

// tablesOfGames finds the tables that name a game, by a column or a foreign key.
const tablesOfGames = `
	SELECT c.relname::text FROM pg_class c WHERE c.relnamespace = 'public'::regnamespace AND c.relkind = 'r'
	AND (EXISTS (SELECT FROM pg_attribute a WHERE a.attrelid = c.oid AND a.attname LIKE '%game_id')
	     OR EXISTS (SELECT FROM pg_constraint k WHERE k.conrelid = c.oid AND k.confrelid = 'games'::regclass))`

// finishErasure does what the erasure's workflow does, and returns the rows that each step deleted.
func (g *game) finishErasure() (steps []int64) {
	g.t.Helper()
	for {
		step, err := erasure.New(g.Env).Step(g.t.Context(), g.id)
		require.NoError(g.t, err)
		steps = append(steps, step.Rows)
		if step.Next == "" {
			return steps
		}
	}
}

// rows counts a game's rows in each table that has any.
func (g *game) rows() map[string]int64 {
	counts := map[string]int64{}
	for _, table := range dbtest.Column[string](g.t, g.Database, tablesOfGames) {
		count := dbtest.Value[int64](g.t, g.Database, "SELECT count(*) FROM "+table+" t WHERE strpos(t::text, $1) > 0", g.id.String())
		if count > 0 && outlivesItsGame[table] == "" {
			counts[table] = count
		}
	}
	return counts
}

func TestTheErasureKnowsEveryTableWithAGamesRows(t *testing.T) {
	t.Parallel()
	database := dbtest.New(t)
	queries, err := os.ReadFile("../../../db/queries/erasure.sql")
	require.NoError(t, err)
	var erased []string
	for _, match := range regexp.MustCompile(`DELETE FROM (\w+)`).FindAllStringSubmatch(string(queries), -1) {
		erased = append(erased, match[1])
	}
	withTheirDependants := `WITH RECURSIVE gone AS (
		SELECT unnest($1::text[])::regclass::oid AS id
		UNION SELECT k.conrelid FROM pg_constraint k JOIN gone ON k.confrelid = gone.id WHERE k.confdeltype IN ('c', 'n'))`
	gone := dbtest.Column[string](t, database, withTheirDependants+" SELECT id::regclass::text FROM gone", erased)
	for _, table := range dbtest.Column[string](t, database, tablesOfGames) {
		if outlivesItsGame[table] == "" {
			assert.Contains(t, gone, table, "add it to db/queries/erasure.sql, or say in outlivesItsGame why it stays")
		}
	}
	assert.Empty(t, dbtest.Column[string](t, database, withTheirDependants+` SELECT conrelid::regclass::text FROM pg_constraint
		WHERE confrelid IN (SELECT id FROM gone) AND conrelid NOT IN (SELECT id FROM gone)`, erased), "their foreign keys would stop an erasure")
}

func TestAnErasedGameIsGoneAtOnceAndItsRowsGoInBoundedSteps(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	g, other := w.startGame(2, nil), w.startGame(1, nil)
	g.order(0, 0, false).OK()
	g.playAtDeadline()
	g.Database.Exec(t, "INSERT INTO reports SELECT $1, 0, n, 'x' FROM generate_series(2, 4500) n", g.id)
	g.owner("lobby.game.cancel").OK()
	untouched, whole := other.rows(), g.rows()
	g.finishErasure()
	require.Equal(t, whole, g.rows(), "nobody has asked for it")

	g.admin("admin.games.erase").OK()
	g.admin("admin.games.erase").Refused("not_found")
	g.admin("admin.games.get").Refused("not_found")
	assert.Len(t, g.Admin().Call("admin.games.list", nil).Items(), 1)
	for _, player := range g.players {
		assert.Empty(t, player.Call("lobby.my.games", nil).Items())
		assert.Empty(t, player.Call("diplomail.unread_counts", nil).Items())
		player.Call("user.games.report", g.with(object{"turn": 0})).Refused("not_found")
	}
	assert.Equal(t, []string{g.id.String()}, dbtest.Column[string](t, g.Database, "SELECT subject_id::text FROM outbox WHERE kind = 'erase-game'"))

	// The worker dies after one step, and Temporal forgets.
	erasures := erasure.New(g.Env)
	first, err := erasures.Step(t.Context(), g.id)
	require.NoError(t, err)
	assert.Equal(t, "reports", first.Next)
	g.players[1].Call("diplomail.inbox", g.with()).Refused("not_found")
	assert.Less(t, first.Rows, int64(2100))
	pending, err := erasures.Pending(t.Context())
	require.NoError(t, err)
	assert.Equal(t, []wake.Pending{{Target: wake.EraseGame.For(g.id)}}, pending)

	assert.Len(t, g.finishErasure(), 2)
	assert.Empty(t, g.rows())
	assert.Equal(t, []int64{0}, g.finishErasure(), "a repeat finds nothing")
	assert.Equal(t, untouched, other.rows())
}

func TestEndedGamesAreErasedOnlyUnderARetention(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	old, recent, running := w.startGame(1, nil), w.startGame(1, nil), w.startGame(1, nil)
	old.owner("lobby.game.cancel").OK()
	w.Advance(47 * time.Hour)
	recent.owner("lobby.game.cancel").OK()
	w.Advance(2 * time.Hour)
	sweep := func(retention time.Duration) int {
		env := w.Env
		env.Config.Upkeep.EndedGameRetention = retention
		erased, err := lobby.New(env).EraseExpired(t.Context())
		require.NoError(t, err)
		return erased
	}
	assert.Equal(t, []int{0, 1, 0}, []int{sweep(w.Env.Config.Upkeep.EndedGameRetention), sweep(48 * time.Hour), sweep(48 * time.Hour)})
	old.owner("lobby.game.get").Refused("not_found")
	recent.lobby()
	running.lobby()
}
