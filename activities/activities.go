// Package activities holds the steps that workflows call. Each is a thin wrapper over a package
// under internal, and each is safe to repeat. Results and errors are stored in histories, so they
// never hold an address, a code, a message or an order.
package activities

import (
	"context"
	"time"

	"go.temporal.io/sdk/activity"
)

// HeartbeatTimeout is how soon the death of a worker is noticed in an activity that heartbeats.
const HeartbeatTimeout = 10 * time.Second

// keepAlive heartbeats until the function that it returns is called.
func keepAlive(ctx context.Context) (stop func()) {
	ctx, stop = context.WithCancel(ctx)
	go func() {
		ticker := time.NewTicker(HeartbeatTimeout / 5)
		defer ticker.Stop()
		for {
			select {
			case <-ticker.C:
				activity.RecordHeartbeat(ctx)
			case <-ctx.Done():
				return
			}
		}
	}()
	return stop
}
