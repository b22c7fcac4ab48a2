package integration_test

import (
	"crypto/rand"
	"encoding/json"
	"fmt"
	"net/http"
	"os/exec"
	"strings"
	"testing"
	"time"

	"connectrpc.com/connect"
	"github.com/google/uuid"
	"github.com/stretchr/testify/require"

	"galaxy/client"
	"galaxy/engine/report"
	"galaxy/integration/harness"
	"galaxy/wire/edgev1"
	"galaxy/wire/edgev1/edgev1connect"
	"galaxy/wire/envelope"
	"galaxy/wire/fbs"
)

func TestTamperedStaleReplayedAndRevokedRequests(t *testing.T) {
	t.Parallel()
	g := harness.Shared(t)
	phone := g.NewPlayer(t)
	laptop := g.SignIn(t, phone.Email)
	edge := edgev1connect.NewEdgeServiceClient(http.DefaultClient, g.Gateway)
	signed := func(age time.Duration) *edgev1.SignedRequest {
		request := &edgev1.SignedRequest{
			DeviceSessionId: phone.Device().SessionID, MessageType: "user.account.get", RequestId: rand.Text(),
			TimestampMs: time.Now().Add(-age).UnixMilli(), PayloadFormat: envelope.JSON, PayloadBytes: []byte("{}"),
		}
		envelope.SignRequest(phone.Device().Key, request)
		return request
	}
	send := func(request *edgev1.SignedRequest) string {
		response, err := edge.ExecuteCommand(harness.Context(t), connect.NewRequest(request))
		if err != nil {
			return connect.CodeOf(err).String()
		}
		return response.Msg.GetResultCode()
	}

	otherPayload, otherType, genuine := signed(0), signed(0), signed(0)
	otherPayload.PayloadBytes, otherType.MessageType = []byte(`{"a":1}`), "user.account.delete"
	require.Equal(t, "invalid_argument", send(otherPayload))
	require.Equal(t, "unauthenticated", send(otherType))
	require.Equal(t, "failed_precondition", send(signed(6*time.Minute)))
	require.Equal(t, "ok", send(genuine))
	require.Equal(t, "already_exists", send(genuine))

	stream, err := phone.Subscribe(harness.Context(t), "")
	require.NoError(t, err)
	laptop.Do(t, "user.sessions.revoke", harness.Object{"device_session_id": phone.Device().SessionID})
	_, err = stream.Next(harness.Context(t))
	require.Equal(t, "unauthenticated", client.Code(err))
	require.Equal(t, "unauthenticated", send(signed(0)))

	laptop.Do(t, "user.sessions.revoke_all", nil)
	require.Equal(t, "unauthenticated", client.Code(laptop.Call(harness.Context(t), "user.account.get", nil, nil)))
}

func TestANonMemberReadsNothingOfAGame(t *testing.T) {
	t.Parallel()
	g := harness.Shared(t)
	owner, outsider := g.NewPlayer(t), g.NewPlayer(t)
	game, battle := owner.StartGame(t, nil), uuid.NewString()
	outsider.StartGame(t, nil) // A seat in another game, under the owner's index, must not help.
	_, err := g.DB(t).Exec(t.Context(), `INSERT INTO battles (game_id, turn, battle_id, witnesses, report)
		SELECT game_id, turn, $2, '{0,1}', results[1] FROM turns WHERE game_id = $1 LIMIT 1`, game, battle)
	require.NoError(t, err)
	ask := func(player *harness.Player, messageType, gameID string) error {
		return player.Call(harness.Context(t), messageType, harness.Object{
			"game_id": gameID, "turn": 0, "battle_id": battle, "commands": []any{}, "user_id": owner.UserID,
		}, nil)
	}
	for _, messageType := range []string{
		"lobby.game.get", "lobby.membership.list", "user.games.report", "user.games.order", "user.games.order.get",
		"user.games.command", "user.games.preview", "user.games.battle", "user.games.history",
	} {
		require.NoError(t, ask(owner, messageType, game), "%s must have something to hide", messageType)
		refusal := ask(outsider, messageType, game)
		require.Equal(t, "not_found", client.Code(refusal), messageType)
		require.EqualError(t, ask(outsider, messageType, uuid.NewString()), refusal.Error(), "%s shows that the game exists", messageType)
	}
	require.Equal(t, "invalid_request", client.Code(ask(outsider, "user.games.report", "../../admin/games")))
}

