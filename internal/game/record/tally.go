package record

import (
	"context"
	"slices"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/game/state"
)

// Tally is what one turn adds for a seat's member. It is stored by the statement that updates the seats.
type Tally struct {
	Met       bool `json:"met,omitempty"`
	Missed    bool `json:"missed,omitempty"`
	Abandoned bool `json:"abandoned,omitempty"`
}

// TallyTurn compares the seats before and after a turn that is cut off. Alone among bots, a player earns and loses nothing.
func TallyTurn(g *state.Game, before, after state.Seats) []Tally {
	tallies := make([]Tally, len(before))
	if !Counts(g.Lobby) || len(before.Members()) < 2 {
		return tallies
	}
	for i, was := range before {
		s, is := was.Seat, after[i].Seat
		if s.UserID == nil || !s.Alive || (s.TakenAt != nil && s.TakenAt.After(*g.CutOffAt)) {
			continue
		}
		removed := !is.Alive && s.RemovalIn == 1 && !was.HasOrder // for quitting, or for absence
		away := was.Clock().VacationEnd.After(*g.CutOffAt)        // With nothing to lose, there is nothing to earn.
		tallies[i] = Tally{Met: was.HasOrder && !away, Missed: is.Misses > s.Misses, Abandoned: removed && othersPlayOn(after, i)}
	}
	return tallies
}

func othersPlayOn(seats state.Seats, race int) bool {
	return slices.ContainsFunc(seats, func(other state.Seat) bool {
		s := other.Seat
		return int(s.RaceIndex) != race && s.UserID != nil && s.Alive && !s.Quitting
	})
}

// NoteLeaving must come before a member's seat is vacated. Coming back does not undo it.
func NoteLeaving(ctx context.Context, tx *db.Tx, game store.Game, userID uuid.UUID) error {
	if !Counts(game) || !state.Of(game).In(state.Running, state.Paused) {
		return nil
	}
	return tx.MarkAbandoned(ctx, store.MarkAbandonedParams{GameID: game.GameID, UserID: userID})
}
