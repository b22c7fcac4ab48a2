package lobby

import (
	"context"
	"fmt"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/delivery/notify"
)

// Hint pushes lobby.game.updated to a game's owner and members, so that their clients fetch it again.
func (s *Service) Hint(ctx context.Context, tx *db.Tx, gameID uuid.UUID) error {
	watchers, err := tx.ListGameWatchers(ctx, gameID)
	if err != nil {
		return fmt.Errorf("list a game's owner and members: %w", err)
	}
	return s.notices.Submit(ctx, tx, notify.Intent{To: watchers, Payload: notify.GameUpdated{GameID: gameID}})
}

func (s *Service) tell(ctx context.Context, tx *db.Tx, userID uuid.UUID, key string, payload notify.Payload) error {
	return s.notices.Submit(ctx, tx, notify.Intent{Key: key, To: []uuid.UUID{userID}, Payload: payload})
}

func (s *Service) tellMembers(ctx context.Context, tx *db.Tx, gameID uuid.UUID, key string, payload notify.Payload) error {
	members, err := tx.ListActiveMemberships(ctx, gameID)
	if err != nil {
		return err
	}
	intent := notify.Intent{Key: key, Payload: payload}
	for _, member := range members {
		intent.To = append(intent.To, member.UserID)
	}
	return s.notices.Submit(ctx, tx, intent)
}

// tellInvitee tells nobody of an invite that is only a code, or whose sender the invitee has muted.
func (s *Service) tellInvitee(ctx context.Context, tx *db.Tx, invite store.Invite, payload notify.Payload) error {
	if invite.InvitedUserID == nil {
		return nil
	}
	if muted, err := tx.IsMuted(ctx, store.IsMutedParams{UserID: *invite.InvitedUserID, MutedUserID: invite.InviterUserID}); err != nil || muted {
		return err
	}
	return s.tell(ctx, tx, *invite.InvitedUserID, invite.InviteID.String(), payload)
}

func (s *Service) tellOfApplication(ctx context.Context, tx *db.Tx, application store.Application, payload notify.Payload) error {
	return s.tell(ctx, tx, application.UserID, application.ApplicationID.String(), payload)
}

func factsOf(application store.Application) notify.ApplicationSubmitted {
	return notify.ApplicationSubmitted{GameID: application.GameID, ApplicationID: application.ApplicationID, RaceName: application.RaceName}
}

// tellFormerMember sends a notification, and a system mail that stays readable.
func (s *Service) tellFormerMember(ctx context.Context, tx *db.Tx, former store.Membership, reason string) error {
	var payload notify.Payload = notify.MembershipRemoved{GameID: former.GameID, Reason: reason}
	write := s.letters.MemberRemoved
	switch reason {
	case notify.ReasonLeft:
		write = s.letters.MemberLeft
	case notify.ReasonBlocked:
		payload, write = notify.MembershipBlocked{GameID: former.GameID, Reason: reason}, s.letters.MemberBlocked
	}
	// The time tells one stay of a returning member from the next.
	key := fmt.Sprintf("%s:%d", former.MembershipID, former.JoinedAt.UnixMicro())
	if err := s.tell(ctx, tx, former.UserID, key, payload); err != nil {
		return err
	}
	return write(ctx, tx, former.GameID, former.UserID)
}
