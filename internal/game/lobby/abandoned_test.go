package lobby_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAGameThatAllLeftUnderTheFirstReleaseEnds(t *testing.T) {
	w := newWorld(t)
	started := func() game { return w.privateGame(w.NewUser(), object{"bots": 2}).run() }
	abandoned, paused, played, botsOnly := started(), started().do("pause"), started(), started()
	w.Database.Exec(t, "UPDATE memberships SET status = 'removed' WHERE game_id IN ($1, $2)", abandoned.id, paused.id)
	w.Database.Exec(t, "DELETE FROM memberships WHERE game_id = $1", botsOnly.id) // As an admin may start one.

	for _, want := range []int{2, 0} {
		ended, err := w.lobby.EndAbandoned(t.Context())
		require.NoError(t, err)
		assert.Equal(t, want, ended)
	}
	assert.Equal(t, []string{"cancelled", "cancelled", "running", "running"},
		[]string{abandoned.get().Status, paused.get().Status, played.get().Status, botsOnly.get().Status})
}
