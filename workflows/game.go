package workflows

import (
	"time"

	"go.temporal.io/sdk/temporal"
	"go.temporal.io/sdk/workflow"

	"galaxy/internal/game/story"
	"galaxy/internal/platform/wake"
)

const (
	// A step adds at most about 12 events, so a worker that takes a game over has little to replay.
	stepsPerRun = 100
	// A worker whose clock is behind Temporal's must not make the workflow spin.
	shortestWait = 100 * time.Millisecond
	// quickLook ends well inside a workflow task's 10 s, after which Temporal takes its worker for dead.
	quickLook = 4 * time.Second
)

var (
	advanceGame  = declareStep[story.Look]("AdvanceGame")
	repairEngine = declareStep[string]("RepairEngine")
	gameState    = temporal.NewSearchAttributeKeyKeyword(wake.StateAttribute)
)

// Game looks at a game whenever a deadline, a reminder or a signal comes, until the game is over.
// Each look is one activity, which reads the database and says when the next is. What the workflow
// remembers serves only to tell the story.
func Game(ctx workflow.Context, game wake.Subject) error {
	var last story.Look
	err := workflow.SetQueryHandler(ctx, story.StatusQuery, func() (story.Status, error) { return last.Status(), nil })
	if err != nil {
		return err
	}
	// A look answers every signal before it.
	purpose := last.Purpose(drainWakeUps(ctx))
	for step := 1; step <= stepsPerRun && !workflow.GetInfo(ctx).GetContinueAsNewSuggested(); step++ {
		last, err = takeLook(ctx, game, purpose)
		if err != nil {
			return err
		}
		err = publish(ctx, last)
		if err != nil {
			return err
		}
		late := drainWakeUps(ctx)
		switch {
		case len(late) > 0:
			purpose = last.Purpose(late)
		case last.State == story.Over:
			return nil
		case last.State == story.Repair && !replayingFirstRelease(ctx):
			purpose, err = repair(ctx, game, last)
		default:
			purpose, err = rest(ctx, last)
		}
		if err != nil {
			return err
		}
	}
	return workflow.NewContinueAsNewError(ctx, wake.GameWorkflow, game)
}

// takeLook tries once on the spot, which costs Temporal under half as much. What fails or is slow there is
// done again as an ordinary activity, whose attempts and heartbeats an operator can follow.
func takeLook(ctx workflow.Context, game wake.Subject, purpose string) (story.Look, error) {
	if !replayingWithoutQuickLooks(ctx) {
		seen, err := advanceGame.tryLocally(ctx, purpose, quickLook, game.ID)
		if err == nil || ctx.Err() != nil {
			return seen, err
		}
	}
	return advanceGame.run(gameStep(ctx, purpose), game.ID)
}

// publish shows a game's state on its workflow's page, and in the list when it has changed.
func publish(ctx workflow.Context, look story.Look) error {
	workflow.SetCurrentDetails(ctx, look.Plan.Words())
	listed, _ := workflow.GetTypedSearchAttributes(ctx).GetKeyword(gameState)
	if state, settled := look.Listed(); settled && state != listed && !replayingFirstRelease(ctx) {
		return workflow.UpsertTypedSearchAttributes(ctx, gameState.ValueSet(state))
	}
	return nil
}

// rest waits for the plan's time or a signal, and returns the purpose of the next look.
func rest(ctx workflow.Context, last story.Look) (string, error) {
	wait := noTimer
	if !last.WakeAt.IsZero() {
		wait = max(last.WakeAt.Sub(workflow.Now(ctx)), shortestWait)
	}
	causes, err := awaitWakeUp(ctx, wait, last.Words())
	return last.Purpose(causes), err
}

func repair(ctx workflow.Context, game wake.Subject, last story.Look) (string, error) {
	if pause := last.WakeAt.Sub(workflow.Now(ctx)); pause > shortestWait {
		_, err := awaitWakeUp(ctx, pause, last.Words())
		if err != nil {
			return "", err
		}
	}
	outcome, err := repairEngine.run(gameStep(ctx, last.Reason), game.ID)
	drainWakeUps(ctx)
	return "Go on after the repair: " + outcome, err
}
