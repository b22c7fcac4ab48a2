package worker

import (
	"compress/gzip"
	"errors"
	"log/slog"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	commonpb "go.temporal.io/api/common/v1"
	"go.temporal.io/api/enums/v1"
	historypb "go.temporal.io/api/history/v1"
	"go.temporal.io/sdk/client"
	sdklog "go.temporal.io/sdk/log"
	temporalworker "go.temporal.io/sdk/worker"
	"go.temporal.io/sdk/workflow"

	"galaxy/internal/platform/platformtest"
	"galaxy/internal/platform/wake"
	"galaxy/workflows"
)

const historiesFolder = "../workflows/testdata/histories"

// replayRegistry takes the worker's own registrations, so that no workflow can be left out.
type replayRegistry struct {
	temporalworker.Registry
	replayer temporalworker.WorkflowReplayer
	names    []string
}

func (r *replayRegistry) RegisterWorkflowWithOptions(definition any, options workflow.RegisterOptions) {
	r.replayer.RegisterWorkflowWithOptions(definition, options)
	r.names = append(r.names, options.Name)
}

func (*replayRegistry) RegisterActivity(any) {}

func readHistory(t *testing.T, path string) *historypb.History {
	t.Helper()
	file, err := os.Open(path)
	require.NoError(t, err)
	defer file.Close()
	plain, err := gzip.NewReader(file)
	require.NoError(t, err)
	history, err := client.HistoryFromJSON(plain, client.HistoryJSONOptions{})
	require.NoError(t, err)
	return history
}

func replay(replayer temporalworker.WorkflowReplayer, history *historypb.History) error {
	return replayer.ReplayWorkflowHistory(sdklog.NewStructuredLogger(slog.New(slog.DiscardHandler)), history)
}

func TestRecordedHistoriesReplay(t *testing.T) {
	r := newRegistry(platformtest.New(t, platformtest.Settings{"BACKEND_SMTP_URL": "smtp://unused.invalid"}).Env, nil)
	require.NoError(t, errors.Join(r.identity(), r.lobby(), r.play(), r.messaging(), r.upkeep()))
	registered := &replayRegistry{replayer: temporalworker.NewWorkflowReplayer()}
	for _, register := range r.registrations {
		register(registered)
	}

	paths, err := filepath.Glob(historiesFolder + "/*/*.json.gz")
	require.NoError(t, err)
	recorded := map[string]bool{}
	for _, path := range paths {
		history := readHistory(t, path)
		recorded[history.GetEvents()[0].GetWorkflowExecutionStartedEventAttributes().GetWorkflowType().GetName()] = true
		assert.NoError(t, replay(registered.replayer, history), "%s: see \"Changing workflow code\" in docs/operations.md", path)
	}
	for _, name := range registered.names {
		assert.True(t, recorded[name], "workflow %s has no recorded history", name)
	}
}

// In a rolling upgrade, an old worker may get the task of a signal whose name it does not listen to.
func TestASignalThatAnOldWorkerPassedOverReplays(t *testing.T) {
	passedOverBy := func(buildID string) error {
		history := readHistory(t, historiesFolder+"/v1/game-waiting.json.gz")
		add := func(event *historypb.HistoryEvent) int64 {
			event.EventId, event.EventTime = int64(len(history.Events)+1), history.Events[len(history.Events)-1].GetEventTime()
			history.Events = append(history.Events, event)
			return event.EventId
		}
		for range 2 {
			add(&historypb.HistoryEvent{
				EventType: enums.EVENT_TYPE_WORKFLOW_EXECUTION_SIGNALED,
				Attributes: &historypb.HistoryEvent_WorkflowExecutionSignaledEventAttributes{
					WorkflowExecutionSignaledEventAttributes: &historypb.WorkflowExecutionSignaledEventAttributes{SignalName: wake.Forced.Signal()},
				},
			})
			add(&historypb.HistoryEvent{EventType: enums.EVENT_TYPE_WORKFLOW_TASK_SCHEDULED})
			add(&historypb.HistoryEvent{EventType: enums.EVENT_TYPE_WORKFLOW_TASK_STARTED})
			add(&historypb.HistoryEvent{
				EventType: enums.EVENT_TYPE_WORKFLOW_TASK_COMPLETED,
				Attributes: &historypb.HistoryEvent_WorkflowTaskCompletedEventAttributes{
					WorkflowTaskCompletedEventAttributes: &historypb.WorkflowTaskCompletedEventAttributes{
						WorkerVersion: &commonpb.WorkerVersionStamp{BuildId: buildID}, //nolint:staticcheck // As the server records it.
					},
				},
			})
		}
		replayer := temporalworker.NewWorkflowReplayer()
		replayer.RegisterWorkflowWithOptions(workflows.Game, workflow.RegisterOptions{Name: wake.GameWorkflow})
		return replay(replayer, history)
	}
	require.NoError(t, passedOverBy("0c7c92b6499708225308b65fd4f094e8"))
	require.ErrorContains(t, passedOverBy(buildID()), "TMPRL1100", "this release would have answered it")
}

func TestReplayRefusesAChangeUnlessItIsGuarded(t *testing.T) {
	replayWithASleep := func(wanted func(workflow.Context) bool) error {
		replayer := temporalworker.NewWorkflowReplayer()
		replayer.RegisterWorkflowWithOptions(func(ctx workflow.Context, game wake.Subject) error {
			if wanted(ctx) {
				_ = workflow.Sleep(ctx, time.Second)
			}
			return workflows.Game(ctx, game)
		}, workflow.RegisterOptions{Name: wake.GameWorkflow})
		return replay(replayer, readHistory(t, historiesFolder+"/v1/game-waiting.json.gz"))
	}
	require.ErrorContains(t, replayWithASleep(func(workflow.Context) bool { return true }), "TMPRL1100")
	require.NoError(t, replayWithASleep(func(ctx workflow.Context) bool {
		return workflow.GetVersion(ctx, "sleep-first", workflow.DefaultVersion, 1) == 1
	}))
}
