// Package story is what a game's activities tell its workflows, and the words in which an operator
// reads it. It is all stored in workflow histories: only add to it. It imports nothing that does I/O.
package story

import "time"

// State is what a game is waiting for.
type State string

// The states of a game between two steps.
const (
	Open   State = "open"   // taking orders
	Held   State = "held"   // past its deadline, in an outage or over budget
	Queued State = "queued" // cut off, behind other large turns
	Repair State = "repair" // its engine needs seeing to
	Paused State = "paused" // until someone resumes it, or a vote's time is up
	Over   State = "over"   // finished, cancelled, force-stopped or never started
)

// The reasons of a plan that waits for a budget.
const (
	OverBudget = "over_budget" // held, because nobody has room for the turn
	EngineTime = "engine_time" // everyone is ready, and the engine time for an early turn is used up
)

// Maintenance is the reason of a plan whose turn would run if the server were not closed.
const Maintenance = "maintenance"

// Plan says where a game stands. Turn is its current_turn, as in the admin API.
type Plan struct {
	State    State     `json:"state"`
	Turn     int32     `json:"turn"`
	Deadline time.Time `json:"deadline,omitzero"`
	// WakeAt is when to look again; without it, only a signal brings news.
	WakeAt time.Time `json:"wake_at,omitzero"`
	Reason string    `json:"reason,omitempty"`
}

// Look is what one look at a game did, and the plan that it left.
type Look struct {
	Plan
	// Did is empty only in the histories of the first release.
	Did    Deed   `json:"did,omitempty"`
	Played Played `json:"played,omitzero"`
}

// Deed is what a look did.
type Deed string

// The deeds.
const (
	Nothing    Deed = "nothing"
	Reminded   Deed = "sent reminders"
	GaveGrace  Deed = "gave grace"
	PlayedTurn Deed = "played a turn"
)

// Played describes a turn that has run.
type Played struct {
	Turn   int32  `json:"turn"`
	Cause  string `json:"cause"`
	Orders int    `json:"orders"` // from players
	TookMS int64  `json:"took_ms"`
}

// Listed returns the plan as the search attribute GameState has it.
func (p Plan) Listed() (state string, settled bool) {
	switch {
	case p.State == Repair:
		return "", false
	case p.State == Queued:
		return string(Open), true
	case p.State == Paused && p.Reason != "":
		return "faulted", true
	default:
		return string(p.State), true
	}
}

// Progress is how a step of a start ended.
type Progress string

// The ends of a step.
const (
	Proceed Progress = "proceed"
	Settled Progress = "settled" // the game runs, or is not being started
	Undo    Progress = "undo"    // the game was cancelled
	Failed  Progress = "failed"  // the start failed for good
)

// StatusQuery is the name of the query that a game's workflow answers with a Status.
const StatusQuery = "status"

// Status is where a game stood after its workflow's last look.
type Status struct {
	Plan
	Summary string `json:"summary"`
}

// Status returns the look as the query gives it.
func (l Look) Status() Status {
	if l.State == "" {
		return Status{Summary: "The first look of this run is under way."}
	}
	return Status{Plan: l.Plan, Summary: l.Words()}
}
