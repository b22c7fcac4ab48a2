package lobby

import (
	"context"
	"errors"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/game/clock"
	"galaxy/internal/game/outage"
	"galaxy/internal/game/state"
	"galaxy/internal/game/story"
	"galaxy/internal/platform/outbox"
	"galaxy/internal/platform/wake"
)

const startOverdueAfter = time.Minute

// afterJoiningListing starts a game that is full, and the wait of a series' game that was empty.
func (s *Service) afterJoiningListing(ctx context.Context, tx *db.Tx, game store.Game) error {
	members, err := tx.CountActiveMemberships(ctx, game.GameID)
	switch {
	case err != nil:
		return err
	case members >= game.MaxPlayers:
		return s.start(ctx, tx, game, state.StartListed)
	case game.StartsAt != nil:
		return nil
	}
	series, err := tx.GetSeries(ctx, *game.SeriesID)
	if err != nil {
		return err
	}
	return setStartsAt(ctx, tx, game, new(s.env.Now().Add(time.Duration(series.WaitSeconds)*time.Second)), wake.FirstJoined)
}

// afterLeavingListing withdraws a game that is left empty. That of a series stays open for the next to come.
func (s *Service) afterLeavingListing(ctx context.Context, tx *db.Tx, game store.Game) error {
	members, err := tx.CountActiveMemberships(ctx, game.GameID)
	if err != nil || members > 0 {
		return err
	}
	if game.SeriesID != nil {
		series, err := tx.GetSeries(ctx, *game.SeriesID)
		if err != nil {
			return err
		}
		if series.EndedAt == nil {
			return setStartsAt(ctx, tx, game, nil, wake.LastLeft)
		}
	}
	return s.abandon(ctx, tx, game)
}

func setStartsAt(ctx context.Context, tx *db.Tx, game store.Game, at *time.Time, cause wake.Cause) error {
	if err := tx.SetGameStartsAt(ctx, store.SetGameStartsAtParams{GameID: game.GameID, StartsAt: at}); err != nil {
		return err
	}
	return outbox.Request(ctx, tx, wake.Listing.For(game.GameID).Because(cause))
}

// closeListing ends a game's wait, and has its series open the next. The number tells the two apart.
func closeListing(ctx context.Context, tx *db.Tx, game store.Game, cause wake.Cause) error {
	var waiting wake.Targets
	if game.StartsAt != nil {
		waiting = append(waiting, wake.Listing.For(game.GameID))
	}
	if game.SeriesID != nil {
		waiting = append(waiting, wake.Series.For(*game.SeriesID))
		if err := tx.NumberGameOfSeries(ctx, store.NumberGameOfSeriesParams{GameID: game.GameID, MaxLength: maxNameLength}); err != nil {
			return err
		}
	}
	return outbox.RequestAll(ctx, tx, waiting.Because(cause))
}

// withdrawListing gives a game that was never played back to its maker, who paid for it and can now erase it.
func withdrawListing(ctx context.Context, tx *db.Tx, game store.Game) error {
	if err := tx.ReturnListingToMaker(ctx, game.GameID); err != nil || !isListing(game) {
		return err
	}
	return closeListing(ctx, tx, game, wake.Cancelled)
}

// TendListing starts a listed game whose time has come, or calls it off if too few came.
func (s *Service) TendListing(ctx context.Context, gameID uuid.UUID) (story.Wait, error) {
	wait := story.ListingOver()
	err := s.inGame(ctx, gameID, func(tx *db.Tx, game store.Game) error {
		members, err := tx.CountActiveMemberships(ctx, gameID)
		switch {
		case err != nil || !isListing(game) || game.StartsAt == nil:
			wait = story.ListingOver()
			return err
		case game.StartsAt.After(s.env.Now()):
			wait = story.ListingOpen(*game.StartsAt)
			return s.Hint(ctx, tx, gameID) // Lost time may have moved it.
		}
		closed, maintenanceErr := outage.InMaintenance(ctx, tx.Queries)
		ledger, err := outage.New(s.env).Ledger(ctx, tx, gameID, clock.Turn{Since: *game.StartsAt, Deadline: *game.StartsAt})
		err = errors.Join(maintenanceErr, err)
		switch {
		case err != nil || closed || ledger.Down:
			wait = story.ListingHeld()
			return err
		case ledger.InDoubt:
			wait = story.ListingUnsure(s.env.Now().Add(time.Second))
			return nil
		case members >= game.MinPlayers:
			wait, err = story.ListingStarted(members, game.MaxPlayers), s.start(ctx, tx, game, state.StartListed)
		default:
			wait, err = story.ListingCalledOff(members, game.MinPlayers), s.callOff(ctx, tx, game, members)
		}
		if err != nil {
			return err
		}
		return s.Hint(ctx, tx, gameID)
	})
	return wait, err
}

func (s *Service) callOff(ctx context.Context, tx *db.Tx, game store.Game, members int32) error {
	if err := s.abandon(ctx, tx, game); err != nil {
		return err
	}
	return s.letters.GameCalledOff(ctx, tx, game.GameID, int(members), int(game.MinPlayers))
}

// PendingListings lists, for the safety net, the games that wait for their time.
func (s *Service) PendingListings(ctx context.Context) ([]wake.Pending, error) {
	games, err := s.env.DB.ListAwaitedStarts(ctx)
	pending := make([]wake.Pending, len(games))
	for i, game := range games {
		pending[i] = wake.Pending{Target: wake.Listing.For(game.GameID), Overdue: s.env.Now().Sub(game.StartsAt) > startOverdueAfter}
	}
	return pending, err
}
