package workflows

import (
	"time"

	"go.temporal.io/sdk/workflow"

	"galaxy/internal/game/story"
	"galaxy/internal/platform/wake"
)

var (
	tendListing = declareStep[story.Wait]("TendListing")
	tendSeries  = declareStep[story.Wait]("TendSeries")
)

// Listing waits for a listed game's time, and then starts it or calls it off.
func Listing(ctx workflow.Context, game wake.Subject) error {
	return tend(ctx, wake.ListingWorkflow, game, tendListing, "See whether the game's time has come")
}

// Series opens the next game whenever the last has started or was called off, until the series ends.
func Series(ctx workflow.Context, series wake.Subject) error {
	return tend(ctx, wake.SeriesWorkflow, series, tendSeries, "Keep one game open")
}

// tend looks at its subject after each signal and at each time that a look names, until one says that it is over.
func tend(ctx workflow.Context, name string, subject wake.Subject, look step[story.Wait], purpose string) error {
	drainWakeUps(ctx)
	for range stepsPerRun {
		wait, err := look.run(persistently(ctx, purpose, time.Minute), subject.ID)
		if err != nil {
			return err
		}
		workflow.SetCurrentDetails(ctx, wait.Words)
		if late := drainWakeUps(ctx); len(late) > 0 {
			continue
		}
		if wait.Over {
			return nil
		}
		timer := noTimer
		if !wait.WakeAt.IsZero() {
			timer = max(wait.WakeAt.Sub(workflow.Now(ctx)), shortestWait)
		}
		if _, err := awaitWakeUp(ctx, timer, wait.Words); err != nil {
			return err
		}
	}
	return workflow.NewContinueAsNewError(ctx, name, subject)
}
