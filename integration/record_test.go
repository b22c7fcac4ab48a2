package integration_test

import (
	"bytes"
	"compress/gzip"
	"flag"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/stretchr/testify/require"
	"go.temporal.io/api/enums/v1"
	historypb "go.temporal.io/api/history/v1"
	"go.temporal.io/api/temporalproto"
	"go.temporal.io/api/workflowservice/v1"
	"go.temporal.io/sdk/client"

	"galaxy/integration/harness"
	"galaxy/internal/platform/wake"
)

var recordHistories = flag.String("record-histories", "", "save the workflow histories as this release's, such as v2")

// A worker names itself after its process and machine.
var workerIdentity = regexp.MustCompile(`"(identity|workerInstanceKey|workerControlTaskQueue)":\s*"[^"]*"`)

type historyRecorder struct {
	t        *testing.T
	temporal client.Client
	db       *pgxpool.Pool
}

type historyEvents []*historypb.HistoryEvent

func (h historyEvents) count(kind enums.EventType) (n int) {
	for _, event := range h {
		if event.GetEventType() == kind {
			n++
		}
	}
	return n
}

func endsWith(kind enums.EventType) func(historyEvents) bool {
	return func(h historyEvents) bool { return len(h) > 0 && h[len(h)-1].GetEventType() == kind }
}

// isPaused holds for a game that waits with no timer.
func isPaused(h historyEvents) bool {
	return endsWith(enums.EVENT_TYPE_UPSERT_WORKFLOW_SEARCH_ATTRIBUTES)(h) || endsWith(enums.EVENT_TYPE_MARKER_RECORDED)(h) ||
		endsWith(enums.EVENT_TYPE_WORKFLOW_TASK_COMPLETED)(h)
}

func (r historyRecorder) read(workflowID, runID string) (events historyEvents) {
	for pages := r.temporal.GetWorkflowHistory(r.t.Context(), workflowID, runID, false, enums.HISTORY_EVENT_FILTER_TYPE_ALL_EVENT); pages.HasNext(); {
		event, err := pages.Next()
		if err != nil {
			return nil // It has not started yet.
		}
		events = append(events, event)
	}
	return events
}

// await waits until a workflow's history shows a state, and saves it if asked to.
func (r historyRecorder) await(name, workflowID, runID string, reached func(historyEvents) bool) historyEvents {
	r.t.Helper()
	var events historyEvents
	harness.Eventually(r.t, name, func() bool {
		events = r.read(workflowID, runID)
		return reached(events)
	})
	if *recordHistories == "" {
		return events
	}
	encoded, err := temporalproto.CustomJSONMarshalOptions{}.Marshal(&historypb.History{Events: events})
	require.NoError(r.t, err)
	host, err := os.Hostname()
	require.NoError(r.t, err)
	encoded = bytes.ReplaceAll(workerIdentity.ReplaceAll(encoded, []byte(`"$1":"worker"`)), []byte(`"`+host+`:`), []byte(`"worker:`))
	var packed bytes.Buffer
	packer := gzip.NewWriter(&packed)
	_, err = packer.Write(encoded)
	require.NoError(r.t, err)
	require.NoError(r.t, packer.Close())
	folder := filepath.Join("..", "workflows", "testdata", "histories", *recordHistories)
	require.NoError(r.t, os.MkdirAll(folder, 0o755))
	require.NoError(r.t, os.WriteFile(filepath.Join(folder, name+".json.gz"), packed.Bytes(), 0o644))
	return events
}

// newest returns the id of the latest workflow that a query finds.
func (r historyRecorder) newest(query string) (id string) {
	harness.Eventually(r.t, query, func() bool {
		found, err := r.temporal.ListWorkflow(r.t.Context(), &workflowservice.ListWorkflowExecutionsRequest{Query: query, PageSize: 1})
		require.NoError(r.t, err)
		for _, execution := range found.GetExecutions() {
			id = execution.GetExecution().GetWorkflowId()
		}
		return id != ""
	})
	return id
}

