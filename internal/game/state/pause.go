package state

import (
	"time"

	"galaxy/db/store"
	"galaxy/internal/base/apperr"
)

// The causes of a pause that players can lift.
const (
	PauseByOwner = "owner"
	PauseByVote  = "vote"
)

// MustNotAwaitAdmin refuses a game that an admin or a fault has paused.
func MustNotAwaitAdmin(game store.Game) error {
	if cause := game.PauseCause; cause != nil && *cause != PauseByOwner && *cause != PauseByVote {
		return apperr.Forbidden.Because("admin_pause", "only an admin can lift a pause caused by {cause}", *cause)
	}
	return nil
}

// PauseEnd returns when a game's pause ends by itself, as only one by vote does.
func PauseEnd(game store.Game) *time.Time {
	if game.PauseCause == nil || *game.PauseCause != PauseByVote {
		return nil
	}
	return game.PausedUntil
}
