package wake

import (
	"cmp"
	"strings"
)

// Cause says why a workflow is woken, and is the name of the signal. It is for an operator to
// read: every signal, whatever its name, means "read the database again", so a doubled or late one
// does no harm, and neither does a name that only another release knows.
type Cause string

// LookAgain is the signal of work that gives no cause.
const LookAgain Cause = "look-again"

// Why a game is woken.
const (
	EveryoneReady   Cause = "everyone-ready"
	Forced          Cause = "forced"
	Paused          Cause = "paused"
	Resumed         Cause = "resumed"
	Extended        Cause = "extended"
	Shortened       Cause = "shortened"
	SeatChanged     Cause = "seat-changed"
	OwnerChanged    Cause = "owner-changed"
	Started         Cause = "started"
	Cancelled       Cause = "cancelled"
	Stopped         Cause = "stopped"
	OutageEnded     Cause = "outage-ended"
	EngineDown      Cause = "engine-down"
	EngineRequested Cause = "engine-requested"
	BudgetFreed     Cause = "budget-freed"
	SettingsChanged Cause = "settings-changed"
	VotedPause      Cause = "voted-pause"
	VotedResume     Cause = "voted-resume"
	VotedExtension  Cause = "voted-extension"
	VotedDraw       Cause = "voted-draw"

	MaintenanceEnded Cause = "maintenance-ended"
)

// Why a listing or a series is woken, besides a game that has started or is cancelled.
const (
	Listed      Cause = "listed"
	FirstJoined Cause = "first-joined"
	LastLeft    Cause = "last-left"
	SeriesBegun Cause = "series-begun"
	SeriesEnded Cause = "series-ended"
)

// Why other work is woken.
const (
	StartRequested Cause = "start-requested"
	MailQueued     Cause = "mail-queued"
	NoticeQueued   Cause = "notice-queued"
	Resent         Cause = "resent"
	MessageSent    Cause = "message-sent"
	AccountRemoved Cause = "account-removed"
	Erased         Cause = "erased"
)

// Why the safety net wakes work of any kind.
const (
	Overdue    Cause = "overdue"
	NoWorkflow Cause = "no-workflow"
)

// Signal returns the name of the signal.
func (c Cause) Signal() string { return string(cmp.Or(c, LookAgain)) }

// Words returns the cause as it is written in a summary, such as "everyone ready".
func (c Cause) Words() string { return strings.ReplaceAll(c.Signal(), "-", " ") }

// Origin is the payload of every signal. It lets an operator follow a wake-up to its request.
type Origin struct {
	RequestID string `json:"request_id,omitempty"`
	Trace     string `json:"trace,omitempty"` // a W3C traceparent
}
