package turns

import (
	"context"
	"errors"

	"galaxy/db"
	"galaxy/engine/engineapi"
	"galaxy/internal/game/clock"
	"galaxy/internal/game/state"
)

// ErrNoRoom fails a start, and is worded for the game's owner.
var ErrNoRoom = errors.New("max_stored_megabytes: there is no room for this galaxy; choose fewer races, " +
	"erase an ended game in which nobody else played, or ask an admin for more")

// StoreGalaxy stores a game's races and its turn 0, and opens that turn.
func (s *Service) StoreGalaxy(ctx context.Context, tx *db.Tx, g *state.Game, seats state.Seats, outcome engineapi.Outcome) error {
	g.TurnBytes = played{outcome: outcome}.size(seats)
	bill, err := s.windows.Bill(ctx, tx, g, seats, clock.Deadline, g.TurnBytes)
	if err != nil {
		return err
	}
	if !bill.Covered {
		return ErrNoRoom
	}
	if err := insertSeats(ctx, tx, g, seats, outcome.Races); err != nil {
		return err
	}
	now := s.env.Now()
	if err := storeOutcome(ctx, tx, g, outcome, now); err != nil {
		return err
	}
	g.LastError = ""
	if _, err := openNextTurn(ctx, tx, g, outcome, now); err != nil {
		return err
	}
	return bill.Pay(ctx, tx)
}
