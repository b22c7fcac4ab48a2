// Package wake names the work that workflows do: its kinds, subjects, queues and causes. It imports
// nothing that does I/O, so workflow code may use it. Package outbox asks for the work.
package wake

import (
	"maps"
	"slices"

	"github.com/google/uuid"
)

// Task queues. Whatever waits on an outside server has its own, so that a backlog there delays
// neither a turn nor a login code.
const (
	GameQueue       = "galaxy"
	MailQueue       = "galaxy-mail"
	UrgentMailQueue = "galaxy-urgent-mail"
	TranslateQueue  = "galaxy-translate"
	WebPushQueue    = "galaxy-web-push"
)

// Workflow types, as registered with Temporal.
const (
	StartGameWorkflow  = "StartGame"
	GameWorkflow       = "Game"
	ListingWorkflow    = "Listing"
	SeriesWorkflow     = "Series"
	RemoveUserWorkflow = "RemoveUser"
	EraseGameWorkflow  = "EraseGame"
	MailWorkflow       = "Mail"
	TranslateWorkflow  = "Translate"
	WebPushWorkflow    = "WebPush"
)

// PurposeMemo is the memo in which a Schedule tells its sweep what it is for.
const PurposeMemo = "purpose"

// BackupSweep names the one sweep whose round may take hours.
const BackupSweep = "backup"

// Kind is a kind of work. Its value is stored in the outbox.
type Kind string

// The kinds of work. Revocation alone has no workflow: the dispatcher publishes it to the gateways.
const (
	Revocation Kind = "revocation"
	UrgentMail Kind = "urgent-mail"
	Game       Kind = "game"
	StartGame  Kind = "start-game"
	Listing    Kind = "listing"
	Series     Kind = "series"
	RemoveUser Kind = "remove-user"
	EraseGame  Kind = "erase-game"
	Translate  Kind = "translate"
	Mail       Kind = "mail"
	WebPush    Kind = "web-push"
)

// Spec says how a kind of work is started.
type Spec struct {
	Workflow  string
	Queue     string
	Summary   string
	Attribute string // the search attribute that holds the subject's id, if any
	prefix    string
	Priority  int16 // lower goes first, in a worker of the first release
}

// Search attributes.
const (
	GameAttribute  = "GameId"
	UserAttribute  = "UserId"
	StateAttribute = "GameState"
)

// Attributes lists the search attributes that a namespace must have. All are keywords.
func Attributes() []string { return []string{GameAttribute, UserAttribute, StateAttribute} }

var specs = map[Kind]Spec{
	Revocation: {},
	UrgentMail: {MailWorkflow, UrgentMailQueue, "Deliver a login code", "", "mail", 1},
	Game:       {GameWorkflow, GameQueue, "Play a game's turns as they fall due", GameAttribute, "game", 2},
	StartGame:  {StartGameWorkflow, GameQueue, "Start an engine and create the galaxy", GameAttribute, "start-game", 2},
	Listing:    {ListingWorkflow, GameQueue, "Start a listed game at its time, or call it off", GameAttribute, "listing", 2},
	Series:     {SeriesWorkflow, GameQueue, "Keep one game of a series open", "", "series", 3},
	RemoveUser: {RemoveUserWorkflow, GameQueue, "Take a deleted or blocked account out of the lobby", UserAttribute, "remove-user", 3},
	EraseGame:  {EraseGameWorkflow, GameQueue, "Delete all that an erased game has stored", GameAttribute, "erase-game", 4},
	Translate:  {TranslateWorkflow, TranslateQueue, "Translate a diplomatic message", "", "translate", 3},
	Mail:       {MailWorkflow, MailQueue, "Deliver an e-mail", "", "mail", 4},
	WebPush:    {WebPushWorkflow, WebPushQueue, "Deliver the notices that wait for a push service", "", "web-push", 5},
}

// Kinds lists the kinds that this release knows.
func Kinds() []Kind { return slices.Sorted(maps.Keys(specs)) }

// Spec returns how to start k, and false for a kind that only a newer release knows.
func (k Kind) Spec() (Spec, bool) {
	spec, ok := specs[k]
	return spec, ok
}

// Subject is the input of every woken workflow. It is stored in histories: only add to it.
type Subject struct {
	ID       uuid.UUID `json:"id"`
	Language string    `json:"language,omitempty"`
}

// Target is one piece of work.
type Target struct {
	Kind Kind
	Subject
	Cause Cause
}

// For names the work of this kind on a game, user, delivery, message or device session.
func (k Kind) For(id uuid.UUID) Target { return Target{Kind: k, Subject: Subject{ID: id}} }

// ForEach is For for several subjects.
func (k Kind) ForEach(ids []uuid.UUID) Targets {
	targets := make(Targets, len(ids))
	for i, id := range ids {
		targets[i] = k.For(id)
	}
	return targets
}

// In narrows a translation to its target language.
func (t Target) In(language string) Target {
	t.Language = language
	return t
}

// Because says why the work is asked for, which names the signal.
func (t Target) Because(cause Cause) Target {
	t.Cause = cause
	return t
}

// WorkflowID returns an id such as "game/<game>" or "translate/<message>/<language>".
func (t Target) WorkflowID() string {
	id := specs[t.Kind].prefix + "/" + t.ID.String()
	if t.Language != "" {
		id += "/" + t.Language
	}
	return id
}

// Targets is several pieces of work.
type Targets []Target

// Because gives each the same cause.
func (ts Targets) Because(cause Cause) Targets {
	caused := make(Targets, len(ts))
	for i, t := range ts {
		caused[i] = t.Because(cause)
	}
	return caused
}

// Pending is work that the database shows as unfinished. The safety net wakes it when it is
// overdue or has no running workflow.
type Pending struct {
	Target
	Overdue bool
}
