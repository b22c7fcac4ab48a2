package window

import (
	"context"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/internal/game/clock"
	"galaxy/internal/game/enginetime"
	"galaxy/internal/game/state"
	"galaxy/internal/identity/budget"
)

// Bill says who would pay for a turn of that size. Only players who are present share one.
func (s *Service) Bill(ctx context.Context, tx *db.Tx, g *state.Game, seats state.Seats, cause clock.Cause, bytes int64) (budget.Bill, error) {
	var playing []uuid.UUID
	for _, seat := range seats {
		if seat.Seat.UserID != nil && seat.Seat.Alive && (seat.HasOrder || (seat.Seat.Misses == 0 && cause != clock.Early)) {
			playing = append(playing, *seat.Seat.UserID)
		}
	}
	return s.budgets.BillTurn(ctx, tx.Queries, g.Lobby, budget.Turn{Bytes: bytes, Early: cause == clock.Early, Playing: playing, Members: seats.Members()})
}

// Affords reports whether someone has room for the current turn.
func (s *Service) Affords(ctx context.Context, tx *db.Tx, g *state.Game, seats state.Seats, cause clock.Cause) (bool, error) {
	// A turn's size is known only once it has run, and it may be larger than the last.
	bill, err := s.Bill(ctx, tx, g, seats, cause, 2*g.TurnBytes)
	return bill.Covered, err
}

// Sponsor is the account whose engine time a turn takes, if any: the owner's, or for an early turn
// that no owner asked for, that of a player who did. A listed game's players take turns.
func Sponsor(g *state.Game, seats state.Seats, cause clock.Cause) (userID *uuid.UUID) {
	owner := g.Lobby.OwnerUserID
	if cause != clock.Early {
		if members := seats.Members(); g.Lobby.Listed && len(members) > 0 {
			return &members[int(g.CurrentTurn)%len(members)]
		}
		return owner
	}
	for _, seat := range seats {
		if member := seat.Seat.UserID; member != nil && seat.Ready && (userID == nil || (owner != nil && *member == *owner)) {
			userID = member
		}
	}
	return userID
}

// engineWait is how long an early turn waits for its sponsor's engine time.
func (w watch) engineWait(ctx context.Context) (time.Duration, error) {
	return enginetime.Of(w.env, *Sponsor(w.game, w.seats, clock.Early)).Wait(ctx, w.tx.Queries)
}
