package workflows

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"go.temporal.io/sdk/workflow"

	"galaxy/internal/platform/wake"
)

// noTimer makes awaitWakeUp wait for a signal alone.
const noTimer time.Duration = 0

// awaitWakeUp waits for a signal of any name, or for a timer that bears the summary. It drains the
// signals and returns their causes, so none means that the time has come. An error is a cancellation.
func awaitWakeUp(ctx workflow.Context, after time.Duration, summary string) ([]wake.Cause, error) {
	var timer workflow.Future
	if after != noTimer {
		timing, stop := workflow.WithCancel(ctx)
		defer stop()
		timer = workflow.NewTimerWithOptions(timing, after, workflow.TimerOptions{Summary: summary})
	}
	_ = workflow.Await(ctx, func() bool { return len(pendingSignals(ctx)) > 0 || timer != nil && timer.IsReady() })
	return drainWakeUps(ctx), ctx.Err()
}

// drainWakeUps reads every signal that has come, and returns each cause once, in alphabetical order.
// A workflow calls it last of all: a signal left unread at a return or a continue-as-new is lost.
func drainWakeUps(ctx workflow.Context) []wake.Cause {
	var causes []wake.Cause
	for _, name := range pendingSignals(ctx) {
		for signals := workflow.GetSignalChannel(ctx, name); signals.Len() > 0; {
			signals.ReceiveAsync(nil)
		}
		causes = append(causes, wake.Cause(name))
	}
	return causes
}

// firstRelease matches the build id of a worker that listened to look-again alone.
var firstRelease = regexp.MustCompile(`^[0-9a-f]{32}$`)

// replayingFirstRelease reports whether a worker of the first release did the task that is being
// replayed, which must then do as it did. GetVersion cannot say so: it answers once for a whole run,
// which for a game is months, and in a rolling upgrade old and new workers take turns in one.
func replayingFirstRelease(ctx workflow.Context) bool {
	return workflow.IsReplaying(ctx) && firstRelease.MatchString(workflow.GetInfo(ctx).GetCurrentBuildID())
}

// BuildPrefix begins the build id of each worker whose games take their looks as local activities.
const BuildPrefix = "galaxy/"

func replayingWithoutQuickLooks(ctx workflow.Context) bool {
	return workflow.IsReplaying(ctx) && !strings.HasPrefix(workflow.GetInfo(ctx).GetCurrentBuildID(), BuildPrefix)
}

// pendingSignals names the signals that wait to be read.
func pendingSignals(ctx workflow.Context) []string {
	names := workflow.GetUnhandledSignalNames(ctx)
	if replayingFirstRelease(ctx) {
		names = slices.DeleteFunc(names, func(name string) bool { return name != wake.LookAgain.Signal() })
	}
	slices.Sort(names)
	return names
}
