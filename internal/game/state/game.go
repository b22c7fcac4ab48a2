// Package state is what is stored of a game's life: its status in the lobby and that of its runtime,
// each with one table of transitions, and the locked record through which the rest of this floor works.
package state

import (
	"context"
	"fmt"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/ref"
	"galaxy/internal/game/clock"
	"galaxy/internal/game/schedule"
	"galaxy/internal/platform/outbox"
	"galaxy/internal/platform/wake"
)

// GameRef names a game in a request.
type GameRef = ref.GameRef

// Game is a game that has begun to start: its runtime record, and its row in the lobby.
type Game struct {
	store.RuntimeRecord
	Lobby store.Game
}

// Lock takes a game's exclusive lock. It finds no row for a game that never began to start.
func Lock(ctx context.Context, tx *db.Tx, gameID uuid.UUID) (*Game, error) {
	row, err := tx.LockGameAndRuntime(ctx, gameID)
	return &Game{RuntimeRecord: row.RuntimeRecord, Lobby: row.Game}, err
}

// Locked runs work in a transaction that holds the game's exclusive lock.
func Locked(ctx context.Context, database *db.DB, gameID uuid.UUID, work func(*db.Tx, *Game) error) error {
	return database.InTx(ctx, func(tx *db.Tx) error {
		g, err := Lock(ctx, tx, gameID)
		if err != nil {
			return err
		}
		return work(tx, g)
	})
}

// Read returns a game as it stands once any change that is under way has committed.
func Read(ctx context.Context, database *db.DB, gameID uuid.UUID) (*Game, error) {
	return db.Get(ctx, database, func(tx *db.Tx) (*Game, error) { return Lock(ctx, tx, gameID) })
}

// Started reports whether turn 0 exists. Until then the runtime belongs to the start workflow.
func (g *Game) Started() bool { return g.SnapshotHash != "" }

// Clock returns the current turn as the clock sees it. Before the start it has no deadline.
func (g *Game) Clock() (clock.Turn, error) {
	parsed, err := schedule.Parse(g.Lobby.TurnSchedule, g.Lobby.TimeZone, 0)
	if err != nil {
		return clock.Turn{}, fmt.Errorf("read the game's stored schedule: %w", err)
	}
	turn := clock.Turn{Schedule: parsed, Since: g.GraceFrom, Held: g.Held}
	if g.NextTurnAt != nil {
		turn.Deadline = *g.NextTurnAt
	}
	if g.Lobby.NoticeUntil == nil {
		return turn, nil
	}
	turn.NoticeUntil = *g.Lobby.NoticeUntil
	if g.CurrentTurn == g.Lobby.OutgoingTurn {
		turn.Successor = &parsed
		turn.Schedule, err = schedule.Parse(g.Lobby.OutgoingSchedule, g.Lobby.OutgoingZone, 0)
	}
	return turn, err
}

// SetClock takes over what the clock has decided.
func (g *Game) SetClock(turn clock.Turn) {
	g.GraceFrom, g.NextTurnAt, g.Held = turn.Since, &turn.Deadline, turn.Held
	g.OverBudget = g.OverBudget && g.Held
}

// Save writes back the runtime record.
func (g *Game) Save(ctx context.Context, tx *db.Tx) error {
	return tx.SaveRuntime(ctx, store.SaveRuntimeParams{
		GameID: g.GameID, Status: g.Status, CurrentTurn: g.CurrentTurn, SnapshotHash: g.SnapshotHash, TurnBytes: g.TurnBytes,
		OpenedAt: g.OpenedAt, NextTurnAt: g.NextTurnAt, PausedAt: g.PausedAt, GraceFrom: g.GraceFrom,
		Held: g.Held, OverBudget: g.OverBudget, Forced: g.Forced, CutOffAt: g.CutOffAt, Cause: g.Cause,
		FrozenBots: append([]int32{}, g.FrozenBots...), FrozenStandIns: g.FrozenStandIns, FrozenMissed: g.FrozenMissed,
		EngineVersion: g.EngineVersion, EngineImage: g.EngineImage, EngineHost: g.EngineHost, EngineURL: g.EngineURL,
		EngineRestarts: g.EngineRestarts, EngineDownSince: g.EngineDownSince, EngineRequest: g.EngineRequest,
		WantedVersion: g.WantedVersion, Failures: g.Failures, FailingSince: g.FailingSince, LastError: g.LastError,
	})
}

// SaveAndWake is Save for a change that the game's workflow must hear of.
func (g *Game) SaveAndWake(ctx context.Context, tx *db.Tx, cause wake.Cause) error {
	if err := g.Save(ctx, tx); err != nil {
		return err
	}
	return Wake(ctx, tx, g.GameID, cause)
}

// Wake signals a game's workflow once tx has committed.
func Wake(ctx context.Context, tx *db.Tx, gameID uuid.UUID, cause wake.Cause) error {
	return outbox.Request(ctx, tx, wake.Game.For(gameID).Because(cause))
}
