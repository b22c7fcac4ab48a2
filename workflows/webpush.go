package workflows

import (
	"fmt"
	"strings"
	"time"

	"go.temporal.io/sdk/temporal"
	"go.temporal.io/sdk/workflow"

	"galaxy/internal/platform/progress"
	"galaxy/internal/platform/wake"
)

var pushNotices = declareStep[progress.PushRound]("PushNotices")

// WebPush empties the queue of one push service, a round of many notices at a time, since a
// workflow for each would cost more than the turns that they announce. It fails if any was refused.
func WebPush(ctx workflow.Context, service wake.Subject) (string, error) {
	var refusal string
	state, err := keepAttempting(ctx, service, "Hand the notices that are due to the push service", func(ctx workflow.Context) (string, time.Duration, error) {
		round, err := pushNotices.run(ctx, service.ID)
		if round.Refused > 0 {
			refusal = describeRound(round)
		}
		return describeRound(round), round.RetryIn, err
	})
	if err == nil && refusal != "" {
		return "", temporal.NewNonRetryableApplicationError(refusal, "NoticeRefused", nil)
	}
	return state, err
}

func describeRound(round progress.PushRound) string {
	var parts []string
	for _, outcome := range round.Outcomes {
		parts = append(parts, fmt.Sprint(outcome.Count, " ", outcome.Words))
	}
	switch {
	case round.BehindTurns && round.Waiting > 0:
		parts = append(parts, fmt.Sprint(round.Waiting, " waiting behind turns"))
	case round.Waiting > 0:
		parts = append(parts, fmt.Sprint(round.Waiting, " waiting"))
	case len(parts) == 0:
		return "nothing waits"
	}
	state := strings.Join(parts, ", ")
	if round.RetryIn > 0 {
		state += fmt.Sprintf("; the next round is in %s", round.RetryIn.Round(100*time.Millisecond))
	}
	return state
}
