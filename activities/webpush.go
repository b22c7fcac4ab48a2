package activities

import (
	"context"

	"github.com/google/uuid"

	"galaxy/internal/delivery/webpush"
	"galaxy/internal/platform/progress"
)

// WebPush holds the step of the Web Push workflow.
type WebPush struct{ Courier *webpush.Courier }

// PushNotices takes the notices that are due to one push service, and says when to look again.
func (w *WebPush) PushNotices(ctx context.Context, serviceID uuid.UUID) (progress.PushRound, error) {
	ctx, stop := keepAlive(ctx)
	defer stop()
	return w.Courier.Round(ctx, serviceID)
}
