package turns

import (
	"context"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/internal/game/state"
	"galaxy/internal/game/story"
	"galaxy/internal/platform/progress"
)

const longestRepairPause = 15 * time.Second

// Advance does whatever a game needs now, which is at most one turn, and says when to look again.
// After an error it is to be called again.
func (s *Service) Advance(ctx context.Context, gameID uuid.UUID) (story.Look, error) {
	g, seats, look, err := s.decide(ctx, gameID)
	if err != nil || look.State != "" {
		return look, err
	}
	look, err = s.generate(ctx, g, seats)
	if err != nil {
		look, err = story.Look{}, s.hosting.NoteFailure(ctx, g, err)
	}
	if err != nil || look.State != "" {
		return look, err
	}
	// The turn ended the game, was overtaken or has failed for good.
	next, err := s.Advance(ctx, gameID)
	if look.Did == story.PlayedTurn {
		next.Did, next.Played = look.Did, look.Played
	}
	return next, err
}

// decide returns no plan when a turn is to be played, which happens outside any lock.
func (s *Service) decide(ctx context.Context, gameID uuid.UUID) (game *state.Game, seats state.Seats, look story.Look, err error) {
	progress.Step(ctx, "reading the game")
	err = state.Locked(ctx, s.env.DB, gameID, func(tx *db.Tx, g *state.Game) (err error) {
		game, look = g, story.Look{Did: story.Nothing}
		if err := s.endVotedPause(ctx, tx, g); err != nil {
			return err
		}
		switch need := s.hosting.Need(g); {
		case !g.Started():
			look.State = story.Over
		case g.Lobby.Drawn:
			look.Plan = story.Plan{State: story.Over, Turn: g.CurrentTurn, Reason: "drawn"}
		case !g.Runtime().NeedsEngine():
			look.Plan = story.Plan{State: story.Over, Turn: g.CurrentTurn, Reason: g.Status}
		case need != "":
			look.Plan = story.Plan{State: story.Repair, Turn: g.CurrentTurn, Reason: need, WakeAt: s.env.Now().Add(repairPause(g))}
		case g.Runtime() == state.Generating:
			seats, err = g.Seats(ctx, tx.Queries)
		case g.PausedAt != nil:
			look.Plan = pausedPlan(g)
		default:
			if seats, err = g.Seats(ctx, tx.Queries); err == nil {
				look, err = s.windows.Watch(ctx, tx, g, seats)
			}
		}
		return err
	})
	switch {
	case db.IsNotFound(err):
		return nil, nil, story.Look{Did: story.Nothing, Plan: story.Plan{State: story.Over}}, nil
	case err == nil && look.State == story.Over && game.Started() && game.EngineHost != "":
		return game, seats, look, s.hosting.Release(ctx, game)
	default:
		return game, seats, look, err
	}
}

func (s *Service) endVotedPause(ctx context.Context, tx *db.Tx, g *state.Game) error {
	if end := state.PauseEnd(g.Lobby); end == nil || end.After(s.env.Now()) {
		return nil
	}
	if err := s.lobby.LiftPause(ctx, tx, g); err != nil {
		return err
	}
	return g.Save(ctx, tx)
}

// repairPause grows with the failures of a turn, so that a broken engine is not replaced without rest.
func repairPause(g *state.Game) time.Duration {
	return min(time.Duration(max(0, g.Failures-1))*2*time.Second, longestRepairPause)
}

func pausedPlan(g *state.Game) story.Plan {
	plan := story.Plan{State: story.Paused, Turn: g.CurrentTurn}
	if g.Runtime().IsFaulted() {
		plan.Reason = g.Status
	}
	if end := state.PauseEnd(g.Lobby); end != nil {
		plan.WakeAt = *end
	}
	return plan
}
