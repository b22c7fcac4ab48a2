package progress

import "time"

// Delivery is where an e-mail stands. It is stored in workflow histories: only add to it.
type Delivery struct {
	Status   string          `json:"status"`
	Attempts int32           `json:"attempts"`
	Outcome  DeliveryOutcome `json:"outcome,omitempty"` // empty if no attempt was due
	SMTPCode int             `json:"smtp_code,omitempty"`
	Quiet    bool            `json:"quiet,omitempty"` // it is held for its reader's quiet hours
	// RetryIn is zero once the delivery has ended.
	RetryIn time.Duration `json:"retry_in,omitempty"`
}

// DeadLettered is the status of a delivery that was given up.
const DeadLettered = "dead_lettered"

// DeliveryOutcome is how an attempt to hand a mail to the relay ended.
type DeliveryOutcome string

// PushRound is what one round of Web Push came to. It is stored in workflow histories: only add to it.
type PushRound struct {
	// Outcomes counts the notices by words such as "sent" or "deferred (HTTP 429)".
	Outcomes []Tally `json:"outcomes,omitempty"`
	Refused  int     `json:"refused,omitempty"`
	Waiting  int64   `json:"waiting,omitempty"`
	// BehindTurns says that many turns were due, so that only what could not wait was tried.
	BehindTurns bool `json:"behind_turns,omitempty"`
	// RetryIn is zero once nothing waits.
	RetryIn time.Duration `json:"retry_in,omitempty"`
}

// Tally says how many things ended in one way.
type Tally struct {
	Words string `json:"words"`
	Count int    `json:"count"`
}

// Translation is where a translation stands. It is stored in workflow histories: only add to it.
type Translation struct {
	Outcome  string `json:"outcome,omitempty"`
	Attempts int32  `json:"attempts,omitempty"`
	// RetryIn is zero once the readers have the message.
	RetryIn time.Duration `json:"retry_in,omitempty"`
}

// RemovalStep is one part of an account's removal. Its value is stored in workflow histories.
type RemovalStep string

// The steps of a removal, each of which is safe to repeat.
const (
	EndMemberships   RemovalStep = "end-memberships"
	CloseRequests    RemovalStep = "close-applications-and-invites"
	CancelOwnedGames RemovalStep = "cancel-owned-games"
	ReleaseRaceNames RemovalStep = "release-race-names"
	NotifyRemoved    RemovalStep = "notify"
	CompleteRemoval  RemovalStep = "complete"
)

// Erasure is what one step of a game's erasure deleted. It is stored in workflow histories: only add to it.
type Erasure struct {
	Rows int64 `json:"rows"`
	// Next names what the next step deletes, and is empty once the game is gone.
	Next string `json:"next,omitempty"`
}
