package lobby

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/delivery/notify"
	"galaxy/internal/game/state"
)

const (
	maxInvitesOfGame = 1000
	maxInviteYears   = 10
)

// NewInvite describes an invite. Without a user, whoever has its code may redeem it.
type NewInvite struct {
	state.GameRef
	InvitedUserID   *uuid.UUID `json:"invited_user_id,omitempty"`
	InvitedUserName string     `json:"invited_user_name,omitempty" doc:"The user's handle, in place of invited_user_id."`
	ExpiresAt       *time.Time `json:"expires_at,omitempty"        doc:"The default is set by the operator: a week."`
	Seat            *int32     `json:"seat,omitempty"              doc:"In a game under way, a living race without a member. The default is a vacated one."`
	MaxUses         *int32     `json:"max_uses,omitempty" doc:"How many may join by it, up to 250. The default is 1. More need an invite to nobody in particular, before the start."`
}

var errNoSuchInvitee = apperr.NotFound.Because("no_such_invitee", "invited_user_id: there is no such user")

// Issue makes an invite to the caller's game.
func (s *Service) Issue(ctx context.Context, who actor.Actor, in NewInvite) (Invite, error) {
	now, id := s.env.Now(), uuid.New()
	draft := store.InsertInviteParams{
		InviteID: id, GameID: in.GameID, InviterUserID: who.UserID, CodeHash: hashOfCode(s.codeOf(id)), Seat: in.Seat,
		CreatedAt: now, ExpiresAt: *cmp.Or(in.ExpiresAt, new(now.Add(s.env.Config.Lobby.InviteTTL))), MaxUses: *cmp.Or(in.MaxUses, new(int32(1))),
	}
	if err := mustBeWithin("max_uses", draft.MaxUses, 1, maxRaces); err != nil {
		return Invite{}, err
	}
	if !draft.ExpiresAt.After(now) || draft.ExpiresAt.After(now.AddDate(maxInviteYears, 0, 0)) {
		return Invite{}, apperr.Invalid("expires_at", "invite_expiry", "must be in the future, by at most {years} years", maxInviteYears)
	}
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (Invite, error) {
		draft := draft
		var err error
		if draft.InvitedUserID, err = findInvitee(ctx, tx, in); err != nil {
			return Invite{}, err
		}
		if err := s.holdParties(ctx, tx, who, draft.InvitedUserID, errNoSuchInvitee); err != nil {
			return Invite{}, err
		}
		game, err := lockGame(ctx, tx, in.GameID)
		if err != nil {
			return Invite{}, err
		}
		if err := mayInvite(ctx, tx, who, game); err != nil {
			return Invite{}, err
		}
		if err := s.address(ctx, tx, game, &draft); err != nil {
			return Invite{}, err
		}
		if err := s.payForInvite(ctx, tx, who, draft); err != nil {
			return Invite{}, err
		}
		invite, err := tx.InsertInvite(ctx, draft)
		if err != nil {
			return Invite{}, fmt.Errorf("issue an invite: %w", err)
		}
		if err := s.tellInvitee(ctx, tx, invite, notify.InviteReceived{GameID: game.GameID, InviteID: id, ExpiresAt: invite.ExpiresAt}); err != nil {
			return Invite{}, err
		}
		return s.viewInvite(ctx, tx.Queries, who, id)
	})
}

func findInvitee(ctx context.Context, tx *db.Tx, in NewInvite) (*uuid.UUID, error) {
	handle := pasted(in.InvitedUserName)
	if handle == "" {
		return in.InvitedUserID, nil
	}
	if in.InvitedUserID != nil {
		return nil, apperr.Field("invited_user_name", "cannot be given together with invited_user_id")
	}
	user, err := tx.FindAccountByUserName(ctx, handle)
	if db.IsNotFound(err) || user.DeletedAt != nil || user.PermanentBlock {
		return nil, apperr.NotFound.Because("no_such_invitee", "invited_user_name: there is no such user")
	}
	return &user.UserID, err
}

func mayInvite(ctx context.Context, tx *db.Tx, who actor.Actor, game store.Game) error {
	if game.Listed {
		return errJoinOpenly
	}
	if isPublic(game) {
		return apperr.Conflict.Because("application_needed", "a public game has no invites; players apply to it")
	}
	if err := mustGovern(ctx, tx.Queries, who, game); err != nil {
		return err
	}
	if err := state.Of(game).Require("an invite", slices.Concat(state.Enrolling, state.UnderWay)...); err != nil {
		return err
	}
	issued, err := tx.CountInvitesOfGame(ctx, game.GameID)
	if err == nil && issued >= maxInvitesOfGame {
		return apperr.LimitExceeded.Because("too_many_invites", "a game may have {limit} invites in all", maxInvitesOfGame)
	}
	return err
}

// address checks whom the invite is for, and settles which seat it offers.
func (s *Service) address(ctx context.Context, tx *db.Tx, game store.Game, draft *store.InsertInviteParams) error {
	if draft.MaxUses > 1 && (draft.InvitedUserID != nil || !state.Of(game).In(state.Enrolling...)) {
		return apperr.Invalid("max_uses", "one_use_only", "must be 1 for an invite to one player, or to a race of a started game")
	}
	open, err := s.openInvites(ctx, tx, game)
	if err != nil {
		return err
	}
	if invitee := draft.InvitedUserID; invitee != nil {
		if err := mustBeWelcome(ctx, tx, game, *invitee); err != nil {
			return err
		}
		if slices.ContainsFunc(open, func(other store.Invite) bool { return valueOf(other.InvitedUserID) == *invitee }) {
			return apperr.Conflict.Because("already_invited", "invited: the player already has an invite to this game")
		}
	}
	if state.Of(game).In(state.Enrolling...) {
		if draft.Seat != nil {
			return apperr.Field("seat", "is only for a game that has started")
		}
		return nil
	}
	seats, err := seatsOf(ctx, tx.Queries, game.GameID)
	if err != nil {
		return err
	}
	draft.Seat = cmp.Or(draft.Seat, vacatedSeat(seats, open))
	if draft.Seat == nil {
		return apperr.Conflict.Because("no_vacant_seat", "seat: the game has started and nobody has left it; name a bot's seat to offer that")
	}
	_, err = freeSeat(seats, *draft.Seat)
	return err
}

// vacatedSeat prefers a seat that no open invite offers yet.
func vacatedSeat(seats []Seat, open []store.Invite) (chosen *int32) {
	for _, seat := range seats {
		if !seat.Vacant || !seat.Alive {
			continue
		}
		chosen = &seat.RaceIndex
		if !slices.ContainsFunc(open, offers(seat.RaceIndex)) {
			break
		}
	}
	return chosen
}

func offers(seat int32) func(store.Invite) bool {
	return func(invite store.Invite) bool { return invite.Seat != nil && *invite.Seat == seat }
}
