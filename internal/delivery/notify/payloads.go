package notify

import (
	"time"

	"github.com/google/uuid"
)

// Payload is what happened. Its type decides the kind, and the catalogue the channels.
// A field without an omit option is required; a game's name is added from its id.
type Payload interface{ entry() entry }

// InviteReceived tells a user of an invite that is bound to them.
type InviteReceived struct {
	GameID    uuid.UUID `json:"game_id"`
	InviteID  uuid.UUID `json:"invite_id"`
	ExpiresAt time.Time `json:"expires_at,omitzero"`
}

// InviteRevoked tells the invited user that the invite is withdrawn.
type InviteRevoked struct {
	GameID   uuid.UUID `json:"game_id"`
	InviteID uuid.UUID `json:"invite_id"`
}

// ApplicationSubmitted tells the admins of an application to a public game.
type ApplicationSubmitted struct {
	GameID        uuid.UUID `json:"game_id"`
	ApplicationID uuid.UUID `json:"application_id"`
	RaceName      string    `json:"race_name,omitempty"`
}

// ApplicationApproved tells the applicant that they are in.
type ApplicationApproved ApplicationSubmitted

// ApplicationRejected tells the applicant that they are not.
type ApplicationRejected ApplicationSubmitted

// MembershipRemoved tells a player that they are out of a game. The reason ReasonLeft sends no mail.
type MembershipRemoved struct {
	GameID uuid.UUID `json:"game_id"`
	Reason string    `json:"reason,omitempty"`
}

// MembershipBlocked tells a player that they are out of a game and may not return.
type MembershipBlocked MembershipRemoved

// AccountRemoved is the one lobby.membership.removed notice of a deleted or blocked account, and
// the only mail that such an account gets. Submit it before the address is erased.
type AccountRemoved struct {
	Reason string `json:"reason"` // ReasonRemoved or ReasonBlocked
}

// The reasons that change what a removal's mail says.
const (
	ReasonRemoved = "removed"
	ReasonBlocked = "blocked"
	ReasonLeft    = "left"
)

// RaceNamePending tells a player that they may register a name until ExpiresAt.
type RaceNamePending struct {
	RaceName  string    `json:"race_name"`
	ExpiresAt time.Time `json:"expires_at"`
	GameID    uuid.UUID `json:"game_id,omitzero"`
}

// RaceNameRegistered tells a player that a name is theirs.
type RaceNameRegistered struct {
	RaceName string `json:"race_name"`
}

// RaceNameExpired tells a player that a pending name was released.
type RaceNameExpired RaceNameRegistered

// GameStarted tells the players that turn 0 is open.
type GameStarted struct {
	GameID     uuid.UUID `json:"game_id"`
	NextTurnAt time.Time `json:"next_turn_at,omitzero"`
}

// TurnReady tells the players that the report of Turn can be read.
type TurnReady struct {
	GameID uuid.UUID `json:"game_id"`
	Turn   int32     `json:"turn"`
}

// TurnReminder goes to players who have sent nothing for Turn, the game's current turn.
// Its mail expires once that turn has run, or at NextTurnAt.
type TurnReminder struct {
	GameID     uuid.UUID `json:"game_id"`
	Turn       int32     `json:"turn"`
	NextTurnAt time.Time `json:"next_turn_at"`
}

// DeadlineMoved announces a new deadline for Turn, the game's current turn. Its mail expires like a reminder's.
type DeadlineMoved struct {
	GameID     uuid.UUID `json:"game_id"`
	Turn       int32     `json:"turn"`
	NextTurnAt time.Time `json:"next_turn_at"`
	Reason     string    `json:"reason,omitempty"`
}

// Why a deadline moves.
const (
	ReasonOutage    = "outage"
	ReasonResumed   = "resumed"
	ReasonExtended  = "extended"
	ReasonShortened = "shortened"
)

// ScheduleChanged tells the players that the turns after Turn have another schedule, or that early turns are on or off.
type ScheduleChanged TurnReady

// DeadlineMissed tells a player that Turn ran without their orders, for the first time in a row.
type DeadlineMissed TurnReady

// BotSteppedIn tells an absent player that a bot looks after their race from Turn on.
type BotSteppedIn TurnReady

// RemovalNear tells an absent player how many more missed deadlines remove their race.
type RemovalNear struct {
	GameID    uuid.UUID `json:"game_id"`
	Turn      int32     `json:"turn"`
	TurnsLeft int32     `json:"turns_left"`
}

// OverBudget tells the owner and the players that Turn is held, because none has room to store it.
type OverBudget TurnReady

// GameInherited tells a member that they now own a game.
type GameInherited GameUpdated

// GamePaused tells the players of a pause and its cause.
type GamePaused struct {
	GameID uuid.UUID `json:"game_id"`
	Turn   int32     `json:"turn"`
	Reason string    `json:"reason"`
}

// VoteOpened asks players for their ballot.
type VoteOpened struct {
	GameID    uuid.UUID `json:"game_id"`
	Turn      int32     `json:"turn"`
	Reason    string    `json:"reason"`    // the motion
	RaceName  string    `json:"race_name"` // who called the vote
	ExpiresAt time.Time `json:"expires_at"`
}

// GameFinished tells the players that Turn was the last.
type GameFinished TurnReady

// GenerationFailed tells the admins that a turn failed for good. Reason may be an error's text.
type GenerationFailed GamePaused

// StartFailed tells the admins that a game could not start. Reason may be an error's text.
type StartFailed struct {
	GameID uuid.UUID `json:"game_id"`
	Reason string    `json:"reason"`
}

// GameUpdated hints that a game should be fetched again. It is only a push event: it needs no key,
// and is not listed among notifications.
type GameUpdated struct {
	GameID uuid.UUID `json:"game_id"`
}

// MaintenanceChanged hints that maintenance has begun or ended, or has a new note. It too is only a push event.
type MaintenanceChanged struct{}

// MessageReceived tells a player of diplomatic mail. RaceName is the sender's, if it has one.
type MessageReceived struct {
	GameID    uuid.UUID `json:"game_id"`
	MessageID uuid.UUID `json:"message_id"`
	RaceName  string    `json:"race_name,omitempty"`
}

// TranslatorRefused tells the admins that the translator refuses our key or address.
type TranslatorRefused struct{}

// AbuseReported tells the admins that a player's report waits for them.
type AbuseReported struct{}

type mailDeadLettered struct {
	DeliveryID uuid.UUID `json:"delivery_id"`
	Reason     string    `json:"reason"`
}
