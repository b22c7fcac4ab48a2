package lobby

import (
	"context"
	"fmt"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/delivery/notify"
	"galaxy/internal/game/state"
	"galaxy/internal/identity/budget"
	"galaxy/internal/platform/wake"
)

// HandOver makes a member the owner of a private game. Its owner or an admin may.
func (s *Service) HandOver(ctx context.Context, who actor.Actor, in MemberRef) (Game, error) {
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (Game, error) {
		if err := s.holdParties(ctx, tx, who, &in.UserID, errNoSuchMember); err != nil {
			return Game{}, err
		}
		game, err := s.lockAsOwnerOrAdmin(ctx, tx, who, in.GameID)
		if err != nil {
			return Game{}, err
		}
		if err := mayInherit(ctx, tx, game, in.UserID); err != nil {
			return Game{}, err
		}
		if err := s.mustHaveRoomToOwn(ctx, tx, who, in.UserID); err != nil {
			return Game{}, err
		}
		// An owner who has no room left must still be able to pass their own game on.
		if budget.IsShared(game) {
			if err := s.PayForNotices(ctx, tx, who, game.GameID, 1); err != nil {
				return Game{}, err
			}
		}
		// An owner who is no member could not see the game afterwards.
		rows, err := tx.ListGameViews(ctx, store.ListGameViewsParams{ViewerID: who.UserID, GameIds: []uuid.UUID{game.GameID}})
		if err != nil {
			return Game{}, err
		}
		rows[0].Game.OwnerUserID = &in.UserID
		return gameOf(who, rows[0]), s.changeOwner(ctx, tx, who, game, in.UserID)
	})
}

func mayInherit(ctx context.Context, tx *db.Tx, game store.Game, userID uuid.UUID) error {
	switch {
	case isOwnerless(game):
		return apperr.Conflict.New("a public or listed game has no owner")
	case hasEnded(game):
		return mustNotHaveEnded(game)
	case *game.OwnerUserID == userID:
		return apperr.Conflict.Because("already_owner", "user_id: this member owns the game already")
	}
	membership, err := membershipOf(ctx, tx.Queries, game.GameID, userID)
	if err == nil && membership.Status != memberActive {
		return errNoSuchMember
	}
	return err
}

// mustHaveRoomToOwn keeps players from passing max_owned_games by gift. An admin's handover and a
// succession go past it, since no game is to be lost for a limit.
func (s *Service) mustHaveRoomToOwn(ctx context.Context, tx *db.Tx, who actor.Actor, heirID uuid.UUID) error {
	if who.IsAdmin() {
		return nil
	}
	heir, err := s.accounts.Hold(ctx, tx, heirID)
	if err != nil {
		return err
	}
	err = mayOwnAnother(ctx, tx, heir)
	if apperr.LimitExceeded.Matches(err) {
		return apperr.LimitExceeded.Because("heir_has_too_many", "max_owned_games: this member owns as many unfinished games as they may; choose another, or ask an admin")
	}
	return err
}

// passOnFrom takes a game from an owner who is gone for good. One that has not started, or has no
// member left, is cancelled. It does nothing to a game that is someone else's.
func (s *Service) passOnFrom(ctx context.Context, tx *db.Tx, gameID, goneID uuid.UUID) error {
	game, err := lockGame(ctx, tx, gameID)
	if err != nil || hasEnded(game) || valueOf(game.OwnerUserID) != goneID {
		return err
	}
	heir, err := tx.FindHeir(ctx, gameID)
	switch {
	case err != nil && !db.IsNotFound(err):
		return err
	case err == nil && !state.Of(game).In(state.Unstarted...):
		return s.changeOwner(ctx, tx, actor.Actor{}, game, heir)
	}
	if err := s.cancel(ctx, tx, game); err != nil {
		return err
	}
	return s.Hint(ctx, tx, gameID)
}

// changeOwner also revokes the open invites, which were the old owner's word.
func (s *Service) changeOwner(ctx context.Context, tx *db.Tx, who actor.Actor, game store.Game, heir uuid.UUID) error {
	if err := s.Hint(ctx, tx, game.GameID); err != nil {
		return err
	}
	if err := tx.SetGameOwner(ctx, store.SetGameOwnerParams{GameID: game.GameID, UserID: heir}); err != nil {
		return fmt.Errorf("change a game's owner: %w", err)
	}
	if err := s.revokeInvites(ctx, tx, game, func(store.Invite) bool { return true }); err != nil {
		return err
	}
	if err := s.letters.OwnerChanged(ctx, tx, game.GameID, heir, who); err != nil {
		return err
	}
	if err := s.tell(ctx, tx, heir, uuid.NewString(), notify.GameInherited{GameID: game.GameID}); err != nil || !state.Of(game).In(state.UnderWay...) {
		return err
	}
	return state.Wake(ctx, tx, game.GameID, wake.OwnerChanged)
}
