package diplomail

import (
	"context"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/base/paging"
	"galaxy/internal/base/ref"
)

// Folder pages the caller's mail of one game.
type Folder struct {
	ref.GameRef
	paging.Request
}

// MessageRef names a message.
type MessageRef struct {
	MessageID uuid.UUID `json:"message_id"`
}

var errNoSuchMessage = apperr.NotFound.Because("no_such_letter", "you have no such message")

// Inbox lists what the caller has received, latest arrival first. It stays open to former members.
func (s *Service) Inbox(ctx context.Context, who actor.Actor, in Folder) (paging.List[Message], error) {
	window, err := s.open(ctx, who, in)
	if err != nil {
		return paging.List[Message]{}, err
	}
	rows, err := s.env.DB.ListDiplomailInbox(ctx, store.ListDiplomailInboxParams{
		UserID: who.UserID, GameID: in.GameID, BeforeTime: window.Time, BeforeID: window.ID, FetchCount: window.Fetch,
	})
	return paging.Page(window, rows, receivedOf, func(row store.ListDiplomailInboxRow) paging.Key {
		return paging.Key{Time: *row.DiplomailRecipient.AvailableAt, ID: row.DiplomailMessage.MessageID}
	}), err
}

// Sent lists what the caller has sent, newest first.
func (s *Service) Sent(ctx context.Context, who actor.Actor, in Folder) (paging.List[Message], error) {
	window, err := s.open(ctx, who, in)
	if err != nil {
		return paging.List[Message]{}, err
	}
	rows, err := s.env.DB.ListSentDiplomail(ctx, store.ListSentDiplomailParams{
		UserID: who.UserID, GameID: in.GameID, BeforeTime: window.Time, BeforeID: window.ID, FetchCount: window.Fetch,
	})
	if err != nil {
		return paging.List[Message]{}, err
	}
	recipients, err := s.recipientsOf(ctx, rows...)
	return paging.Page(window, rows, recipients.sent, messageKey), err
}

func (s *Service) open(ctx context.Context, who actor.Actor, in Folder) (paging.Window, error) {
	switch hasMailbox, err := seeGame(ctx, s.env.DB.Queries, who, in.GameID); {
	case err != nil:
		return paging.Window{}, err
	case !hasMailbox:
		return paging.Window{}, apperr.Forbidden.Because("not_a_member", "you have never been a member of this game")
	}
	return in.Descending()
}

// Get returns a message that the caller has received and kept, or has sent.
func (s *Service) Get(ctx context.Context, who actor.Actor, in MessageRef) (Message, error) {
	message, err := s.kept(ctx, who, in)
	if !apperr.NotFound.Matches(err) {
		return message, err
	}
	row, err := s.env.DB.GetDiplomailMessage(ctx, in.MessageID)
	if err != nil && !db.IsNotFound(err) {
		return Message{}, err
	}
	if row.SenderUserID == nil || *row.SenderUserID != who.UserID {
		return Message{}, errNoSuchMessage
	}
	recipients, err := s.recipientsOf(ctx, row)
	return recipients.sent(row), err
}

// Read marks a received message as read. Repeating it changes nothing.
func (s *Service) Read(ctx context.Context, who actor.Actor, in MessageRef) (Message, error) {
	message, err := s.kept(ctx, who, in)
	if err != nil || message.ReadAt != nil {
		return message, err
	}
	err = s.change(ctx, who, message.GameID, func(tx *db.Tx) error {
		return tx.MarkDiplomailRead(ctx, store.MarkDiplomailReadParams{MessageID: in.MessageID, UserID: who.UserID, Now: s.env.Now()})
	})
	if err != nil {
		return Message{}, err
	}
	return s.kept(ctx, who, in)
}

// Delete hides a read message from the caller alone. Repeating it changes nothing.
func (s *Service) Delete(ctx context.Context, who actor.Actor, in MessageRef) error {
	row, err := s.env.DB.GetReceivedDiplomail(ctx, store.GetReceivedDiplomailParams{MessageID: in.MessageID, UserID: who.UserID})
	switch {
	case db.IsNotFound(err):
		return errNoSuchMessage
	case err != nil || row.DiplomailRecipient.DeletedAt != nil:
		return err
	case row.DiplomailRecipient.ReadAt == nil:
		return apperr.Conflict.Because("letter_unread", "a message must be read before it is deleted")
	}
	return s.change(ctx, who, row.DiplomailRecipient.GameID, func(tx *db.Tx) error {
		return tx.MarkDiplomailDeleted(ctx, store.MarkDiplomailDeletedParams{MessageID: in.MessageID, UserID: who.UserID, Now: s.env.Now()})
	})
}

func (s *Service) kept(ctx context.Context, who actor.Actor, in MessageRef) (Message, error) {
	row, err := s.env.DB.GetReceivedDiplomail(ctx, store.GetReceivedDiplomailParams{MessageID: in.MessageID, UserID: who.UserID})
	if db.IsNotFound(err) || row.DiplomailRecipient.DeletedAt != nil {
		return Message{}, errNoSuchMessage
	}
	return receivedOf(store.ListDiplomailInboxRow(row)), err
}

// UnreadCount is the unread mail of one game.
type UnreadCount struct {
	GameID   uuid.UUID `json:"game_id"`
	GameName string    `json:"game_name"`
	Unread   int64     `json:"unread"`
}

// UnreadCounts has an item for each game with unread mail.
type UnreadCounts struct {
	Items []UnreadCount `json:"items"`
	Total int64         `json:"total"`
}

// Unread counts the caller's unread mail.
func (s *Service) Unread(ctx context.Context, who actor.Actor) (UnreadCounts, error) {
	rows, err := s.env.DB.CountUnreadDiplomail(ctx, who.UserID)
	counts := UnreadCounts{Items: make([]UnreadCount, len(rows))}
	for i, row := range rows {
		counts.Items[i] = UnreadCount(row)
		counts.Total += row.Unread
	}
	return counts, err
}

type recipientsByMessage map[uuid.UUID][]store.DiplomailRecipient

func (s *Service) recipientsOf(ctx context.Context, messages ...store.DiplomailMessage) (recipientsByMessage, error) {
	ids := paging.All(messages, func(m store.DiplomailMessage) uuid.UUID { return m.MessageID }).Items
	rows, err := s.env.DB.ListDiplomailRecipients(ctx, ids)
	recipients := recipientsByMessage{}
	for _, row := range rows {
		recipients[row.MessageID] = append(recipients[row.MessageID], row)
	}
	return recipients, err
}

func (r recipientsByMessage) sent(row store.DiplomailMessage) Message {
	to := r[row.MessageID]
	if len(to) == 0 {
		return messageOf(row)
	}
	return sentOf(row, len(to), to[0].RecipientRaceName)
}

func messageKey(row store.DiplomailMessage) paging.Key {
	return paging.Key{Time: row.CreatedAt, ID: row.MessageID}
}
