package lobby

import (
	"context"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"time"

	"github.com/google/uuid"

	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/base/paging"
	"galaxy/internal/game/state"
)

const (
	invitePending  = "pending"
	inviteRedeemed = "redeemed"
	inviteDeclined = "declined"
	inviteRevoked  = "revoked"
	inviteExpired  = "expired"

	codeBytes = 16
)

// Invite offers a seat in a private game, to one player or to each of several.
type Invite struct {
	InviteID           uuid.UUID    `json:"invite_id"`
	GameID             uuid.UUID    `json:"game_id"`
	GameName           string       `json:"game_name"`
	Status             string       `json:"status" enum:"pending,redeemed,declined,revoked,expired"`
	Code               string       `json:"code,omitempty" doc:"Only for its issuer, while it is pending."`
	InviterUserName    string       `json:"inviter_user_name"`
	InviterDisplayName string       `json:"inviter_display_name"`
	InvitedUserID      *uuid.UUID   `json:"invited_user_id,omitempty" doc:"Absent when whoever has the code may redeem it."`
	InvitedUserName    string       `json:"invited_user_name,omitempty"`
	Seat               *int32       `json:"seat,omitempty"      doc:"The race to take over, in a game under way."`
	RaceName           string       `json:"race_name,omitempty" doc:"The name of that race."`
	MaxUses            int32        `json:"max_uses"`
	Uses               int32        `json:"uses" doc:"How many have joined by it."`
	CreatedAt          time.Time    `json:"created_at"`
	ExpiresAt          time.Time    `json:"expires_at"`
	IsMember           bool         `json:"is_member" doc:"The caller already plays in the game."`
	Game               *GameSummary `json:"game,omitempty" doc:"Present while the invite is pending."`
}

// InviteRef names an invite.
type InviteRef struct {
	InviteID uuid.UUID `json:"invite_id"`
}

// InvitesQuery asks for a page of invites.
type InvitesQuery struct {
	paging.Request
	Status string `json:"status,omitempty" enum:"pending" doc:"Only those that can still be redeemed."`
}

// GameInvitesQuery asks for a page of one game's invites.
type GameInvitesQuery struct {
	state.GameRef
	InvitesQuery
}

var errNoSuchInvite = apperr.NotFound.Because("no_such_invite", "there is no such invite")

// MyInvites lists the invites addressed to the caller, newest first.
func (s *Service) MyInvites(ctx context.Context, who actor.Actor, in InvitesQuery) (paging.List[Invite], error) {
	return s.pageInvites(ctx, who, in.Request, func(w paging.Window) ([]uuid.UUID, error) {
		return s.env.DB.PageInvitesOfInvitee(ctx, store.PageInvitesOfInviteeParams{
			UserID: who.UserID, OnlyOpen: in.Status != "", Now: s.env.Now(), BeforeTime: w.Time, BeforeID: w.ID, FetchCount: w.Fetch,
		})
	})
}

// Invites lists a game's invites, newest first, for its owner.
func (s *Service) Invites(ctx context.Context, who actor.Actor, in GameInvitesQuery) (paging.List[Invite], error) {
	return s.pageInvites(ctx, who, in.Request, func(w paging.Window) ([]uuid.UUID, error) {
		game, err := foundGame(s.env.DB.GetGame(ctx, in.GameID))
		if err != nil {
			return nil, err
		}
		if err := mustGovern(ctx, s.env.DB.Queries, who, game); err != nil {
			return nil, err
		}
		return s.env.DB.PageInvitesOfGame(ctx, store.PageInvitesOfGameParams{
			GameID: in.GameID, OnlyOpen: in.Status != "", Now: s.env.Now(), BeforeTime: w.Time, BeforeID: w.ID, FetchCount: w.Fetch,
		})
	})
}

func (s *Service) pageInvites(ctx context.Context, who actor.Actor, page paging.Request, find func(paging.Window) ([]uuid.UUID, error)) (paging.List[Invite], error) {
	window, err := page.Descending()
	if err != nil {
		return paging.List[Invite]{}, err
	}
	ids, err := find(window)
	if err != nil {
		return paging.List[Invite]{}, err
	}
	rows, err := s.env.DB.ListInviteViews(ctx, store.ListInviteViewsParams{ViewerID: who.UserID, InviteIds: ids})
	return paging.Page(window, rows,
		func(row store.ListInviteViewsRow) Invite { return s.inviteOf(who, row) },
		func(row store.ListInviteViewsRow) paging.Key {
			return paging.Key{Time: row.Invite.CreatedAt, ID: row.Invite.InviteID}
		},
	), err
}

func (s *Service) viewInvite(ctx context.Context, q *store.Queries, who actor.Actor, id uuid.UUID) (Invite, error) {
	rows, err := q.ListInviteViews(ctx, store.ListInviteViewsParams{ViewerID: who.UserID, InviteIds: []uuid.UUID{id}})
	if err != nil {
		return Invite{}, err
	}
	if len(rows) == 0 {
		return Invite{}, errNoSuchInvite
	}
	return s.inviteOf(who, rows[0]), nil
}

func (s *Service) inviteOf(who actor.Actor, row store.ListInviteViewsRow) Invite {
	stored := row.Invite
	invite := Invite{
		InviteID: stored.InviteID, GameID: stored.GameID, GameName: row.Game.GameName, Status: s.statusOf(stored),
		InviterUserName: row.InviterUserName, InviterDisplayName: row.InviterDisplayName,
		InvitedUserID: stored.InvitedUserID, InvitedUserName: valueOf(row.InvitedUserName),
		Seat: stored.Seat, RaceName: valueOf(row.RaceName), MaxUses: stored.MaxUses, Uses: stored.Uses,
		CreatedAt: stored.CreatedAt, ExpiresAt: stored.ExpiresAt, IsMember: row.IsMember,
	}
	if invite.Status == inviteRedeemed {
		invite.Uses = stored.MaxUses // The first release did not count.
	}
	if invite.Status == invitePending {
		invite.Game = new(summaryOf(row.Game, row.MemberCount))
		if stored.InviterUserID == who.UserID {
			invite.Code = s.codeOf(stored.InviteID)
		}
	}
	return invite
}

// statusOf does not wait for the sweep to call an invite expired.
func (s *Service) statusOf(invite store.Invite) string {
	if invite.Status == invitePending && !invite.ExpiresAt.After(s.env.Now()) {
		return inviteExpired
	}
	return invite.Status
}

// codeOf derives 128 bits from the installation's secret. So the owner can be shown a code again,
// while the database holds only its hash.
func (s *Service) codeOf(inviteID uuid.UUID) string {
	mac := hmac.New(sha256.New, s.env.Key("invite codes v1"))
	mac.Write(inviteID[:])
	return hex.EncodeToString(mac.Sum(nil)[:codeBytes])
}

func hashOfCode(code string) []byte {
	hash := sha256.Sum256([]byte(code))
	return hash[:]
}
