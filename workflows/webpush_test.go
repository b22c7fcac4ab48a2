package workflows_test

import (
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"

	"galaxy/internal/platform/progress"
	"galaxy/internal/platform/wake"
	"galaxy/workflows"
)

func TestWebPushEmptiesItsQueueAndThenFailsForARefusal(t *testing.T) {
	env, calls := scriptedAttempts[uuid.UUID]("PushNotices",
		progress.PushRound{Waiting: 9, BehindTurns: true, RetryIn: 2 * time.Second},
		progress.PushRound{Outcomes: []progress.Tally{{Words: "refused (HTTP 403)", Count: 1}, {Words: "sent", Count: 7}}, Refused: 1, Waiting: 1, RetryIn: time.Hour},
		progress.PushRound{Outcomes: []progress.Tally{{Words: "sent", Count: 2}}})
	env.RegisterDelayedCallback(func() { env.SignalWorkflow(wake.NoticeQueued.Signal(), wake.Origin{}) }, time.Minute)

	env.ExecuteWorkflow(workflows.WebPush, wake.Subject{ID: uuid.New()})

	assert.ErrorContains(t, env.GetWorkflowError(), "1 refused (HTTP 403), 7 sent, 1 waiting")
	assert.Equal(t, []time.Duration{0, 2 * time.Second, time.Minute}, *calls)
}
