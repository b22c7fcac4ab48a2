package story

import (
	"fmt"
	"slices"

	"galaxy/internal/platform/wake"
)

// purposes words a look by the signal that led to it. Of several signals, the first here decides.
var purposes = []struct {
	cause wake.Cause
	words string
}{
	{wake.Cancelled, "Cancel the game at turn %d"},
	{wake.VotedDraw, "End the game at turn %d: the players agree to a draw"},
	{wake.Stopped, "Stop the game at turn %d, as an admin asks"},
	{wake.Forced, "Force turn %d, as an admin asks"},
	{wake.EveryoneReady, "Play turn %d early: everyone is ready"},
	{wake.VotedResume, "Resume turn %d, as the players voted"},
	{wake.VotedPause, "Pause turn %d, as the players voted"},
	{wake.VotedExtension, "Extend the deadline of turn %d, as the players voted"},
	{wake.Resumed, "Resume turn %d"},
	{wake.Paused, "Pause turn %d"},
	{wake.OutageEnded, "The outage is over: see to grace for turn %d"},
	{wake.MaintenanceEnded, "The maintenance is over: see to turn %d"},
	{wake.Extended, "Extend the deadline of turn %d"},
	{wake.Shortened, "Bring the deadline of turn %d forward"},
	{wake.EngineDown, "The engine stopped answering in turn %d"},
	{wake.EngineRequested, "An admin asks for another engine in turn %d"},
	{wake.BudgetFreed, "See whether there is room for turn %d"},
	{wake.SeatChanged, "A seat changed in turn %d"},
	{wake.OwnerChanged, "The owner changed in turn %d"},
	{wake.SettingsChanged, "Plan the reminders of turn %d anew"},
}

// Purpose says what the look after this plan is for. Without causes, the plan's time has come.
func (p Plan) Purpose(causes []wake.Cause) string {
	switch {
	case p.State == "" && slices.Contains(causes, wake.Started):
		return "Open the first turn"
	case p.State == "" && len(causes) == 0:
		return "Carry on from the last run"
	}
	for _, purpose := range purposes {
		if p.State != "" && slices.Contains(causes, purpose.cause) {
			return fmt.Sprintf(purpose.words, p.Turn)
		}
	}
	switch {
	case len(causes) > 0:
		return "Look at the game: " + causes[0].Words()
	case p.State == Paused:
		return fmt.Sprintf("Resume turn %d: its pause by vote is over", p.Turn)
	case p.Reason == EngineTime:
		return fmt.Sprintf("Play turn %d early, now that there is engine time", p.Turn)
	case p.State == Open && p.WakeAt.Before(p.Deadline):
		return fmt.Sprintf("Remind players of turn %d", p.Turn)
	case p.State == Open:
		return fmt.Sprintf("The deadline of turn %d has come", p.Turn)
	default:
		return fmt.Sprintf("See whether turn %d can go on", p.Turn)
	}
}
