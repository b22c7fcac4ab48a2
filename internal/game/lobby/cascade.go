package lobby

import (
	"context"
	"errors"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/delivery/notify"
)

// These steps take a deleted or blocked account out of the lobby, in the order written. Each is
// safe to repeat and works one game at a time. Nothing can be added behind them, because whatever
// attaches something to a user holds the account first and so finds it marked.

// EndMemberships removes or blocks the user in every game.
func (s *Service) EndMemberships(ctx context.Context, userID uuid.UUID, blocked bool) error {
	gameIDs, err := s.env.DB.ListGamesOfActiveMember(ctx, userID)
	if err != nil {
		return err
	}
	for _, gameID := range gameIDs {
		err := s.inGame(ctx, gameID, func(tx *db.Tx, game store.Game) error {
			membership, err := membershipOf(ctx, tx.Queries, gameID, userID)
			if err != nil || membership.Status != memberActive {
				return err
			}
			return s.endMembership(ctx, tx, actor.Actor{}, game, &membership, removedOrBlocked(blocked))
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// CloseApplicationsAndInvites rejects the user's applications, declines the invites to them and
// revokes the invites from them.
func (s *Service) CloseApplicationsAndInvites(ctx context.Context, userID uuid.UUID) error {
	applications, err := s.env.DB.ListPendingApplicationsOfUser(ctx, userID)
	if err != nil {
		return err
	}
	for _, application := range applications {
		err := s.inGame(ctx, application.GameID, func(tx *db.Tx, _ store.Game) error {
			return s.closeApplication(ctx, tx, application.ApplicationID, applicationRejected)
		})
		if unlessClosed(err) != nil {
			return err
		}
	}
	invites, err := s.env.DB.ListPendingInvitesOfUser(ctx, userID)
	if err != nil {
		return err
	}
	for _, invite := range invites {
		err := s.inGame(ctx, invite.GameID, func(tx *db.Tx, _ store.Game) error {
			if valueOf(invite.InvitedUserID) == userID {
				return s.closeInvite(ctx, tx, invite.InviteID, inviteDeclined)
			}
			return s.revoke(ctx, tx, invite)
		})
		if unlessClosed(err) != nil {
			return err
		}
	}
	return nil
}

// PassOnOwnedGames gives each of the user's started games to a member, and cancels the rest. Those that
// the user listed go on without their name.
func (s *Service) PassOnOwnedGames(ctx context.Context, userID uuid.UUID) error {
	if err := s.env.DB.ForgetMakerOfListings(ctx, userID); err != nil {
		return err
	}
	gameIDs, err := s.env.DB.ListUnfinishedGamesOfOwner(ctx, userID)
	if err != nil {
		return err
	}
	for _, gameID := range gameIDs {
		if err := s.inGame(ctx, gameID, func(tx *db.Tx, _ store.Game) error { return s.passOnFrom(ctx, tx, gameID, userID) }); err != nil {
			return err
		}
	}
	return nil
}

// ReleaseRaceNames frees the user's names in all three tiers.
func (s *Service) ReleaseRaceNames(ctx context.Context, userID uuid.UUID) error {
	return s.names.ReleaseAll(ctx, userID)
}

// NotifyRemoved sends the one notice that stands for the whole removal.
func (s *Service) NotifyRemoved(ctx context.Context, userID uuid.UUID, blocked bool) error {
	return s.env.DB.InTx(ctx, func(tx *db.Tx) error {
		return s.tell(ctx, tx, userID, removalNoticeKey(userID), notify.AccountRemoved{Reason: removedOrBlocked(blocked)})
	})
}

// WithdrawRemovalNotice takes back the notice of a block that is lifted, so that a later removal has its own.
func (s *Service) WithdrawRemovalNotice(ctx context.Context, tx *db.Tx, userID uuid.UUID) error {
	return notify.Withdraw(ctx, tx, removalNoticeKey(userID), notify.AccountRemoved{Reason: memberBlocked})
}

func removalNoticeKey(userID uuid.UUID) string { return "account-removed:" + userID.String() }

func removedOrBlocked(blocked bool) string {
	if blocked {
		return memberBlocked
	}
	return memberRemoved
}

func (s *Service) inGame(ctx context.Context, gameID uuid.UUID, work func(*db.Tx, store.Game) error) error {
	return s.env.DB.InTx(ctx, func(tx *db.Tx) error {
		game, err := lockGame(ctx, tx, gameID)
		if errors.Is(err, errNoSuchGame) {
			return nil // It has just been erased.
		} else if err != nil {
			return err
		}
		return work(tx, game)
	})
}
