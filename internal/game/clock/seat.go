package clock

import "time"

// MissesUntilRemoval is how many deadlines in a row a race may miss, by the rulebook.
const MissesUntilRemoval = 10

// Seat is a race, with what it has sent for the turn.
type Seat struct {
	Member   bool // a person leads it
	Alive    bool
	Quitting bool
	Bot      bool // a bot plays it: it has no member, or looks after an absent one
	HasOrder bool
	Ready    bool
	// TakenAt is when its member took it over, and zero for one who was there at the start.
	TakenAt time.Time
	// VacationEnd is that of the member's latest vacation, and Steward says that they want a bot in it.
	VacationEnd time.Time
	Steward     bool
	// Misses counts the member's missed deadlines in a row.
	Misses int
	// RemovalIn is the engine's count of turns without an order until it removes the race, once that is near.
	RemovalIn int
}

func (s Seat) owesAnOrder() bool { return s.Member && s.Alive && !s.Quitting && !s.HasOrder }

// EveryoneIsReady lets a turn run early. Nobody waits for a dead race, a player who has quit or a
// seat without a member. An absent player is waited for, even while a bot looks after the race.
func EveryoneIsReady(seats []Seat) bool {
	someoneIs := false
	for _, seat := range seats {
		switch {
		case !seat.Member || !seat.Alive:
		case seat.Ready:
			someoneIs = true
		case seat.HasOrder || !seat.Quitting:
			return false
		}
	}
	return someoneIs
}

// Missed reports whether a seat's member is charged with this turn.
func (t Turn) Missed(seat Seat, cause Cause) bool {
	return seat.owesAnOrder() && cause == Deadline && !t.cameLate(seat) && !t.onVacation(seat, cause)
}

// onVacation also holds for someone who came back too late for the turn, as a newcomer may come.
func (t Turn) onVacation(seat Seat, cause Cause) bool {
	return seat.VacationEnd.After(t.Since) && (cause != Deadline || t.Deadline.Sub(seat.VacationEnd) < t.interval()/2)
}

func (t Turn) cameLate(seat Seat) bool {
	return seat.TakenAt.After(t.Since) && t.Deadline.Sub(seat.TakenAt) < t.interval()/2
}

// Cover is what plays a race that has sent nothing.
type Cover int

// The kinds of cover.
const (
	Uncovered Cover = iota
	ByBot
	// ByStandIn is an empty order. The engine counts every turn without one towards removal.
	ByStandIn
)

// Cover sees to it that only missed deadlines bring a removal nearer.
func (t Turn) Cover(seat Seat, cause Cause) Cover {
	switch {
	case !seat.Alive || seat.HasOrder || seat.Quitting:
		return Uncovered
	case seat.Bot || t.cameLate(seat) || (seat.Steward && t.onVacation(seat, cause)):
		return ByBot
	case !t.Missed(seat, cause) || (seat.RemovalIn > 0 && !seat.FacesRemoval()):
		return ByStandIn
	default:
		return Uncovered
	}
}

// FacesRemoval reports whether the engine's countdown is running on this member's own misses, and
// not on those of someone who led the race before.
func (s Seat) FacesRemoval() bool {
	return s.RemovalIn > 0 && s.Misses+s.RemovalIn >= MissesUntilRemoval
}