func TestFlatBuffersSayWhatJSONSays(t *testing.T) {
	t.Parallel()
	g := harness.Shared(t)
	player := g.NewPlayer(t)
	game := player.StartGame(t, nil)
	typed := client.New(g.Gateway, client.WithGRPC(), client.WithFlatBuffers()).Resume(player.Device())
	events, err := typed.Subscribe(harness.Context(t), "")
	require.NoError(t, err)

	var first report.Report
	require.NoError(t, typed.Call(harness.Context(t), "user.games.report", harness.Object{"game_id": game, "turn": 0}, &first))
	rename := harness.Object{"rename_planet": harness.Object{"planet": first.MyPlanets[0].Number, "name": "Terra"}}
	order := harness.Object{"game_id": game, "turn": 0, "commands": []any{rename}}
	for range 2 {
		require.NoError(t, typed.Call(harness.Context(t), "user.games.order", order, nil), "an absent base_revision overwrites")
	}
	order["base_revision"] = 0
	require.Equal(t, "conflict", client.Code(typed.Call(harness.Context(t), "user.games.order", order, nil)))
	commands, err := json.Marshal(player.Do(t, "user.games.order.get", harness.Object{"game_id": game, "turn": 0})["commands"])
	require.NoError(t, err)
	require.JSONEq(t, fmt.Sprintf(`[{"rename_planet":{"planet":%d,"name":"Terra"}}]`, first.MyPlanets[0].Number), string(commands))

	// The gateway leaves out what a schema lacks, so check strictly that each real answer fits.
	for messageType, request := range map[string]harness.Object{
		"user.games.report": {"turn": 0}, "user.games.order.get": {"turn": 0}, "user.games.history": {},
		"user.games.preview": {"turn": 0, "commands": []any{rename}},
		"user.games.command": {"turn": 0, "commands": []any{rename}, "preview": true},
	} {
		request["game_id"] = game
		var answer json.RawMessage
		require.NoError(t, player.Call(harness.Context(t), messageType, request, &answer), messageType)
		_, table, _ := fbs.Message(messageType)
		_, err := table.Encode(answer)
		require.NoError(t, err, messageType)
		require.NoError(t, typed.Call(harness.Context(t), messageType, request, &answer), messageType)
	}

	require.NoError(t, typed.Call(harness.Context(t), "user.games.command",
		harness.Object{"game_id": game, "turn": 0, "commands": []any{}, "ready": true}, nil))
	require.JSONEq(t, fmt.Sprintf(`{"game_id":%q,"turn":1}`, game), string(nextOfType(t, events, "game.turn.ready").Payload))
	var fromJSON, fromFlatBuffers report.Report
	require.NoError(t, player.Call(harness.Context(t), "user.games.report", harness.Object{"game_id": game, "turn": 1}, &fromJSON))
	require.NoError(t, typed.Call(harness.Context(t), "user.games.report", harness.Object{"game_id": game, "turn": 1}, &fromFlatBuffers))
	require.Equal(t, fromJSON, fromFlatBuffers)
	require.Equal(t, "Terra", fromFlatBuffers.MyPlanets[0].Name)
}

func nextOfType(t *testing.T, events *client.Stream, eventType string) client.Event {
	t.Helper()
	for ctx := harness.Context(t); ; {
		event, err := events.Next(ctx)
		require.NoError(t, err)
		if event.Type == eventType {
			return event
		}
	}
}

func TestTheDemoBuildsShipsAndColonisesWithinTheDefaultLimits(t *testing.T) {
	t.Parallel()
	g := harness.Start(t, harness.Env("GATEWAY_RATE_LIMIT_SCALE=1"))
	output, err := g.Run(t, "demo")
	require.NoError(t, err, output)
	for _, phrase := range []string{"Turn 10", "built", "colonised", g.TemporalUI + "/namespaces/default/workflows/game%2F"} {
		require.Contains(t, output, phrase)
	}
	require.NotContains(t, output, "refused")
}

func TestTheExampleBotPlaysAGameToItsEnd(t *testing.T) {
	t.Parallel()
	g := harness.Shared(t)
	player := g.NewPlayer(t)
	game := player.StartGame(t, harness.Object{"last_turn": 3})
	output, err := exec.CommandContext(harness.Context(t), "go", "run", "galaxy/client/examplebot",
		g.Gateway, g.Mailbox, player.Email, game).CombinedOutput()
	require.NoError(t, err, "%s", output)
	require.Contains(t, string(output), "the game ended at turn 3")

	var last report.Report
	require.NoError(t, player.Call(harness.Context(t), "user.games.report", harness.Object{"game_id": game, "turn": 3}, &last))
	require.True(t, last.Finished)
	for _, race := range last.Players {
		if strings.EqualFold(race.Name, player.RaceName) {
			require.Greater(t, race.Tech.Weapons, 2.0)
			return
		}
	}
	t.Fatal("the bot's race is not in the report")
}
