// Package erasure deletes the rows of a game that the lobby has marked as erased. A long game holds
// gigabytes, so each statement takes few rows, and what is left in the database says where to go on.
package erasure

import (
	"context"
	"fmt"

	"github.com/google/uuid"

	"galaxy/db/store"
	"galaxy/internal/platform"
	"galaxy/internal/platform/progress"
	"galaxy/internal/platform/wake"
)

// A step ends once it has deleted this many full batches.
const batchesPerStep = 20

type batch = struct {
	GameID uuid.UUID
	Most   int32
}

// part is a table that grows for as long as a game is played.
type part struct {
	name      string
	batchRows int32
	erase     func(*store.Queries, context.Context, batch) (int64, error)
}

func partOf[Params ~batch](name string, batchRows int32, erase func(*store.Queries, context.Context, Params) (int64, error)) part {
	return part{name, batchRows, func(q *store.Queries, ctx context.Context, b batch) (int64, error) { return erase(q, ctx, Params(b)) }}
}

// parts begins with what people could still come across. Rows that are large, or that take others with them, go in small batches.
var parts = []part{
	partOf("notifications", 100, (*store.Queries).EraseSomeNotifications),
	partOf("letters", 100, (*store.Queries).EraseSomeLetters),
	partOf("invites", 1000, (*store.Queries).EraseSomeInvites),
	partOf("applications", 1000, (*store.Queries).EraseSomeApplications),
	partOf("notes", 1000, (*store.Queries).EraseSomeNotes),
	partOf("reports", 100, (*store.Queries).EraseSomeReports),
	partOf("battles", 100, (*store.Queries).EraseSomeBattles),
	partOf("orders", 100, (*store.Queries).EraseSomeOrders),
	partOf("turns", 20, (*store.Queries).EraseSomeTurns),
}

// Service erases games.
type Service struct{ env platform.Env }

// New returns the service.
func New(env platform.Env) *Service { return &Service{env: env} }

// Step deletes a bounded number of an erased game's rows, and last of all the game. It leaves any other game alone.
func (s *Service) Step(ctx context.Context, gameID uuid.UUID) (done progress.Erasure, err error) {
	if marked, err := s.env.DB.IsGameBeingErased(ctx, gameID); err != nil || !marked {
		return done, err
	}
	for left, batches := parts, 0; len(left) > 0; {
		part := left[0]
		if batches == batchesPerStep {
			done.Next = part.name
			return done, nil
		}
		progress.Step(ctx, "deleting "+part.name)
		rows, err := part.erase(s.env.DB.Queries, ctx, batch{gameID, part.batchRows})
		if err != nil {
			return done, fmt.Errorf("delete a game's %s: %w", part.name, err)
		}
		done.Rows += rows
		if rows < int64(part.batchRows) {
			left = left[1:]
		} else {
			batches++
		}
	}
	progress.Step(ctx, "deleting the game")
	return done, s.env.DB.EraseGame(ctx, gameID)
}

// Pending lists, for the safety net, the erasures that are not complete.
func (s *Service) Pending(ctx context.Context) ([]wake.Pending, error) {
	games, err := s.env.DB.ListGamesBeingErased(ctx)
	pending := make([]wake.Pending, len(games))
	for i, game := range games {
		pending[i].Target = wake.EraseGame.For(game)
	}
	return pending, err
}
