package turns

import (
	"context"
	"encoding/json"
	"slices"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/engine/engineapi"
	"galaxy/internal/game/record"
	"galaxy/internal/game/state"
)

// seatRow is a seat as the queries that write many at once take it.
type seatRow struct {
	RaceIndex  int32      `json:"race_index"`
	RaceName   string     `json:"race_name"`
	UserID     *uuid.UUID `json:"user_id"`
	Bot        bool       `json:"bot"`
	Misses     int32      `json:"misses"`
	Quitting   bool       `json:"quitting"`
	RemovalIn  int32      `json:"removal_in"`
	Planets    int32      `json:"planets"`
	Population float64    `json:"population"`
	Industry   float64    `json:"industry"`
	Alive      bool       `json:"alive"`
	Rank       int32      `json:"rank"`
	Winner     bool       `json:"winner"`
	record.Tally
}

func encodeSeats(seats state.Seats, tallies []record.Tally) ([]byte, error) {
	rows := make([]seatRow, len(seats))
	for i, row := range seats {
		s := row.Seat
		rows[i] = seatRow{
			RaceIndex: s.RaceIndex, RaceName: s.RaceName, UserID: s.UserID, Bot: s.Bot, Misses: s.Misses, Quitting: s.Quitting,
			Planets: s.Planets, Population: s.Population, Industry: s.Industry, Alive: s.Alive, Rank: s.Rank, Winner: s.Winner,
			RemovalIn: s.RemovalIn, Tally: tallies[i],
		}
	}
	return json.Marshal(rows)
}

func setFigures(s *store.Seat, race engineapi.RaceFigures) {
	s.Planets, s.Population, s.Industry = narrow(race.Planets), race.Population, race.Industry
	s.Alive, s.Rank, s.Winner, s.RemovalIn = race.Alive, narrow(race.Rank), race.Winner, narrow(race.RemovalIn)
}

func insertSeats(ctx context.Context, tx *db.Tx, g *state.Game, seats state.Seats, races []engineapi.RaceFigures) error {
	for i := range seats {
		setFigures(&seats[i].Seat, races[i])
	}
	encoded, err := encodeSeats(seats, make([]record.Tally, len(seats)))
	if err != nil {
		return err
	}
	if err := tx.InsertSeats(ctx, store.InsertSeatsParams{GameID: g.GameID, Seats: encoded}); err != nil {
		return err
	}
	return tx.RememberSeats(ctx, g.GameID)
}

// updateSeats returns the seats as they stand at the opening of the next turn.
func updateSeats(ctx context.Context, tx *db.Tx, g *state.Game, before state.Seats, races []engineapi.RaceFigures) (state.Seats, error) {
	after := slices.Clone(before)
	for i := range after {
		countAbsence(g, &after[i], races[i])
		setFigures(&after[i].Seat, races[i])
		after[i].HasOrder, after[i].Ready = false, false
	}
	encoded, err := encodeSeats(after, record.TallyTurn(g, before, after))
	if err != nil {
		return nil, err
	}
	return after, tx.UpdateSeatsAfterTurn(ctx, store.UpdateSeatsAfterTurnParams{GameID: g.GameID, Seats: encoded})
}
