package diplomail

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/base/ref"
	"galaxy/internal/diplomacy/translate"
	"galaxy/internal/identity/account"
	"galaxy/internal/identity/budget"
)

// PersonalMessage goes to one race.
type PersonalMessage struct {
	ref.GameRef
	RecipientRaceName string `json:"recipient_race_name" doc:"Case, accents and the shape of an apostrophe do not matter."`
	Draft
}

// PlayerBroadcast goes to every other active member.
type PlayerBroadcast struct {
	ref.GameRef
	Draft
}

// Announcement is an owner's or an admin's message, which takes no reply.
type Announcement struct {
	ref.GameRef
	Target            string     `json:"target" enum:"user,all"`
	RecipientUserID   *uuid.UUID `json:"recipient_user_id,omitempty"   doc:"With target user: a present or former member."`
	RecipientRaceName string     `json:"recipient_race_name,omitempty" doc:"In place of recipient_user_id."`
	Audience
	Draft
}

// addressing is the part of a send that differs between its forms.
type addressing struct {
	kind, scope string
	// choose checks the sender's right, and picks the recipients.
	choose func(tx *db.Tx, game roster, sender account.Account) ([]member, error)
}

var errNotAMember = apperr.Forbidden.Because("not_a_member", "only an active member of the game may send mail in it")

// Send writes to one active member, on behalf of another.
func (s *Service) Send(ctx context.Context, who actor.Actor, in PersonalMessage) (Message, error) {
	return s.send(ctx, who, in.GameID, in.Draft, addressing{kindPersonal, scopeSingle,
		func(tx *db.Tx, game roster, _ account.Account) ([]member, error) {
			if !game.hasActive(who.UserID) {
				return nil, errNotAMember
			}
			return findRace(ctx, tx, game, game.where(isActive), in.RecipientRaceName)
		}})
}

// Broadcast writes to every other active member, on behalf of a member with a paid plan.
func (s *Service) Broadcast(ctx context.Context, who actor.Actor, in PlayerBroadcast) (Message, error) {
	return s.send(ctx, who, in.GameID, in.Draft, addressing{kindPersonal, scopeGame,
		func(_ *db.Tx, game roster, sender account.Account) ([]member, error) {
			switch {
			case !game.hasActive(who.UserID):
				return nil, errNotAMember
			case !sender.Entitlement.IsPaid:
				return nil, apperr.Forbidden.Because("broadcast_is_paid", "a broadcast needs a paid plan; you can write to each race in turn")
			}
			return game.where(isActive), nil
		}})
}

// Announce writes to one member or to all, on behalf of the game's owner or an admin.
func (s *Service) Announce(ctx context.Context, who actor.Actor, in Announcement) (Message, error) {
	scope, named := scopeSingle, in.RecipientUserID != nil || in.RecipientRaceName != ""
	if in.Target == "all" {
		scope = scopeGame
	}
	return s.send(ctx, who, in.GameID, in.Draft, addressing{kindAdmin, scope,
		func(tx *db.Tx, game roster, _ account.Account) ([]member, error) {
			switch {
			case !who.IsAdmin() && (game.OwnerUserID == nil || *game.OwnerUserID != who.UserID):
				return nil, apperr.Forbidden.Because("owner_only", "only the game's owner may make an announcement")
			case named == (scope == scopeGame):
				return nil, apperr.Field("target", "user needs recipient_user_id or recipient_race_name, and all takes neither")
			case scope == scopeGame:
				return game.where(in.includes), nil
			case in.RecipientUserID == nil:
				return findRace(ctx, tx, game, game.members, in.RecipientRaceName)
			case !slices.ContainsFunc(game.members, isUser(*in.RecipientUserID)):
				return nil, apperr.NotFound.Because("no_such_member", "that user has never been a member of this game")
			default:
				return game.where(isUser(*in.RecipientUserID)), nil
			}
		}})
}

func (s *Service) send(ctx context.Context, who actor.Actor, gameID uuid.UUID, draft Draft, how addressing) (Message, error) {
	text, err := s.check(draft)
	if err != nil {
		return Message{}, err
	}
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (Message, error) {
		sender, err := s.admit(ctx, tx, who, gameID)
		if err != nil {
			return Message{}, err
		}
		game, err := readRoster(ctx, tx.Queries, gameID)
		if err != nil {
			return Message{}, err
		}
		to, err := how.choose(tx, game, sender)
		if err != nil {
			return Message{}, err
		}
		to = slices.DeleteFunc(to, isUser(who.UserID))
		if len(to) == 0 && how.scope == scopeSingle {
			return Message{}, apperr.InvalidRequest.Because("letter_to_self", "you cannot send mail to yourself")
		} else if len(to) == 0 {
			return Message{}, apperr.Conflict.Because("nobody_to_write_to", "there is nobody else to write to in this game; bots do not get mail")
		}
		if !who.IsAdmin() {
			if err := budget.New(s.env).Spend(ctx, tx, who.UserID, gameID, budget.OfLetter(len(text.Subject)+len(text.Body), len(to))); err != nil {
				return Message{}, err
			}
		}
		message := s.written(game, who, text, translate.Detect(text.Body, sender.PreferredLanguage), how.kind, how.scope)
		sign(&message, game, who, sender)
		intent, err := s.post(ctx, tx, message, to)
		if err != nil {
			return Message{}, err
		}
		sent := sentOf(message, len(to), to[0].RaceName)
		if how.scope == scopeGame {
			if sent.SkippedBots, err = tx.ListDiplomailBotRaces(ctx, gameID); err != nil {
				return Message{}, err
			}
		}
		if !who.IsAdmin() {
			tx.AfterCommit(func(ctx context.Context) { s.echo(ctx, who, gameID) })
		}
		return sent, s.tell(ctx, tx, intent)
	})
}

// admit holds a player's account, which also makes the count of their messages exact.
func (s *Service) admit(ctx context.Context, tx *db.Tx, who actor.Actor, gameID uuid.UUID) (account.Account, error) {
	if who.IsAdmin() {
		return account.Account{}, nil
	}
	sender, err := account.New(s.env).Hold(ctx, tx, who.UserID)
	if err != nil {
		return sender, err
	}
	if _, err := seeGame(ctx, tx.Queries, who, gameID); err != nil {
		return sender, err
	}
	recent, err := tx.CountRecentDiplomail(ctx, store.CountRecentDiplomailParams{UserID: who.UserID, GameID: gameID, Since: s.env.Now().Add(-time.Hour)})
	if limit := s.env.Config.Messaging.MaxMessagesPerHour; recent >= limit {
		return sender, apperr.RateLimited.Because("too_many_letters", "you may send at most {count} messages an hour in one game", limit)
	}
	return sender, err
}

func sign(message *store.DiplomailMessage, game roster, who actor.Actor, sender account.Account) {
	if who.IsAdmin() {
		message.SenderKind, message.SenderUsername = fromAdmin, who.AdminName
		return
	}
	message.SenderKind, message.SenderUserID, message.SenderUsername = fromPlayer, &who.UserID, sender.UserName
	if game.hasActive(who.UserID) {
		message.SenderRaceName = game.where(isUser(who.UserID))[0].RaceName
	}
}
