// Package diplomail is the mail inside a game: between players, from owners and admins, and from
// the platform itself. A message reaches each reader once it is in their language.
package diplomail

import (
	"context"
	"fmt"
	"slices"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/delivery/notify"
	"galaxy/internal/diplomacy/translate"
	"galaxy/internal/platform"
	"galaxy/internal/platform/outbox"
	"galaxy/internal/platform/wake"
)

// The stored values of kind, sender_kind, broadcast_scope and a membership's status.
const (
	kindPersonal = "personal"
	kindAdmin    = "admin"

	fromPlayer = "player"
	fromAdmin  = "admin"
	fromSystem = "system"

	scopeSingle    = "single"
	scopeGame      = "game_broadcast"
	scopeMultiGame = "multi_game_broadcast"

	statusActive  = "active"
	statusBlocked = "blocked"
)

// Service sends and reads diplomatic mail.
type Service struct {
	env    platform.Env
	notify *notify.Service
}

// New returns the diplomatic mail service.
func New(env platform.Env) *Service { return &Service{env: env, notify: notify.New(env)} }

// newMessage begins a message of a game; the caller adds its sender, scope and text.
func (s *Service) newMessage(game roster, kind string) store.DiplomailMessage {
	id := uuid.New()
	return store.DiplomailMessage{
		MessageID: id, SendID: id, GameID: game.GameID, GameName: game.GameName, Kind: kind, CreatedAt: s.env.Now(),
	}
}

// post stores a message. The intent that it returns tells those who can read it at once; the
// others wait for the translation of their language.
func (s *Service) post(ctx context.Context, tx *db.Tx, message store.DiplomailMessage, to []member) (notify.Intent, error) {
	if err := tx.InsertDiplomailMessage(ctx, store.InsertDiplomailMessageParams(message)); err != nil {
		return notify.Intent{}, fmt.Errorf("store a message: %w", err)
	}
	rows := make([]store.InsertDiplomailRecipientsParams, len(to))
	var atOnce []uuid.UUID
	var languages []string
	for i, reader := range to {
		rows[i] = store.InsertDiplomailRecipientsParams{
			MessageID: message.MessageID, UserID: reader.UserID, GameID: message.GameID, RecipientUserName: reader.UserName,
			RecipientRaceName: reader.RaceName, RecipientPreferredLanguage: reader.PreferredLanguage,
		}
		target := translate.Target(message.BodyLang, reader.PreferredLanguage)
		if target == "" || s.env.Config.Messaging.TranslatorURL == "" {
			rows[i].AvailableAt, atOnce = &message.CreatedAt, append(atOnce, reader.UserID)
			continue
		}
		rows[i].TargetLanguage = target
		if !slices.Contains(languages, target) {
			languages = append(languages, target)
		}
	}
	if _, err := tx.InsertDiplomailRecipients(ctx, rows); err != nil {
		return notify.Intent{}, fmt.Errorf("store a message's recipients: %w", err)
	}
	if err := requestTranslations(ctx, tx, message, languages); err != nil {
		return notify.Intent{}, err
	}
	return received(ctx, tx, message, "", atOnce)
}

func requestTranslations(ctx context.Context, tx *db.Tx, message store.DiplomailMessage, languages []string) error {
	if len(languages) == 0 {
		return nil
	}
	err := tx.InsertPendingTranslations(ctx, store.InsertPendingTranslationsParams{
		MessageID: message.MessageID, Languages: languages, Now: message.CreatedAt,
	})
	if err != nil {
		return fmt.Errorf("request translations: %w", err)
	}
	targets := make([]wake.Target, len(languages))
	for i, language := range languages {
		targets[i] = wake.Translate.For(message.MessageID).In(language).Because(wake.MessageSent)
	}
	return outbox.RequestAll(ctx, tx, targets)
}

// received tells of a message all those of its readers who have not muted it.
func received(ctx context.Context, tx *db.Tx, message store.DiplomailMessage, language string, to []uuid.UUID) (notify.Intent, error) {
	if message.SenderUserID != nil {
		deaf, err := tx.ListReadersWhoMuted(ctx, message.MessageID)
		if err != nil {
			return notify.Intent{}, err
		}
		to = slices.DeleteFunc(to, func(reader uuid.UUID) bool { return slices.Contains(deaf, reader) })
	}
	return notify.Intent{
		Key: message.MessageID.String() + ":" + language, To: to,
		Payload: notify.MessageReceived{GameID: message.GameID, MessageID: message.MessageID, RaceName: message.SenderRaceName},
	}, nil
}

// tell submits the intents that have someone to tell.
func (s *Service) tell(ctx context.Context, tx *db.Tx, intents ...notify.Intent) error {
	return s.notify.Submit(ctx, tx, slices.DeleteFunc(intents, func(i notify.Intent) bool { return len(i.To) == 0 })...)
}
