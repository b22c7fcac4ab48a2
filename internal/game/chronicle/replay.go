package chronicle

import (
	"context"
	"errors"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/engine/engineapi"
	"galaxy/engine/report"
	"galaxy/engine/server"
	"galaxy/internal/game/state"
)

// CreateRequest asks an engine for a game's galaxy.
func CreateRequest(game store.Game, seed []byte, seats state.Seats) engineapi.CreateRequest {
	request := engineapi.CreateRequest{Seed: seed, Options: report.Options{
		TruceTurns: int(game.TruceTurns), EarliestVictoryTurn: int(game.EarliestVictoryTurn), StrictRules: game.StrictRules,
	}}
	if game.Map != report.MapClassic { // a game without options must be one that the first edition can make
		request.Options.Map = game.Map
	}
	if game.LastTurn != nil {
		request.LastTurn = int(*game.LastTurn)
	}
	for _, s := range seats {
		request.Races = append(request.Races, s.Seat.RaceName)
	}
	return request
}

// replay plays a game's stored orders again, on an engine of its own.
type replay struct {
	database *db.DB
	gameID   uuid.UUID
	engine   *server.Server
	creation engineapi.CreateRequest

	// The turn last played, as it is stored and as it came out now.
	stored  store.Turn
	outcome engineapi.Outcome
}

func newReplay(ctx context.Context, database *db.DB, gameID uuid.UUID) (_ *replay, lastTurn int32, err error) {
	record, err := database.GetRuntime(ctx, gameID)
	if db.IsNotFound(err) || (err == nil && record.SnapshotHash == "") {
		return nil, 0, errors.New("there is no such game, or it has not started")
	} else if err != nil {
		return nil, 0, err
	}
	settings, err := database.GetGame(ctx, gameID)
	if err != nil {
		return nil, 0, err
	}
	seats, err := (&state.Game{RuntimeRecord: record}).Seats(ctx, database.Queries)
	r := &replay{database: database, gameID: gameID, engine: server.New(), creation: CreateRequest(settings, record.Seed, seats)}
	return r, record.CurrentTurn, err
}

// advance plays a turn by the edition of the engine that played it.
func (r *replay) advance(ctx context.Context, turn int32) (err error) {
	r.stored, err = r.database.GetTurn(ctx, store.GetTurnParams{GameID: r.gameID, Turn: turn})
	if db.IsNotFound(err) {
		return errMissing
	} else if err != nil {
		return err
	}
	first := engineapi.IsFirstEdition(r.stored.EngineVersion)
	if turn == 0 {
		r.creation.FirstEdition, r.creation.Compact = first, true
		r.outcome, err = r.engine.Create(ctx, r.creation)
		return err
	}
	orders, err := Orders(ctx, r.database, Turn{r.gameID, turn - 1})
	if err != nil {
		return err
	}
	r.outcome, err = r.engine.Turn(ctx, engineapi.TurnRequest{Hash: r.outcome.Hash, Seed: r.creation.Seed, Orders: orders, FirstEdition: first, Compact: true})
	return err
}
