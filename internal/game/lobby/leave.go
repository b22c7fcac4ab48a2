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
	"galaxy/internal/game/record"
	"galaxy/internal/game/state"
	"galaxy/internal/identity/account"
)

// MemberRef names a user in a game.
type MemberRef struct {
	state.GameRef
	UserID uuid.UUID `json:"user_id"`
}

var errNoSuchMember = apperr.NotFound.Because("no_such_member", "user_id: this user is not a member of the game")

// Leave takes the caller out of a game. An owner who leaves still owns it.
func (s *Service) Leave(ctx context.Context, who actor.Actor, in state.GameRef) (Membership, error) {
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (Membership, error) {
		game, err := s.lockAs(ctx, tx, who, in.GameID)
		if err != nil {
			return Membership{}, err
		}
		if err := mustBeInside(ctx, tx.Queries, who, game); err != nil {
			return Membership{}, err
		}
		return s.remove(ctx, tx, who, game, who.UserID, notify.ReasonLeft)
	})
}

// Remove takes a member out of a game. They may be invited or apply again, but not join by themselves.
func (s *Service) Remove(ctx context.Context, who actor.Actor, in MemberRef) (Membership, error) {
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (Membership, error) {
		game, err := s.lockAsGovernor(ctx, tx, who, in.GameID)
		if err != nil {
			return Membership{}, err
		}
		return s.remove(ctx, tx, who, game, in.UserID, notify.ReasonRemoved)
	})
}

func (s *Service) remove(ctx context.Context, tx *db.Tx, who actor.Actor, game store.Game, userID uuid.UUID, reason string) (Membership, error) {
	if err := mustNotHaveEnded(game); err != nil {
		return Membership{}, err
	}
	membership, err := membershipOf(ctx, tx.Queries, game.GameID, userID)
	if err != nil {
		return Membership{}, err
	}
	if membership.Status != memberActive {
		return Membership{}, errNoSuchMember
	}
	if err := s.endMembership(ctx, tx, who, game, &membership, memberRemoved); err != nil {
		return Membership{}, err
	}
	if reason == notify.ReasonRemoved {
		if err := tx.DismissMember(ctx, membership.MembershipID); err != nil {
			return Membership{}, err
		}
	}
	return viewMembership(membership), s.tellFormerMember(ctx, tx, membership, reason)
}

// Block takes a member out of a game for good, or keeps a former member from returning.
func (s *Service) Block(ctx context.Context, who actor.Actor, in MemberRef) (Membership, error) {
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (Membership, error) {
		game, err := s.lockAsGovernor(ctx, tx, who, in.GameID)
		if err != nil {
			return Membership{}, err
		}
		if in.UserID == who.UserID {
			return Membership{}, apperr.Invalid("user_id", "block_self", "is your own; leave or cancel the game instead")
		}
		if err := mustNotHaveEnded(game); err != nil {
			return Membership{}, err
		}
		membership, err := membershipOf(ctx, tx.Queries, game.GameID, in.UserID)
		if err != nil {
			return Membership{}, err
		}
		if membership.Status == "" {
			return Membership{}, errNoSuchMember
		}
		err = s.block(ctx, tx, who, game, in.UserID, &membership)
		return viewMembership(membership), err
	})
}

// Ban is an admin's block: of anyone, member or not, from any game in any status.
func (s *Service) Ban(ctx context.Context, who actor.Actor, in MemberRef) (Game, error) {
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (Game, error) {
		if _, err := account.Lock(ctx, tx, in.UserID); err != nil {
			return Game{}, err
		}
		game, err := lockGame(ctx, tx, in.GameID)
		if err != nil {
			return Game{}, err
		}
		membership, err := membershipOf(ctx, tx.Queries, game.GameID, in.UserID)
		if err != nil {
			return Game{}, err
		}
		if err := s.block(ctx, tx, who, game, in.UserID, &membership); err != nil {
			return Game{}, err
		}
		if err := s.passOnFrom(ctx, tx, game.GameID, in.UserID); err != nil {
			return Game{}, err
		}
		return view(ctx, tx.Queries, who, game.GameID)
	})
}

func (s *Service) block(ctx context.Context, tx *db.Tx, who actor.Actor, game store.Game, userID uuid.UUID, membership *store.Membership) error {
	if err := tx.InsertGameBlock(ctx, store.InsertGameBlockParams{GameID: game.GameID, UserID: userID, BlockedAt: s.env.Now()}); err != nil {
		return fmt.Errorf("block a user: %w", err)
	}
	if membership.Status == memberActive || membership.Status == memberRemoved {
		if err := s.endMembership(ctx, tx, who, game, membership, memberBlocked); err != nil {
			return err
		}
		if err := s.tellFormerMember(ctx, tx, *membership, notify.ReasonBlocked); err != nil {
			return err
		}
	}
	applications, err := tx.ListPendingApplicationsOfUser(ctx, userID)
	if err != nil {
		return err
	}
	for _, application := range applications {
		if application.GameID == game.GameID {
			return s.reject(ctx, tx, application)
		}
	}
	return s.revokeInvites(ctx, tx, game, func(invite store.Invite) bool { return valueOf(invite.InvitedUserID) == userID })
}

// endMembership frees the member's name and hands their race, if it exists yet, to a bot. With
// nobody as who, the member's account has been removed.
func (s *Service) endMembership(ctx context.Context, tx *db.Tx, who actor.Actor, game store.Game, membership *store.Membership, status string) error {
	wasPlaying := membership.Status == memberActive && state.Of(game).In(state.Starting, state.Running, state.Paused)
	membership.Status = status
	if err := tx.SetMembershipStatus(ctx, store.SetMembershipStatusParams{MembershipID: membership.MembershipID, Status: status}); err != nil {
		return fmt.Errorf("end a membership: %w", err)
	}
	if err := record.NoteLeaving(ctx, tx, game, membership.UserID); err != nil {
		return err
	}
	if err := state.Vacate(ctx, tx, game.GameID, membership.UserID); err != nil {
		return err
	}
	if err := s.names.Release(ctx, tx, game.GameID, membership.UserID); err != nil {
		return err
	}
	if err := s.Hint(ctx, tx, game.GameID); err != nil {
		return err
	}
	if isListing(game) {
		return s.afterLeavingListing(ctx, tx, game)
	}
	if !wasPlaying {
		return nil
	}
	switch members, err := tx.CountActiveMemberships(ctx, game.GameID); {
	case err != nil:
		return err
	case members == 0:
		return s.cancel(ctx, tx, game)
	case membership.Seat != nil:
		return s.letters.SeatVacated(ctx, tx, *membership, who)
	default:
		return nil
	}
}
