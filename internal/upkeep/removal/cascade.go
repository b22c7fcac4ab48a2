package removal

import (
	"context"
	"fmt"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/game/lobby"
	"galaxy/internal/platform/progress"
	"galaxy/internal/platform/wake"
)

// Run does one step of a removal. For an account that is not being removed it does nothing,
// so a workflow started by mistake harms nobody.
func (s *Service) Run(ctx context.Context, userID uuid.UUID, step progress.RemovalStep) error {
	removal, err := s.env.DB.GetRemoval(ctx, userID)
	if db.IsNotFound(err) || removal.CompletedAt != nil {
		return nil
	} else if err != nil {
		return err
	}
	games := lobby.New(s.env)
	switch step {
	case progress.EndMemberships:
		return games.EndMemberships(ctx, userID, removal.Blocked)
	case progress.CloseRequests:
		return games.CloseApplicationsAndInvites(ctx, userID)
	case progress.CancelOwnedGames:
		return games.PassOnOwnedGames(ctx, userID)
	case progress.ReleaseRaceNames:
		return games.ReleaseRaceNames(ctx, userID)
	case progress.NotifyRemoved:
		return games.NotifyRemoved(ctx, userID, removal.Blocked)
	case progress.CompleteRemoval:
		return s.complete(ctx, userID)
	default:
		return fmt.Errorf("this worker has no removal step %q", step)
	}
}

// complete erases the address last, because the notice before it is mailed there. It goes through
// the other steps again, since a workflow that outlived a lifted block has skipped them for the next one.
func (s *Service) complete(ctx context.Context, userID uuid.UUID) error {
	for _, step := range []progress.RemovalStep{
		progress.EndMemberships, progress.CloseRequests, progress.CancelOwnedGames, progress.ReleaseRaceNames, progress.NotifyRemoved,
	} {
		if err := s.Run(ctx, userID, step); err != nil {
			return err
		}
	}
	return s.env.DB.InTx(ctx, func(tx *db.Tx) error {
		if err := s.forget(ctx, tx, userID); err != nil {
			return err
		}
		return tx.CompleteRemoval(ctx, store.CompleteRemovalParams{UserID: userID, Now: s.env.Now()})
	})
}

// Unfinished lists the removals that still need a workflow.
func (s *Service) Unfinished(ctx context.Context) ([]wake.Pending, error) {
	users, err := s.env.DB.ListOpenRemovals(ctx)
	pending := make([]wake.Pending, len(users))
	for i, userID := range users {
		pending[i].Target = wake.RemoveUser.For(userID)
	}
	return pending, err
}
