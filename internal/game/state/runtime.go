package state

import (
	"fmt"
	"slices"
)

// Runtime is where the current turn of a game stands. An owner's pause is not among these: it may come in any.
type Runtime string

// The statuses of a runtime.
const (
	RuntimeStarting   Runtime = "starting"
	RuntimeRunning    Runtime = "running"
	Generating        Runtime = "generation_in_progress"
	EngineUnreachable Runtime = "engine_unreachable"
	GenerationFailed  Runtime = "generation_failed"
	Stopped           Runtime = "stopped"
	RuntimeFinished   Runtime = "finished"
	RuntimeCancelled  Runtime = "cancelled"
)

// Step is an arrow between two statuses of a runtime.
type Step string

// The steps of a runtime.
const (
	OpenTurn     Step = "open a turn"
	CutOff       Step = "cut off"
	PlayLastTurn Step = "play the last turn"
	AgreeToDraw  Step = "agree to a draw"
	LoseEngine   Step = "lose the engine"
	FailTurn     Step = "fail a turn"
	Stop         Step = "stop"
	Reopen       Step = "reopen"
	RetryTurn    Step = "retry a turn"
	Abandon      Step = "abandon"
)

var (
	healthy = []Runtime{RuntimeRunning, Generating}
	faulted = []Runtime{EngineUnreachable, GenerationFailed}
	live    = slices.Concat(healthy, faulted, []Runtime{Stopped})
)

// steps is the diagram in docs/operations.md.
var steps = map[Step]arrow[Runtime]{
	OpenTurn:     {[]Runtime{RuntimeStarting, Generating}, RuntimeRunning},
	CutOff:       {[]Runtime{RuntimeRunning}, Generating},
	PlayLastTurn: {[]Runtime{RuntimeStarting, Generating}, RuntimeFinished},
	AgreeToDraw:  {healthy, RuntimeFinished},
	LoseEngine:   {healthy, EngineUnreachable},
	FailTurn:     {healthy, GenerationFailed},
	Stop:         {live, Stopped},
	Reopen:       {live, RuntimeRunning},
	RetryTurn:    {live, Generating},
	Abandon:      {append(slices.Clone(live), RuntimeStarting), RuntimeCancelled},
}

// Move is the only way in which a runtime's status changes.
func (g *Game) Move(step Step) error {
	if !slices.Contains(steps[step].from, g.Runtime()) {
		return fmt.Errorf("a game cannot %s while its runtime is %s", step, g.Runtime())
	}
	g.Status = string(steps[step].to)
	return nil
}

// Runtime returns the status of the game's runtime.
func (g *Game) Runtime() Runtime { return Runtime(g.Status) }

// HasEnded reports whether no turn will ever be played again.
func (r Runtime) HasEnded() bool { return r == RuntimeFinished || r == RuntimeCancelled }

// NeedsEngine reports whether the game keeps an engine.
func (r Runtime) NeedsEngine() bool { return !r.HasEnded() && r != Stopped }

// IsHealthy reports whether the game is taking orders or playing them, unless it is paused.
func (r Runtime) IsHealthy() bool { return slices.Contains(healthy, r) }

// IsFaulted reports whether the game waits for an admin because of its engine.
func (r Runtime) IsFaulted() bool { return slices.Contains(faulted, r) }

// What the game's workflow may be asked to do to the engine.
const (
	CheckEngine   = "check"
	RestartEngine = "restart"
	PatchEngine   = "patch"
)
