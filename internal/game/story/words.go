package story

import (
	"fmt"
	"time"
)

var causeWords = map[string]string{"deadline": "at its deadline", "early": "early", "forced": "by force"}

// Words tells what was done and what comes next, in a sentence or two.
func (l Look) Words() string {
	switch l.Did {
	case PlayedTurn:
		return fmt.Sprintf("Turn %d ran %s (orders: %d; %d ms). %s",
			l.Played.Turn, causeWords[l.Played.Cause], l.Played.Orders, l.Played.TookMS, l.Plan.Words())
	case GaveGrace:
		return "Grace for lost time. " + l.Plan.Words()
	default:
		return l.Plan.Words()
	}
}

// Words tells what the game is waiting for.
func (p Plan) Words() string {
	switch {
	case p.Reason == Maintenance:
		return fmt.Sprintf("Turn %d waits for the maintenance to end.", p.Turn)
	case p.Reason == EngineTime:
		return fmt.Sprintf("Turn %d is ready, and waits for engine time until %s.", p.Turn, moment(p.WakeAt))
	case p.State == Open && p.WakeAt.Before(p.Deadline):
		return fmt.Sprintf("Turn %d is due at %s; the next look is at %s.", p.Turn, moment(p.Deadline), moment(p.WakeAt))
	case p.State == Open:
		return fmt.Sprintf("Turn %d is due at %s.", p.Turn, moment(p.Deadline))
	case p.State == Held && p.Reason == OverBudget:
		return fmt.Sprintf("Turn %d is held until its owner or a player has room to store it.", p.Turn)
	case p.State == Held:
		return fmt.Sprintf("Turn %d is held by an outage, until players can be served again.", p.Turn)
	case p.State == Queued:
		return fmt.Sprintf("Turn %d is large, and waits for other large turns.", p.Turn)
	case p.State == Repair:
		return fmt.Sprintf("Turn %d waits for its engine.", p.Turn)
	case p.State == Paused && p.Reason != "":
		return fmt.Sprintf("Paused at turn %d by %s; an admin must resume the game.", p.Turn, p.Reason)
	case p.State == Paused && !p.WakeAt.IsZero():
		return fmt.Sprintf("Paused at turn %d by a vote, until %s.", p.Turn, moment(p.WakeAt))
	case p.State == Paused:
		return fmt.Sprintf("Paused at turn %d.", p.Turn)
	case p.Reason != "":
		return fmt.Sprintf("The game is %s, at turn %d.", p.Reason, p.Turn)
	default:
		return "The game has not started."
	}
}

func moment(at time.Time) string { return at.UTC().Format("15:04:05 UTC on 2 Jan 2006") }
