package diplomail

import (
	"context"
	"encoding/json"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/paging"
	"galaxy/internal/base/ref"
	"galaxy/internal/delivery/push"
)

// FormerMailbox is the mail of a game in which the caller no longer has a seat.
type FormerMailbox struct {
	GameID   uuid.UUID `json:"game_id"`
	GameName string    `json:"game_name"`
	RaceName string    `json:"race_name"`
}

// FormerMailboxes lists those that still hold a letter to the caller, the latest joined first.
func (s *Service) FormerMailboxes(ctx context.Context, who actor.Actor, in paging.Request) (paging.List[FormerMailbox], error) {
	window, err := in.Descending()
	if err != nil {
		return paging.List[FormerMailbox]{}, err
	}
	rows, err := s.env.DB.ListFormerMailboxes(ctx, store.ListFormerMailboxesParams{
		UserID: who.UserID, BeforeTime: window.Time, BeforeID: window.ID, FetchCount: window.Fetch,
	})
	return paging.Page(window, rows, func(row store.ListFormerMailboxesRow) FormerMailbox {
		return FormerMailbox{GameID: row.GameID, GameName: row.GameName, RaceName: row.RaceName}
	}, func(row store.ListFormerMailboxesRow) paging.Key {
		return paging.Key{Time: row.JoinedAt, ID: row.GameID}
	}), err
}

// change alters the caller's copy of a message, and tells their devices.
func (s *Service) change(ctx context.Context, who actor.Actor, gameID uuid.UUID, alter func(*db.Tx) error) error {
	return s.env.DB.InTx(ctx, func(tx *db.Tx) error {
		if err := alter(tx); err != nil {
			return err
		}
		return s.mailboxChanged(ctx, tx, who, gameID)
	})
}

// mailboxChanged has all of a player's devices read their mail again. Nobody else hears of it.
func (s *Service) mailboxChanged(ctx context.Context, tx *db.Tx, who actor.Actor, gameID uuid.UUID) error {
	payload, err := json.Marshal(ref.GameRef{GameID: gameID})
	if err != nil {
		return err
	}
	return push.New(s.env).Append(ctx, tx, []push.Event{{UserID: who.UserID, Type: "diplomail.mailbox.changed", Payload: payload}})
}

// echo shows a sent message on its sender's other devices. It has a transaction of its own, because
// two players who write to each other would lock their push cursors in opposite orders.
func (s *Service) echo(ctx context.Context, who actor.Actor, gameID uuid.UUID) {
	if err := s.env.DB.InTx(ctx, func(tx *db.Tx) error { return s.mailboxChanged(ctx, tx, who, gameID) }); err != nil {
		s.env.Log.WarnContext(ctx, "a sender's other devices were not told of a message", "error", err)
	}
}
