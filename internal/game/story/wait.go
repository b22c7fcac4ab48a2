package story

import (
	"fmt"
	"time"
)

// Wait is what a look at a listed game or a series tells its workflow.
type Wait struct {
	Over   bool      `json:"over,omitempty"`
	WakeAt time.Time `json:"wake_at,omitzero"` // zero waits for a signal alone
	Words  string    `json:"words"`
}

// ListingOpen is a game that takes players until its time.
func ListingOpen(startsAt time.Time) Wait {
	return Wait{WakeAt: startsAt, Words: fmt.Sprintf("The game starts when it is full, or at %s.", moment(startsAt))}
}

// ListingHeld is a game whose time has come while nobody can join. The end of that wakes it.
func ListingHeld() Wait {
	return Wait{Words: "The game's time has come in an outage or in maintenance. It gets a new one when that ends."}
}

// ListingUnsure is a game whose time has come in a silence that may turn out to be an outage.
func ListingUnsure(lookAgainAt time.Time) Wait {
	return Wait{WakeAt: lookAgainAt, Words: "The game's time has come, but the gateways are silent. Waiting to see whether that is an outage."}
}

// ListingStarted is a game that began at its time.
func ListingStarted(members, seats int32) Wait {
	return Wait{Over: true, Words: fmt.Sprintf("The game started at its time, with players in %d of %d seats.", members, seats)}
}

// ListingCalledOff is a game to which too few came.
func ListingCalledOff(members, needed int32) Wait {
	return Wait{Over: true, Words: fmt.Sprintf("The game was called off: it had %d of the %d players that it needed.", members, needed)}
}

// ListingOver is a game that has no time to wait for.
func ListingOver() Wait {
	return Wait{Over: true, Words: "Nothing is left to wait for: the game has started, is cancelled or is empty."}
}

// SeriesOpen is a series whose game waits for players.
func SeriesOpen(number int32, gameID string) Wait {
	return Wait{Words: fmt.Sprintf("Game %d of the series is open: %s.", number, gameID)}
}

// SeriesOver is a series that an admin has ended.
func SeriesOver(games int32) Wait {
	return Wait{Over: true, Words: fmt.Sprintf("The series has ended. Games opened: %d.", games)}
}
