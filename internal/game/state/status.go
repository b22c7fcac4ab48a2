package state

import (
	"slices"
	"strings"

	"galaxy/db/store"
	"galaxy/internal/base/apperr"
)

// Status is where a game stands in the lobby.
type Status string

// The statuses of a game.
const (
	Draft          Status = "draft"
	EnrollmentOpen Status = "enrollment_open"
	ReadyToStart   Status = "ready_to_start"
	Starting       Status = "starting"
	StartFailed    Status = "start_failed"
	Running        Status = "running"
	Paused         Status = "paused"
	Finished       Status = "finished"
	Cancelled      Status = "cancelled"
)

// The parts of a game's life.
var (
	Enrolling = []Status{Draft, EnrollmentOpen, ReadyToStart}
	Unstarted = []Status{Draft, EnrollmentOpen, ReadyToStart, StartFailed}
	UnderWay  = []Status{Running, Paused}
	Ended     = []Status{Finished, Cancelled}
)

// Action is an arrow between two statuses.
type Action string

// The actions of owners and admins.
const (
	OpenEnrollment Action = "open_enrollment"
	DeclareReady   Action = "ready_to_start"
	Start          Action = "start"
	RetryStart     Action = "retry_start"
	Pause          Action = "pause"
	Resume         Action = "resume"
	Cancel         Action = "cancel"
	ForceStart     Action = "force_start"
)

// The actions of the server.
const (
	StartListed   Action = "start_listed"
	CompleteStart Action = "complete_start"
	FailStart     Action = "fail_start"
	Halt          Action = "halt"
	Finish        Action = "finish"
)

type arrow[S ~string] struct {
	from []S
	to   S
}

// actions is the diagram in docs/lobby.md.
var actions = map[Action]arrow[Status]{
	OpenEnrollment: {[]Status{Draft}, EnrollmentOpen},
	DeclareReady:   {[]Status{EnrollmentOpen}, ReadyToStart},
	Start:          {[]Status{ReadyToStart}, Starting},
	StartListed:    {[]Status{EnrollmentOpen}, Starting},
	ForceStart:     {Unstarted, Starting},
	CompleteStart:  {[]Status{Starting}, Running},
	FailStart:      {[]Status{Starting}, StartFailed},
	RetryStart:     {[]Status{StartFailed}, ReadyToStart},
	Pause:          {[]Status{Running}, Paused},
	Halt:           {UnderWay, Paused},
	Resume:         {[]Status{Paused}, Running},
	Finish:         {UnderWay, Finished},
	Cancel:         {slices.Concat(Unstarted, []Status{Starting}, UnderWay), Cancelled},
}

// Of returns a stored game's status.
func Of(game store.Game) Status { return Status(game.Status) }

// In reports whether s is one of statuses.
func (s Status) In(statuses ...Status) bool { return slices.Contains(statuses, s) }

// After returns the status that action leads to, or refuses it.
func (s Status) After(action Action) (Status, error) {
	return actions[action].to, s.Require(string(action), actions[action].from...)
}

// Allows reports whether action leads anywhere from s.
func (s Status) Allows(action Action) bool { return s.In(actions[action].from...) }

// Require refuses something that needs the game to be in one of statuses.
func (s Status) Require(what string, statuses ...Status) error {
	if s.In(statuses...) {
		return nil
	}
	return apperr.Conflict.Because("wrong_status", "the game is {status}, and {action} needs it to be {needed}", s, what, strings.Join(Names(statuses...), " or "))
}

// Names returns statuses as they are stored.
func Names(statuses ...Status) []string {
	names := make([]string, len(statuses))
	for i, status := range statuses {
		names[i] = string(status)
	}
	return names
}
