package moderation

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/google/uuid"

	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/base/ref"
	"galaxy/internal/diplomacy/diplomail"
	"galaxy/internal/game/lobby"
)

const evidenceVersion = 1

var (
	errNoAuthor = apperr.InvalidRequest.Because("no_player_wrote_it", "no other player wrote this")
	errNotThere = apperr.NotFound.Because("no_such_member", "user_id: that user is not a member of this game")
)

// Encounter is where the caller has met someone's words.
type Encounter struct {
	MessageID *uuid.UUID `json:"message_id,omitempty" doc:"A letter that the caller has received."`
	InviteID  *uuid.UUID `json:"invite_id,omitempty"  doc:"Or an invite that is addressed to the caller."`
	GameID    *uuid.UUID `json:"game_id,omitempty"    doc:"Or a game. Alone, which only a report takes, it means the game's name and description."`
	UserID    *uuid.UUID `json:"user_id,omitempty"    doc:"With game_id: the names of that member."`
}

// Evidence is a copy of what the reporter saw.
type Evidence struct {
	Version     int        `json:"version"`
	Kind        string     `json:"kind" enum:"letter,invite,game,name"`
	GameID      uuid.UUID  `json:"game_id"`
	GameName    string     `json:"game_name"`
	Description string     `json:"description,omitempty"`
	DisplayName string     `json:"display_name,omitempty"`
	RaceName    string     `json:"race_name,omitempty"`
	MessageID   *uuid.UUID `json:"message_id,omitempty"`
	Subject     string     `json:"subject,omitempty"`
	Body        string     `json:"body,omitempty"`
	SentAt      *time.Time `json:"sent_at,omitempty"`
}

// sight is some words and their author, who is nil if that is no player.
type sight struct {
	Evidence
	author *uuid.UUID
}

// look reads as the caller, through the operations by which they saw it, so it shows nothing new.
func (s *Service) look(ctx context.Context, who actor.Actor, at Encounter) (seen sight, err error) {
	switch letter, invite, game, user := at.MessageID != nil, at.InviteID != nil, at.GameID != nil, at.UserID != nil; {
	case letter && !invite && !game && !user:
		seen, err = s.lookAtLetter(ctx, who, *at.MessageID)
	case invite && !letter && !game && !user:
		seen, err = s.lookAtInvite(ctx, who, *at.InviteID)
	case game && !letter && !invite:
		seen, err = s.lookAtGame(ctx, who, ref.GameRef{GameID: *at.GameID}, at.UserID)
	default:
		err = apperr.InvalidRequest.Because("one_subject", "give one of message_id, invite_id and game_id, and user_id only with game_id")
	}
	if err == nil && seen.author != nil && *seen.author == who.UserID {
		return sight{}, errNoAuthor
	}
	seen.Version = evidenceVersion
	return seen, err
}

func (s *Service) lookAtLetter(ctx context.Context, who actor.Actor, id uuid.UUID) (sight, error) {
	letter, err := s.letters.Get(ctx, who, diplomail.MessageRef{MessageID: id})
	if err != nil {
		return sight{}, err
	}
	stored, err := s.env.DB.GetDiplomailMessage(ctx, id)
	if err == nil && stored.SenderUserID == nil {
		return sight{}, errNoAuthor
	}
	return sight{Evidence{
		Kind: "letter", GameID: letter.GameID, GameName: letter.GameName, RaceName: letter.SenderRaceName,
		MessageID: &id, Subject: letter.Subject, Body: letter.Body, SentAt: new(letter.CreatedAt.UTC()),
	}, stored.SenderUserID}, err
}

func (s *Service) lookAtInvite(ctx context.Context, who actor.Actor, id uuid.UUID) (sight, error) {
	invite, err := s.games.PreviewInvite(ctx, who, lobby.InviteKey{InviteID: &id})
	if err != nil {
		return sight{}, err
	}
	stored, err := s.env.DB.GetInvite(ctx, id)
	seen := sight{Evidence{Kind: "invite", GameID: invite.GameID, GameName: invite.GameName, DisplayName: invite.InviterDisplayName}, &stored.InviterUserID}
	if invite.Game != nil {
		seen.Description = invite.Game.Description
	}
	return seen, err
}

func (s *Service) lookAtGame(ctx context.Context, who actor.Actor, in ref.GameRef, memberID *uuid.UUID) (sight, error) {
	game, err := s.games.Get(ctx, who, in)
	if err != nil {
		return sight{}, err
	}
	if memberID == nil {
		stored, err := s.env.DB.GetGame(ctx, game.GameID)
		evidence := Evidence{Kind: "game", GameID: game.GameID, GameName: game.GameName, Description: game.Description}
		return sight{evidence, cmp.Or(stored.OwnerUserID, stored.ListedBy)}, err
	}
	roster, err := s.games.Roster(ctx, who, in)
	if err != nil {
		return sight{}, err
	}
	i := slices.IndexFunc(roster.Items, func(m lobby.Member) bool { return m.UserID == *memberID })
	if i < 0 {
		return sight{}, errNotThere
	}
	member := roster.Items[i]
	return sight{Evidence{Kind: "name", GameID: game.GameID, GameName: game.GameName, DisplayName: member.DisplayName, RaceName: member.RaceName}, memberID}, nil
}
