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

// Shortening moves the current deadline earlier.
type Shortening struct {
	GameID     uuid.UUID `json:"game_id"`
	NextTurnAt time.Time `json:"next_turn_at"   doc:"The new deadline, at least half the game's interval from now."`
	Turn       *int32    `json:"turn,omitempty" doc:"The turn that is meant. If it has run, the answer is conflict."`
}

// Shorten brings the deadline of the current turn forward and tells the players. It is for admins
// alone, since an owner could choose the hour at which a rival is away.
func (s *Service) Shorten(ctx context.Context, _ actor.Actor, in Shortening) (Deadline, error) {
	deadline := in.NextTurnAt.UTC().Truncate(time.Microsecond)
	runtime, err := s.steer(ctx, in.GameID, wake.Shortened, func(tx *db.Tx, g *state.Game) error {
		if err := mustBeOpen(g, in.Turn); err != nil {
			return err
		}
		turn, err := g.Clock()
		switch earliest := turn.EarliestDeadline(s.env.Now()); {
		case err != nil || deadline.Equal(turn.Deadline):
			return err
		case deadline.After(turn.Deadline):
			return apperr.Field("next_turn_at", "must be before the deadline, %s; extend-deadline moves it later", turn.Deadline.UTC().Format(time.RFC3339))
		case deadline.Before(earliest):
			return apperr.Field("next_turn_at", "must leave the players time until %s; force-next-turn runs a turn sooner, and marks nobody absent", earliest.UTC().Format(time.RFC3339))
		}
		return s.windows.Shorten(ctx, tx, g, deadline)
	})
	return Deadline{GameID: in.GameID, Turn: runtime.CurrentTurn, NextTurnAt: deadline}, err
}
