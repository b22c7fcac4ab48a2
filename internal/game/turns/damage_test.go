package turns_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/db/dbtest"
	"galaxy/engine/engineapi"
	"galaxy/internal/game/chronicle"
	"galaxy/internal/game/hosting/engines"
)

func TestOneDamagedRowCostsNoTurnAndNoReport(t *testing.T) {
	t.Parallel()
	const last, flipped = 12, `set_byte(snapshot, length(snapshot) / 2, 255 - get_byte(snapshot, length(snapshot) / 2))`
	g := newWorld(t).startGame(1, object{"bots": 2})
	for turn := range last {
		g.order(0, turn, true, g.rename(0, "Terra")).OK()
		require.EqualValues(t, turn+1, g.look().Turn)
	}
	reports := func() (all []string) {
		records := chronicle.New(g.Env)
		for turn := int32(last); turn >= 0; turn-- {
			at := chronicle.Turn{GameID: g.id, Turn: turn}
			report, err := records.Report(t.Context(), at, 0, records.Uncached(at))
			require.NoError(t, err)
			all = append(all, string(report))
		}
		return all
	}
	shown := reports()
	require.Equal(t, 11, dbtest.Value[int](t, g.Database, "SELECT count(*) FROM turns WHERE is_difference"))

	for _, damage := range []string{
		"SET snapshot = " + flipped + " WHERE turn = 12",
		"SET snapshot = " + flipped + " WHERE turn = 10",
		"SET snapshot = substr(snapshot, 1, 20) WHERE turn = 7",
		"SET snapshot = '' WHERE turn = 0",
		"SET snapshot = (SELECT snapshot FROM turns WHERE turn = 10) WHERE turn = 12",
	} {
		g.Database.Exec(t, "UPDATE turns "+damage)
		require.ErrorContains(t, g.verify(), "damaged", damage)
		assert.Equal(t, shown, reports(), damage)
		require.NoError(t, g.verify(), "reading mends it: %s", damage)
	}
	g.Database.Exec(t, "UPDATE turns SET results[1] = 'damaged' WHERE turn = 5")
	assert.Equal(t, shown, reports())

	// An engine that has lost the game gets it back, and plays on.
	g.Database.Exec(t, "UPDATE turns SET snapshot = 'damaged' WHERE turn = $1", last)
	load := func() error { return engines.New(g.Env).Load(t.Context(), engines.Position{GameID: g.id, Turn: last}) }
	require.NoError(t, load())
	g.order(0, last, true).OK()
	assert.EqualValues(t, last+1, g.look().Turn)
	require.NoError(t, g.verify())

	g.Database.Exec(t, "UPDATE turns SET snapshot = 'damaged' WHERE turn = $1", last)
	g.Database.Exec(t, "DELETE FROM orders WHERE turn = $1", last-1)
	err := load()
	require.ErrorContains(t, err, "its orders give another snapshot", "a guess must not pass for the turn")
	require.ErrorIs(t, err, engineapi.ErrBadRequest, "it pauses the game without further attempts")

	g.Database.Exec(t, "ALTER TABLE orders RENAME TO out_of_reach")
	err = load()
	require.ErrorAs(t, err, new(engines.StoreError), "a database that fails meanwhile pauses nothing")
}
