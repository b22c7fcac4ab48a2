package lobby

import (
	"context"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/game/state"
)

// isOwnerless is true of public and listed games. No player has any say over the others in one.
func isOwnerless(game store.Game) bool { return game.OwnerUserID == nil }

func isPublic(game store.Game) bool { return isOwnerless(game) && !game.Listed }

func isOwner(who actor.Actor, game store.Game) bool {
	return !isOwnerless(game) && *game.OwnerUserID == who.UserID
}

// governs reports whether the game is who's to run: a private one is its owner's, and any other
// is every admin's.
func governs(who actor.Actor, game store.Game) bool {
	return isOwner(who, game) || (who.IsAdmin() && isOwnerless(game))
}

// isAdvertised reports whether every player may see the game's settings.
func isAdvertised(game store.Game) bool { return isOwnerless(game) && state.Of(game) != state.Draft }

// mustKnowOf answers an outsider as if a private game did not exist.
func mustKnowOf(ctx context.Context, q *store.Queries, who actor.Actor, game store.Game) error {
	if isOwnerless(game) {
		return nil
	}
	return mustBeInside(ctx, q, who, game)
}

// mustGovern refuses everyone else, and tells an outsider nothing.
func mustGovern(ctx context.Context, q *store.Queries, who actor.Actor, game store.Game) error {
	switch {
	case governs(who, game):
		return nil
	case who.IsAdmin():
		return apperr.Forbidden.New("only its owner may do this to a private game")
	case isAdvertised(game) && game.Listed:
		return errNobodyRuns
	case isAdvertised(game):
		return apperr.Forbidden.Because("admin_only", "only an admin may do this to a public game")
	}
	if err := mustBeInside(ctx, q, who, game); err != nil {
		return err
	}
	return apperr.Forbidden.Because("owner_only", "only the game's owner may do this")
}

// mustBeInside lets through admins, the owner and active members.
func mustBeInside(ctx context.Context, q *store.Queries, who actor.Actor, game store.Game) error {
	if who.IsAdmin() || isOwner(who, game) {
		return nil
	}
	membership, err := membershipOf(ctx, q, game.GameID, who.UserID)
	switch {
	case err != nil || membership.Status == memberActive:
		return err
	case isAdvertised(game):
		return apperr.Forbidden.Because("not_a_member", "you are not a member of this game")
	default:
		return errNoSuchGame
	}
}

// membershipOf returns the zero membership for a user who never joined.
func membershipOf(ctx context.Context, q *store.Queries, gameID, userID uuid.UUID) (store.Membership, error) {
	membership, err := q.GetMembership(ctx, store.GetMembershipParams{GameID: gameID, UserID: userID})
	if db.IsNotFound(err) {
		return store.Membership{}, nil
	}
	return membership, err
}