// TestEveryWorkflowGoesThroughItsStates is also the source of the histories that the worker's
// tests replay.
func TestEveryWorkflowGoesThroughItsStates(t *testing.T) {
	t.Parallel()
	translator := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusInternalServerError) }))
	t.Cleanup(translator.Close)
	g := harness.Start(t, harness.Without("worker"), harness.Env("BACKEND_DIPLOMAIL_TRANSLATOR_URL="+translator.URL))
	worker := g.StartRole(t, "worker")
	r := historyRecorder{t: t, temporal: g.TemporalClient(t), db: g.DB(t)}
	completed, waiting := endsWith(enums.EVENT_TYPE_WORKFLOW_EXECUTION_COMPLETED), endsWith(enums.EVENT_TYPE_TIMER_STARTED)
	owner, guest := g.NewPlayer(t), g.NewPlayer(t)
	r.await("mail-sent", r.newest("WorkflowType = 'Mail'"), "", completed)
	r.await("sweep", r.newest("WorkflowType = 'Sweep'"), "", completed)

	r.recordListings(g, guest)

	timed := owner.StartGame(t, harness.Object{"turn_schedule": "@every 1s", "last_turn": 2})
	r.await("start-game-started", "start-game/"+timed, "", completed)
	r.await("game-finished", "game/"+timed, "", completed)
	owner.Do(t, "lobby.game.erase", harness.Object{"game_id": timed})
	r.await("erase-game-done", "erase-game/"+timed, "", completed)

	id := owner.StartGame(t, nil, guest)
	r.recordTurns(g, id, owner)
	r.recordFailures(g)

	worker.Stop(t)
	g.StartRole(t, "worker", "BACKEND_SMTP_URL=smtp://"+harness.FreeAddress(t),
		"BACKEND_DIPLOMAIL_TRANSLATOR_URL="+translator.URL, "BACKEND_DIPLOMAIL_TRANSLATOR_MAX_ATTEMPTS=4")
	retrying := func(h historyEvents) bool { return waiting(h) && h.count(enums.EVENT_TYPE_TIMER_FIRED) > 0 }
	guest.Do(t, "user.settings.update", harness.Object{"preferred_language": "ru"})
	owner.Do(t, "diplomail.send", harness.Object{
		"game_id": id, "recipient_race_name": guest.RaceName, "subject": "Peace", "body": "We would like to make peace with you before the next turn.",
	})
	translation := r.newest(fmt.Sprintf("WorkflowType = 'Translate' AND GameId = '%s' AND UserId = '%s'", id, owner.UserID))
	r.await("translate-retrying", translation, "", retrying)
	r.await("translate-given-up", translation, "", completed)

	guest.Do(t, "user.account.delete", nil)
	r.await("remove-user-done", "remove-user/"+guest.UserID, "", completed)
	r.await("mail-retrying", r.newest("WorkflowType = 'Mail' AND ExecutionStatus = 'Running'"), "", retrying)
}

func (r historyRecorder) recordTurns(g *harness.Galaxy, id string, owner *harness.Player) {
	t, workflowID, game := r.t, "game/"+id, harness.Object{"game_id": id}
	force := func() {
		require.Equal(t, http.StatusOK, g.Admin(t, "POST", "/runtimes/"+id+"/force-next-turn", nil, nil))
	}
	waiting := endsWith(enums.EVENT_TYPE_TIMER_STARTED)
	force()
	owner.AwaitTurn(t, id, 1)
	r.await("game-waiting", workflowID, "", waiting)

	// The lock stops the next turn at its commit, past its quick look, and the end of that connection makes it try again.
	lock, err := r.db.Begin(t.Context())
	require.NoError(t, err)
	defer func() { _ = lock.Rollback(t.Context()) }()
	_, err = lock.Exec(t.Context(), "LOCK TABLE reports")
	require.NoError(t, err)
	force()
	r.await("game-mid-turn", workflowID, "", endsWith(enums.EVENT_TYPE_ACTIVITY_TASK_SCHEDULED))
	harness.Eventually(t, "the commit to be tried again", func() bool {
		_, err := r.db.Exec(t.Context(), "SELECT pg_terminate_backend(pid) FROM pg_locks WHERE relation = 'reports'::regclass AND NOT granted")
		require.NoError(t, err)
		state, err := r.temporal.DescribeWorkflowExecution(t.Context(), workflowID, "")
		require.NoError(t, err)
		return len(state.GetPendingActivities()) == 1 && state.GetPendingActivities()[0].GetAttempt() > 1
	})
	require.NoError(t, lock.Rollback(t.Context()))
	r.await("game-retried", workflowID, "", func(h historyEvents) bool {
		return waiting(h) && slices.ContainsFunc(h, func(e *historypb.HistoryEvent) bool {
			return e.GetActivityTaskStartedEventAttributes().GetAttempt() > 1
		})
	})
	require.EqualValues(t, 2, owner.Do(t, "lobby.game.get", game)["current_turn"])

	owner.Do(t, "lobby.game.pause", game)
	paused := r.await("game-paused", workflowID, "", isPaused)
	runID := paused[0].GetWorkflowExecutionStartedEventAttributes().GetOriginalExecutionRunId()
	r.signalUntilClosed(workflowID, runID)
	long := r.await("game-continued", workflowID, runID, endsWith(enums.EVENT_TYPE_WORKFLOW_EXECUTION_CONTINUED_AS_NEW))
	require.Less(t, len(long), 4096, "Temporal's own idea of a long history")
	require.Equal(t, "paused", owner.Do(t, "lobby.game.get", game)["status"])
	owner.Do(t, "lobby.game.resume", game)
}

// signalUntilClosed asks for one look after another, each once the last is done.
func (r historyRecorder) signalUntilClosed(workflowID, runID string) {
	for events := r.temporal.GetWorkflowHistory(r.t.Context(), workflowID, runID, true, enums.HISTORY_EVENT_FILTER_TYPE_ALL_EVENT); events.HasNext(); {
		event, err := events.Next()
		require.NoError(r.t, err)
		if event.GetEventType() == enums.EVENT_TYPE_ACTIVITY_TASK_COMPLETED || event.GetEventType() == enums.EVENT_TYPE_MARKER_RECORDED {
			require.NoError(r.t, r.temporal.SignalWorkflow(r.t.Context(), workflowID, "", wake.LookAgain.Signal(), wake.Origin{}))
		}
	}
}
