package turns_test

import (
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/db/dbtest"
)

func TestTheSchemaDescribesEachEventOfAWholeGame(t *testing.T) {
	t.Parallel()
	document, err := openapi3.NewLoader().LoadFromFile("../../../api/openapi.yaml")
	require.NoError(t, err)
	schema := document.Components.Schemas["EventPayload"].Value.WithoutAdditionalProperties()

	g := newWorld(t).startGame(2, object{"last_turn": 2})
	g.owner("diplomail.send", object{"recipient_race_name": g.report(1, 0).Race, "subject": "Peace?", "body": "For ten turns."}).OK()
	g.owner("lobby.game.pause").OK()
	g.owner("lobby.game.resume").OK()
	g.owner("lobby.vote.cast", object{"motion": "draw", "yes": true}).OK()
	g.playAtDeadline()
	g.playAtDeadline()

	kinds := dbtest.Column[string](t, g.Database, "SELECT event_type FROM push_events ORDER BY user_id, position")
	assert.Subset(t, kinds, []string{"game.started", "diplomail.message.received", "game.deadline.missed", "game.vote.opened", "game.turn.ready", "game.finished"})
	for i, payload := range dbtest.Column[any](t, g.Database, "SELECT payload FROM push_events ORDER BY user_id, position") {
		assert.NoError(t, schema.VisitJSON(payload), kinds[i])
	}
}
