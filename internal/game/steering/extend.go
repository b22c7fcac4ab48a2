package steering

import (
	"context"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/game/state"
	"galaxy/internal/platform/wake"
)

const maxExtension = 30 * 24 * time.Hour

// Extension moves the current deadline later: by some minutes, or to a given time.
type Extension struct {
	GameID     uuid.UUID  `json:"game_id"`
	Minutes    *int32     `json:"minutes,omitempty"      doc:"How much later. Give this or next_turn_at. A deadline may be extended to at most 30 days from now."`
	NextTurnAt *time.Time `json:"next_turn_at,omitempty" doc:"The new deadline."`
	Turn       *int32     `json:"turn,omitempty"         doc:"The turn that is meant. If it has run, the answer is conflict."`
}

// Deadline is when a turn is due.
type Deadline struct {
	GameID     uuid.UUID `json:"game_id"`
	Turn       int32     `json:"turn"`
	NextTurnAt time.Time `json:"next_turn_at"`
}

// Extend moves the deadline of the current turn and tells the players. The owner or an admin may.
func (s *Service) Extend(ctx context.Context, who actor.Actor, in Extension) (Deadline, error) {
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (Deadline, error) {
		if err := s.lobby.AdmitOwnerOrAdmin(ctx, tx, who, in.GameID); err != nil {
			return Deadline{}, err
		}
		if (in.Minutes == nil) == (in.NextTurnAt == nil) {
			return Deadline{}, apperr.Field("minutes", "give either this or next_turn_at")
		}
		runtime, err := operate(ctx, tx, in.GameID, wake.Extended, func(g *state.Game) error { return s.extend(ctx, tx, g, in) })
		if err != nil {
			return Deadline{}, err
		}
		return Deadline{GameID: in.GameID, Turn: runtime.CurrentTurn, NextTurnAt: *runtime.NextTurnAt}, nil
	})
}

// mustBeOpen refuses to move a deadline that is not running, or not that of the turn that is meant.
func mustBeOpen(g *state.Game, turn *int32) error {
	switch {
	case g.PausedAt != nil:
		return apperr.Conflict.Because("extend_paused", "the game is paused, and gets a new deadline when it resumes")
	case g.Runtime() != state.RuntimeRunning || (turn != nil && *turn != g.CurrentTurn):
		return apperr.Conflict.Because("turn_passed", "that turn is not open; the game is at turn {current}", g.CurrentTurn)
	}
	return nil
}

func (s *Service) extend(ctx context.Context, tx *db.Tx, g *state.Game, in Extension) error {
	if err := mustBeOpen(g, in.Turn); err != nil {
		return err
	}
	deadline, err := in.apply(*g.NextTurnAt, s.env.Now())
	if err != nil {
		return err
	}
	return s.windows.Extend(ctx, tx, g, deadline)
}

func (e Extension) apply(deadline, now time.Time) (time.Time, error) {
	from := deadline
	if from.Before(now) {
		from = now
	}
	field, extended := "next_turn_at", time.Time{}
	if e.Minutes != nil {
		minutes := max(0, min(int64(*e.Minutes), int64(maxExtension/time.Minute)+1))
		field, extended = "minutes", from.Add(time.Duration(minutes)*time.Minute)
	} else {
		extended = e.NextTurnAt.UTC().Truncate(time.Microsecond)
	}
	switch {
	case !extended.After(from):
		return extended, apperr.Invalid(field, "deadline_not_later", "must put the deadline after {deadline_at}", from.Format(time.RFC3339))
	case extended.After(now.Add(maxExtension)):
		return extended, apperr.Invalid(field, "deadline_too_far", "must put the deadline at most 30 days from now")
	default:
		return extended, nil
	}
}
