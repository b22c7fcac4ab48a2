package diplomail

import (
	"context"
	"strconv"
	"strings"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/internal/base/locale"
	"galaxy/internal/delivery/notify"
)

// GamePaused writes to every active member. A pause by fault says that an admin must lift it.
func (s *Service) GamePaused(ctx context.Context, tx *db.Tx, gameID uuid.UUID, byFault bool) error {
	if byFault {
		return s.systemMail(ctx, tx, gameID, pausedByFault, isActive)
	}
	return s.systemMail(ctx, tx, gameID, paused, isActive)
}

// GameCancelled writes to every active member, so call it before their memberships end.
func (s *Service) GameCancelled(ctx context.Context, tx *db.Tx, gameID uuid.UUID) error {
	return s.systemMail(ctx, tx, gameID, cancelled, isActive)
}

// GameCalledOff tells the members of a listed game that too few came.
func (s *Service) GameCalledOff(ctx context.Context, tx *db.Tx, gameID uuid.UUID, members, needed int) error {
	return s.systemMail(ctx, tx, gameID, calledOff, isActive, "{members}", strconv.Itoa(members), "{needed}", strconv.Itoa(needed))
}

// StartGivenUp tells the members of a listed game that its start failed.
func (s *Service) StartGivenUp(ctx context.Context, tx *db.Tx, gameID uuid.UUID) error {
	return s.systemMail(ctx, tx, gameID, startGivenUp, isActive)
}

// MemberRemoved writes to a player whom the owner or an admin has removed.
func (s *Service) MemberRemoved(ctx context.Context, tx *db.Tx, gameID, userID uuid.UUID) error {
	return s.systemMail(ctx, tx, gameID, removed, isUser(userID))
}

// MemberBlocked writes to a player who is blocked or banned from a game.
func (s *Service) MemberBlocked(ctx context.Context, tx *db.Tx, gameID, userID uuid.UUID) error {
	return s.systemMail(ctx, tx, gameID, blocked, isUser(userID))
}

// MemberLeft writes to a player who has left.
func (s *Service) MemberLeft(ctx context.Context, tx *db.Tx, gameID, userID uuid.UUID) error {
	return s.systemMail(ctx, tx, gameID, left, isUser(userID))
}

// BotTookOver writes to an absent player whose race a bot now looks after.
func (s *Service) BotTookOver(ctx context.Context, tx *db.Tx, gameID, userID uuid.UUID) error {
	return s.systemMail(ctx, tx, gameID, botTookOver, isUser(userID))
}

// AbsenceWarning writes to a player whose race is removed after turnsLeft more turns without orders.
func (s *Service) AbsenceWarning(ctx context.Context, tx *db.Tx, gameID, userID uuid.UUID, turnsLeft int) error {
	return s.systemMail(ctx, tx, gameID, absenceWarning, isUser(userID), "{turns}", strconv.Itoa(turnsLeft))
}

// RemovedForAbsence writes to a player whose race the rules have removed.
func (s *Service) RemovedForAbsence(ctx context.Context, tx *db.Tx, gameID, userID uuid.UUID) error {
	return s.systemMail(ctx, tx, gameID, removedForAbsence, isUser(userID))
}

// systemMail writes one message for each of our languages that has readers. Readers of any other
// language get the English one, through the translator if there is one. Blanks are pairs of a
// placeholder and its value.
func (s *Service) systemMail(ctx context.Context, tx *db.Tx, gameID uuid.UUID, notice systemNotice, addressed func(member) bool, blanks ...string) error {
	game, err := readRoster(ctx, tx.Queries, gameID)
	if err != nil {
		return err
	}
	fill := strings.NewReplacer(append(blanks, "{game}", game.GameName)...).Replace
	var intents []notify.Intent
	for language, words := range map[string]systemWords{locale.English: notice.english, locale.Russian: notice.russian} {
		to := game.where(func(m member) bool { return addressed(m) && locale.Written(m.PreferredLanguage) == language })
		if len(to) == 0 {
			continue
		}
		message := s.newMessage(game, kindAdmin)
		message.SenderKind, message.SystemEvent, message.BroadcastScope = fromSystem, notice.event, notice.scope
		message.Subject, message.Body, message.BodyLang = words.subject, fill(words.body), language
		intent, err := s.post(ctx, tx, message, to)
		if err != nil {
			return err
		}
		intents = append(intents, intent)
	}
	return s.tell(ctx, tx, intents...)
}
