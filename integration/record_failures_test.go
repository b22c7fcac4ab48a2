package integration_test

import (
	"fmt"
	"net/http"

	"github.com/stretchr/testify/require"
	"go.temporal.io/api/enums/v1"

	"galaxy/integration/harness"
)

// recordFailures also finds each by the query that the manual gives for it.
func (r historyRecorder) recordFailures(g *harness.Galaxy) {
	t := r.t
	owner := g.NewPlayer(t)
	awaitListed := func(what, workflowID string) {
		r.newest(fmt.Sprintf("%s AND WorkflowId=%q", savedQuery(t, what), workflowID))
	}

	id := owner.StartGame(t, nil)
	owner.Do(t, "lobby.game.pause", harness.Object{"game_id": id})
	awaitListed("Paused games", "game/"+id)
	owner.Do(t, "lobby.game.resume", harness.Object{"game_id": id})
	// No engine knows a snapshot of this hash, and this one neither loads nor comes out of a replay.
	_, err := r.db.Exec(t.Context(), `WITH damaged AS (UPDATE turns SET snapshot = 'damaged', snapshot_hash = 'unknown' WHERE game_id = $1)
		UPDATE runtime_records SET snapshot_hash = 'unknown' WHERE game_id = $1`, id)
	require.NoError(t, err)
	require.Equal(t, http.StatusOK, g.Admin(t, "POST", "/runtimes/"+id+"/force-next-turn", nil, nil))
	awaitListed("Faulted games", "game/"+id)
	r.await("game-faulted", "game/"+id, "", isPaused)

	// There is room for a draft, but not for its galaxy.
	draft := owner.Do(t, "lobby.game.create", harness.Object{"game_name": "Too large", "race_name": owner.RaceName, "turn_schedule": "@daily", "bots": 1})
	require.Equal(t, http.StatusOK, g.Admin(t, "POST", "/users/"+owner.UserID+"/limits", harness.Object{"limit_code": "max_stored_megabytes", "value": 0}, nil))
	require.Equal(t, http.StatusOK, g.Admin(t, "POST", fmt.Sprint("/games/", draft["game_id"], "/force-start"), nil, nil))
	start := fmt.Sprint("start-game/", draft["game_id"])
	awaitListed("Failed starts", start)
	r.await("start-game-undone", start, "", endsWith(enums.EVENT_TYPE_WORKFLOW_EXECUTION_FAILED))
}
