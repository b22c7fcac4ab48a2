package state

import (
	"context"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/apperr"
	"galaxy/internal/game/clock"
	"galaxy/internal/platform/wake"
)

// Seat is a race with what it has sent for the current turn.
type Seat store.ListSeatsAtTurnRow

// Seats are all the races of a game, by index.
type Seats []Seat

// Seats reads the game's races.
func (g *Game) Seats(ctx context.Context, q *store.Queries) (Seats, error) {
	rows, err := q.ListSeatsAtTurn(ctx, store.ListSeatsAtTurnParams{GameID: g.GameID, Turn: g.CurrentTurn})
	seats := make(Seats, len(rows))
	for i, row := range rows {
		seats[i] = Seat(row)
	}
	return seats, err
}

// Clock returns the seat as the clock sees it.
func (s Seat) Clock() clock.Seat {
	seat := clock.Seat{
		Member: s.Seat.UserID != nil, Alive: s.Seat.Alive, Quitting: s.Seat.Quitting, Bot: s.Seat.Bot,
		HasOrder: s.HasOrder, Ready: s.Ready, Misses: int(s.Seat.Misses), RemovalIn: int(s.Seat.RemovalIn),
	}
	if s.Seat.TakenAt != nil {
		seat.TakenAt = *s.Seat.TakenAt
	}
	if s.VacationEnd != nil {
		seat.VacationEnd, seat.Steward = *s.VacationEnd, s.Steward
	}
	return seat
}

// Clock returns the seats as the clock sees them.
func (s Seats) Clock() []clock.Seat {
	seats := make([]clock.Seat, len(s))
	for i, seat := range s {
		seats[i] = seat.Clock()
	}
	return seats
}

// Members lists those who lead a race.
func (s Seats) Members() []uuid.UUID {
	var users []uuid.UUID
	for _, seat := range s {
		if seat.Seat.UserID != nil {
			users = append(users, *seat.Seat.UserID)
		}
	}
	return users
}

// Vacate hands a user's race to a bot and drops their ballots, and their order unless the turn is already cut off.
// It does nothing for a user without a seat.
func Vacate(ctx context.Context, tx *db.Tx, gameID, userID uuid.UUID) error {
	g, err := Lock(ctx, tx, gameID)
	if db.IsNotFound(err) {
		return nil
	} else if err != nil {
		return err
	}
	race, err := tx.VacateSeat(ctx, store.VacateSeatParams{GameID: gameID, UserID: userID})
	if db.IsNotFound(err) {
		return nil
	} else if err != nil {
		return err
	}
	if err := tx.WithdrawBallots(ctx, store.WithdrawBallotsParams{GameID: gameID, RaceIndex: race}); err != nil {
		return err
	}
	if g.CutOffAt != nil || g.Runtime().HasEnded() {
		return nil
	}
	if err := tx.DeleteOrder(ctx, store.DeleteOrderParams{GameID: gameID, Turn: g.CurrentTurn, RaceIndex: race}); err != nil {
		return err
	}
	// The others may have been waiting only for this player.
	return Wake(ctx, tx, gameID, wake.SeatChanged)
}

// TakeSeat gives a living race that has no user to a member. The race keeps its name.
func TakeSeat(ctx context.Context, tx *db.Tx, gameID uuid.UUID, race int32, userID uuid.UUID, now time.Time) error {
	if _, err := Lock(ctx, tx, gameID); err != nil {
		return err
	}
	taken, err := tx.TakeSeat(ctx, store.TakeSeatParams{GameID: gameID, RaceIndex: race, UserID: userID, TakenAt: &now})
	if err != nil {
		return err
	}
	if taken == 0 {
		return apperr.Conflict.Because("seat_gone", "that seat has been taken, or its race has died")
	}
	if err := tx.RememberSeats(ctx, gameID); err != nil {
		return err
	}
	// The newcomer may be due a reminder.
	return Wake(ctx, tx, gameID, wake.SeatChanged)
}
