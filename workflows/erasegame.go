package workflows

import (
	"fmt"
	"time"

	"go.temporal.io/sdk/workflow"

	"galaxy/internal/platform/progress"
	"galaxy/internal/platform/wake"
)

var eraseRows = declareStep[progress.Erasure]("EraseRows")

// EraseGame deletes an erased game's rows, one bounded step after another. It never gives a step up.
func EraseGame(ctx workflow.Context, game wake.Subject) error {
	defer drainWakeUps(ctx) // A game is erased once, so there is nothing new to look at.
	summary, deleted := "Delete the game's rows", int64(0)
	for range stepsPerRun {
		step, err := eraseRows.run(persistently(ctx, summary, 10*time.Minute), game.ID)
		if err != nil {
			return err
		}
		if step.Next == "" {
			workflow.SetCurrentDetails(ctx, "The game is erased.")
			return nil
		}
		summary, deleted = "Go on with the game's "+step.Next, deleted+step.Rows
		workflow.SetCurrentDetails(ctx, fmt.Sprintf("Rows deleted in this run: %d. Next: the game's %s.", deleted, step.Next))
	}
	return workflow.NewContinueAsNewError(ctx, wake.EraseGameWorkflow, game)
}
