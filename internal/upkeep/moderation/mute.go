package moderation

import (
	"context"
	"encoding/json"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/base/paging"
	"galaxy/internal/delivery/push"
	"galaxy/internal/identity/account"
	"galaxy/internal/platform/allowance"
)

const (
	maxMutes    = 500
	mutesPerDay = 100
	day         = 24 * time.Hour
)

// Mute is a player whom the caller does not want to hear from.
type Mute struct {
	UserID    uuid.UUID `json:"user_id"`
	UserName  string    `json:"user_name"`
	RaceName  string    `json:"race_name" doc:"The race by which the caller knew them, or empty."`
	CreatedAt time.Time `json:"created_at"`
}

// Mutes lists the caller's mutes, newest first.
func (s *Service) Mutes(ctx context.Context, who actor.Actor) (paging.List[Mute], error) {
	rows, err := s.env.DB.ListMutes(ctx, who.UserID)
	return paging.All(rows, func(row store.ListMutesRow) Mute { return Mute(row) }), err
}

// Mute hides the letters and invites of an author from the caller, in every game. The author is not told.
func (s *Service) Mute(ctx context.Context, who actor.Actor, in Encounter) error {
	seen, err := s.look(ctx, who, in)
	if err != nil {
		return err
	}
	if in.GameID != nil && in.UserID == nil {
		return apperr.Invalid("user_id", "one_subject", "is required with game_id")
	}
	return s.env.DB.InTx(ctx, func(tx *db.Tx) error {
		if _, err := s.accounts.Hold(ctx, tx, who.UserID); err != nil {
			return err
		}
		// A deleted account writes no more, and its removal may already have passed.
		if author, err := account.Lock(ctx, tx, *seen.author); err != nil || author.DeletedAt != nil {
			return err
		}
		added, err := tx.InsertMute(ctx, store.InsertMuteParams{UserID: who.UserID, MutedUserID: *seen.author, RaceName: seen.RaceName, CreatedAt: s.env.Now()})
		if err != nil || added == 0 {
			return err
		}
		if err := s.payForMute(ctx, tx, who); err != nil {
			return err
		}
		return s.mutesChanged(ctx, tx, who)
	})
}

func (s *Service) payForMute(ctx context.Context, tx *db.Tx, who actor.Actor) error {
	mutes, err := tx.ListMutes(ctx, who.UserID)
	if err != nil {
		return err
	}
	if len(mutes) > maxMutes {
		return apperr.LimitExceeded.Because("too_many_mutes", "you may mute {count} players; unmute one first", maxMutes)
	}
	daily := allowance.Bucket{Kind: "mutes", Count: mutesPerDay, Period: day, UserID: who.UserID}
	tooOften := apperr.RateLimited.Because("muted_too_often", "you may mute {count} players a day", mutesPerDay)
	return daily.TakeOr(ctx, tx.Queries, s.env.Now(), tooOften)
}

// Unmute shows a player's letters and invites again, those sent meanwhile too. Repeating it changes nothing.
func (s *Service) Unmute(ctx context.Context, who actor.Actor, in account.Ref) error {
	return s.env.DB.InTx(ctx, func(tx *db.Tx) error {
		removed, err := tx.DeleteMute(ctx, store.DeleteMuteParams{UserID: who.UserID, MutedUserID: in.UserID})
		if err != nil || removed == 0 {
			return err
		}
		return s.mutesChanged(ctx, tx, who)
	})
}

// mutesChanged has the caller's own devices read their mail and invites again.
func (s *Service) mutesChanged(ctx context.Context, tx *db.Tx, who actor.Actor) error {
	return push.New(s.env).Append(ctx, tx, []push.Event{{UserID: who.UserID, Type: "diplomail.mutes.changed", Payload: json.RawMessage("{}")}})
}
