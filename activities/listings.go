package activities

import (
	"context"

	"github.com/google/uuid"

	"galaxy/internal/game/lobby"
	"galaxy/internal/game/story"
)

// Listings holds the steps of listed games and of series.
type Listings struct{ Lobby *lobby.Service }

// TendListing starts a listed game or calls it off, once its time has come.
func (l *Listings) TendListing(ctx context.Context, gameID uuid.UUID) (story.Wait, error) {
	ctx, stop := keepAlive(ctx)
	defer stop()
	return l.Lobby.TendListing(ctx, gameID)
}

// TendSeries sees to it that a series has an open game.
func (l *Listings) TendSeries(ctx context.Context, seriesID uuid.UUID) (story.Wait, error) {
	ctx, stop := keepAlive(ctx)
	defer stop()
	return l.Lobby.TendSeries(ctx, seriesID)
}
