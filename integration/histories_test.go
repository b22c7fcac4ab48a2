package integration_test

import (
	"encoding/json"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"go.temporal.io/api/enums/v1"
	"go.temporal.io/api/workflowservice/v1"
	temporal "go.temporal.io/sdk/client"
	"google.golang.org/protobuf/encoding/prototext"

	"galaxy/integration/harness"
)

// workflowHistories returns the text of each listed workflow's history, payloads included, by workflow id.
func workflowHistories(t *testing.T, c temporal.Client, query string) map[string]string {
	t.Helper()
	list, err := c.ListWorkflow(t.Context(), &workflowservice.ListWorkflowExecutionsRequest{Query: query, PageSize: 1000})
	require.NoError(t, err)
	histories := map[string]string{}
	for _, info := range list.GetExecutions() {
		id, run := info.GetExecution().GetWorkflowId(), info.GetExecution().GetRunId()
		var text strings.Builder
		for events := c.GetWorkflowHistory(t.Context(), id, run, false, enums.HISTORY_EVENT_FILTER_TYPE_ALL_EVENT); events.HasNext(); {
			event, err := events.Next()
			require.NoError(t, err)
			text.WriteString(prototext.Format(event))
		}
		histories[id] += text.String()
	}
	return histories
}

func TestHistoriesAndLogsHoldNoAddressCodeOrOrder(t *testing.T) {
	t.Parallel()
	g := harness.Shared(t)
	game := startRenamingGame(t, g)
	game.playTurn(t)

	c := g.TemporalClient(t)
	harness.Eventually(t, "the game's workflows to be found by GameId", func() bool {
		found := workflowHistories(t, c, "GameId = '"+game.id+"'")
		return found["game/"+game.id] != "" && found["start-game/"+game.id] != ""
	})
	texts := workflowHistories(t, c, "")
	require.Contains(t, texts["game/"+game.id], `\"`+game.id+`\"`, "payloads must be readable, or this test could not fail")
	require.Contains(t, strings.Join(slices.Collect(maps.Keys(texts)), " "), "mail/")
	texts["the log"] = g.Output()

	secrets := []string{"@example.com", "rename_planet"}
	for _, player := range game.players {
		mail := g.Mail(t, player.Email)
		code := regexp.MustCompile(`\b\d{6}\b`).FindString(mail[len(mail)-1].Text)
		require.NotEmpty(t, code)
		// Six digits alone could be part of a time or a task id.
		secrets = append(secrets, `["=]`+code+`\b`, `[a-z] `+code+`\b`, game.nameOrdered(player, 0))
	}
	pattern := regexp.MustCompile(strings.Join(secrets, "|"))
	for name, text := range texts {
		require.Empty(t, pattern.FindString(text), "found in %s", name)
	}
}

func TestALargeReportReachesItsPlayerAndStaysOutOfTheHistory(t *testing.T) {
	t.Parallel()
	g := harness.Shared(t)
	player := g.NewPlayer(t)
	id := player.StartGame(t, nil)

	// A report repeats each refusal, and a refusal spells out the unprintable name.
	refused := harness.Object{"delete_ship_class": harness.Object{"name": strings.Repeat("\U000F0000", 20)}}
	order := harness.Object{"game_id": id, "turn": 0, "ready": true, "commands": slices.Repeat([]harness.Object{refused}, 10_000)}
	player.Do(t, "user.games.order", order)
	player.AwaitTurn(t, id, 1)

	var report json.RawMessage
	require.NoError(t, player.Call(harness.Context(t), "user.games.report", harness.Object{"game_id": id, "turn": 1}, &report))
	require.Greater(t, len(report), 3<<20)
	game, err := g.TemporalClient(t).DescribeWorkflowExecution(harness.Context(t), "game/"+id, "")
	require.NoError(t, err)
	require.Less(t, game.GetWorkflowExecutionInfo().GetHistorySizeBytes(), int64(16<<10))
}
