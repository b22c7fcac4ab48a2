package workflows

import (
	"fmt"
	"time"

	"go.temporal.io/sdk/temporal"
	"go.temporal.io/sdk/workflow"

	"galaxy/internal/platform/progress"
	"galaxy/internal/platform/wake"
)

var attemptDelivery = declareStep[progress.Delivery]("AttemptDelivery")

// Mail tries a delivery until it is sent or expires, and returns which. It fails if the delivery
// becomes a dead letter. An admin's resend wakes it, or starts it again.
func Mail(ctx workflow.Context, delivery wake.Subject) (string, error) {
	var last progress.Delivery
	state, err := keepAttempting(ctx, delivery, "Hand the mail to the SMTP relay", func(ctx workflow.Context) (_ string, _ time.Duration, err error) {
		last, err = attemptDelivery.run(ctx, delivery.ID)
		return describeDelivery(last), last.RetryIn, err
	})
	if err != nil || last.Status != progress.DeadLettered {
		return state, err
	}
	version := workflow.GetVersion(ctx, "dead-letter-fails", workflow.DefaultVersion, 1)
	if version == workflow.DefaultVersion {
		return state, nil
	}
	return "", temporal.NewNonRetryableApplicationError(state, "DeadLetter", nil)
}

func describeDelivery(p progress.Delivery) string {
	state := p.Status
	if p.Outcome != "" && string(p.Outcome) != p.Status {
		state += fmt.Sprintf(": attempt %d was %s", p.Attempts, p.Outcome)
		if p.SMTPCode != 0 {
			state += fmt.Sprintf(" (SMTP %d)", p.SMTPCode)
		}
	}
	if p.Quiet {
		state += ": its reader has quiet hours"
	}
	if p.RetryIn > 0 {
		state += fmt.Sprintf("; the next attempt is in %s", p.RetryIn.Round(100*time.Millisecond))
	}
	return state
}
