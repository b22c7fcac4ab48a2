package integration_test

import (
	"encoding/json"
	"net/http"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/integration/harness"
)

func TestAPublicGameFromApplicationToTurnZero(t *testing.T) {
	t.Parallel()
	g := harness.Shared(t)
	player := g.NewPlayer(t)
	var created struct {
		GameID string `json:"game_id"`
	}
	settings := harness.Object{"game_name": "Open galaxy", "turn_schedule": "0 18 * * mon-fri", "time_zone": "Europe/Kiev", "bots": 1}
	require.Equal(t, http.StatusCreated, g.Admin(t, "POST", "/games", settings, &created))
	path, game := "/games/"+created.GameID, harness.Object{"game_id": created.GameID}
	require.Equal(t, http.StatusOK, g.Admin(t, "POST", path+"/open-enrollment", nil, nil))

	listed, err := json.Marshal(player.Do(t, "lobby.games.public", harness.Object{"status": "enrollment_open", "limit": 200}))
	require.NoError(t, err)
	assert.Contains(t, string(listed), created.GameID)

	application := player.Do(t, "lobby.application.submit", harness.Object{"game_id": created.GameID, "race_name": player.RaceName})
	for _, step := range []string{"/applications/" + application["application_id"].(string) + "/approve", path + "/ready-to-start", path + "/start"} {
		require.Equal(t, http.StatusOK, g.Admin(t, "POST", step, nil, nil), step)
	}
	harness.Eventually(t, "the game to run", func() bool { return player.Do(t, "lobby.game.get", game)["status"] == "running" })
	assert.Equal(t, player.RaceName, player.Do(t, "user.games.report", harness.Object{"game_id": created.GameID, "turn": 0})["race"])
}
