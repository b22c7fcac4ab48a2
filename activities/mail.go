package activities

import (
	"context"

	"github.com/google/uuid"

	"galaxy/internal/mail"
)

// Mail holds the step of the mail workflow.
type Mail struct{ Courier *mail.Courier }

// AttemptDelivery takes a mail to the relay if it is due, and says when to look again.
func (m *Mail) AttemptDelivery(ctx context.Context, deliveryID uuid.UUID) (mail.Progress, error) {
	defer keepAlive(ctx)()
	return m.Courier.Attempt(ctx, deliveryID)
}
