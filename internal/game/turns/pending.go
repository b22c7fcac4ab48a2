package turns

import (
	"context"
	"slices"
	"time"

	"galaxy/internal/game/state"
	"galaxy/internal/platform/wake"
)

const overdueAfter = time.Minute

// Pending lists, for the safety net, every game that should have a workflow.
func (s *Service) Pending(ctx context.Context) ([]wake.Pending, error) {
	starting, err := s.env.DB.ListUnsettledStarts(ctx)
	if err != nil {
		return nil, err
	}
	live, err := s.env.DB.ListLiveRuntimes(ctx)
	if err != nil {
		return nil, err
	}
	late := s.env.Now().Add(-overdueAfter)
	overlong, err := s.env.DB.ListOverlongPauses(ctx, late)
	if err != nil {
		return nil, err
	}
	var pending []wake.Pending
	for _, game := range starting {
		pending = append(pending, wake.Pending{Target: wake.StartGame.For(game)})
	}
	for _, r := range live {
		if r.Started {
			overdue := state.Runtime(r.Status) == state.RuntimeRunning && r.PausedAt == nil && !r.Held && r.NextTurnAt.Before(late)
			pending = append(pending, wake.Pending{Target: wake.Game.For(r.GameID), Overdue: overdue || slices.Contains(overlong, r.GameID)})
		}
	}
	return pending, nil
}
