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
)

const sweepBatch = 1000

// Decline turns down an invite that is addressed to the caller.
func (s *Service) Decline(ctx context.Context, who actor.Actor, in InviteRef) (Invite, error) {
	return s.answerInvite(ctx, who, in, func(tx *db.Tx, invite store.Invite) error {
		if valueOf(invite.InvitedUserID) != who.UserID {
			return errNoSuchInvite
		}
		return s.closeInvite(ctx, tx, invite.InviteID, inviteDeclined)
	})
}

// Revoke takes back an invite that the caller issued.
func (s *Service) Revoke(ctx context.Context, who actor.Actor, in InviteRef) (Invite, error) {
	return s.answerInvite(ctx, who, in, func(tx *db.Tx, invite store.Invite) error {
		if invite.InviterUserID != who.UserID {
			return errNoSuchInvite
		}
		return s.revoke(ctx, tx, invite)
	})
}

func (s *Service) answerInvite(ctx context.Context, who actor.Actor, in InviteRef, answer func(*db.Tx, store.Invite) error) (Invite, error) {
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (Invite, error) {
		invite, err := tx.GetInvite(ctx, in.InviteID)
		if db.IsNotFound(err) {
			return Invite{}, errNoSuchInvite
		} else if err != nil {
			return Invite{}, err
		}
		game, err := s.lockAs(ctx, tx, who, invite.GameID)
		if err != nil {
			return Invite{}, err
		}
		if err := answer(tx, invite); err != nil {
			return Invite{}, err
		}
		if err := s.Hint(ctx, tx, game.GameID); err != nil {
			return Invite{}, err
		}
		return s.viewInvite(ctx, tx.Queries, who, invite.InviteID)
	})
}

func (s *Service) revoke(ctx context.Context, tx *db.Tx, invite store.Invite) error {
	if err := s.closeInvite(ctx, tx, invite.InviteID, inviteRevoked); err != nil {
		return err
	}
	return s.tellInvitee(ctx, tx, invite, notify.InviteRevoked{GameID: invite.GameID, InviteID: invite.InviteID})
}

// revokeInvites revokes those of a game's open invites that match.
func (s *Service) revokeInvites(ctx context.Context, tx *db.Tx, game store.Game, matches func(store.Invite) bool) error {
	open, err := s.openInvites(ctx, tx, game)
	if err != nil {
		return err
	}
	for _, invite := range open {
		if !matches(invite) {
			continue
		}
		if err := unlessClosed(s.revoke(ctx, tx, invite)); err != nil {
			return err
		}
	}
	return nil
}

// unlessClosed forgives a clean-up that finds its invite or application closed, or just expired.
func unlessClosed(err error) error {
	if apperr.Conflict.Matches(err) {
		return nil
	}
	return err
}

func (s *Service) openInvites(ctx context.Context, tx *db.Tx, game store.Game) ([]store.Invite, error) {
	return tx.ListOpenInvitesOfGame(ctx, store.ListOpenInvitesOfGameParams{GameID: game.GameID, Now: s.env.Now()})
}

// lockPendingInvite reads the invite again, because the caller found it before it had the game's lock.
func (s *Service) lockPendingInvite(ctx context.Context, tx *db.Tx, id uuid.UUID) (store.Invite, error) {
	invite, err := tx.LockInvite(ctx, id)
	if err != nil {
		return invite, fmt.Errorf("read an invite: %w", err)
	}
	if current := s.statusOf(invite); current != invitePending {
		return invite, apperr.Conflict.Because("invite_closed", "invite: the invite is {state}", current)
	}
	return invite, nil
}

func (s *Service) closeInvite(ctx context.Context, tx *db.Tx, id uuid.UUID, status string) error {
	if _, err := s.lockPendingInvite(ctx, tx, id); err != nil {
		return err
	}
	return tx.CloseInvite(ctx, store.CloseInviteParams{InviteID: id, Status: status, ClosedAt: new(s.env.Now())})
}

// ExpireInvites records which invites have run out, and returns how many did.
func (s *Service) ExpireInvites(ctx context.Context) (int, error) {
	total := 0
	for {
		expired, err := s.env.DB.ExpireInvites(ctx, store.ExpireInvitesParams{Now: s.env.Now(), BatchSize: sweepBatch})
		total += int(expired)
		if err != nil || expired < sweepBatch {
			return total, err
		}
	}
}
