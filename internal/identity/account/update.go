package account

import (
	"context"
	"strings"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/base/locale"
	"galaxy/internal/base/quiet"
	"galaxy/internal/base/text"
	"galaxy/internal/platform/outbox"
	"galaxy/internal/platform/wake"
)

// MaxDisplayNameLength is in characters.
const MaxDisplayNameLength = 50

const maxReminderLeadMinutes = 7 * 24 * 60

// ProfileChange leaves alone what it omits.
type ProfileChange struct {
	DisplayName *string `json:"display_name,omitempty" doc:"At most 50 characters. An empty one clears the name."`
}

// UpdateProfile changes how the caller is shown.
func (s *Service) UpdateProfile(ctx context.Context, who actor.Actor, in ProfileChange) (Account, error) {
	update := store.UpdateAccountParams{UserID: who.UserID}
	if in.DisplayName != nil {
		name, err := text.Line("display_name", *in.DisplayName, MaxDisplayNameLength)
		if err != nil {
			return Account{}, err
		}
		update.DisplayName = &name
	}
	return s.change(ctx, who.UserID, func(tx *db.Tx) error { return tx.UpdateAccount(ctx, update) })
}

// SettingsChange leaves alone what it omits.
type SettingsChange struct {
	PreferredLanguage   *string `json:"preferred_language,omitempty"    doc:"A BCP 47 tag."`
	TimeZone            *string `json:"time_zone,omitempty"             doc:"An IANA zone."`
	ReminderLeadMinutes *int32  `json:"reminder_lead_minutes,omitempty" doc:"How long before a deadline to remind a player who has sent nothing; at most 10080, and 0 for never."`
	OptionalMail        *bool   `json:"optional_mail,omitempty"         doc:"False stops all mail but the essential."`

	NotifyTurn     *string `json:"notify_turn,omitempty"     enum:"push,email,both,none" doc:"How to hear of a new turn: by Web Push, by optional mail, by both or not at all."`
	NotifyReminder *string `json:"notify_reminder,omitempty" enum:"push,email,both,none"`
	NotifyLetter   *string `json:"notify_letter,omitempty"   enum:"push,email,both,none"`
	NotifyStart    *string `json:"notify_start,omitempty"    enum:"push,email,both,none"`
	NotifyVote     *string `json:"notify_vote,omitempty"     enum:"push,email,both,none"`
	QuietFrom      *string `json:"quiet_from,omitempty"      doc:"When quiet hours begin, such as 23:00. It goes with quiet_until, and two empty ones end them."`
	QuietUntil     *string `json:"quiet_until,omitempty"`
}

// UpdateSettings changes the caller's settings.
func (s *Service) UpdateSettings(ctx context.Context, who actor.Actor, in SettingsChange) (Account, error) {
	update := store.UpdateAccountParams{
		UserID: who.UserID, ReminderLeadMinutes: in.ReminderLeadMinutes, OptionalMail: in.OptionalMail, NotifyTurn: in.NotifyTurn,
		NotifyReminder: in.NotifyReminder, NotifyLetter: in.NotifyLetter, NotifyStart: in.NotifyStart, NotifyVote: in.NotifyVote,
	}
	if in.QuietFrom != nil || in.QuietUntil != nil {
		from, until, err := quietHours(in.QuietFrom, in.QuietUntil)
		if err != nil {
			return Account{}, err
		}
		update.QuietFrom, update.QuietUntil = &from, &until
	}
	if in.PreferredLanguage != nil {
		language, err := locale.Language(*in.PreferredLanguage)
		if err != nil {
			return Account{}, apperr.Invalid("preferred_language", "unknown_language", "{cause}", err)
		}
		update.PreferredLanguage = &language
	}
	if in.TimeZone != nil {
		zone, err := locale.Zone(*in.TimeZone)
		if err != nil {
			return Account{}, apperr.Invalid("time_zone", "unknown_time_zone", "{cause}", err)
		}
		update.TimeZone = new(zone.String())
	}
	if lead := in.ReminderLeadMinutes; lead != nil && (*lead < 0 || *lead > maxReminderLeadMinutes) {
		return Account{}, apperr.Invalid("reminder_lead_minutes", "bad_reminder_lead", "must be from 0 to {most}", maxReminderLeadMinutes)
	}
	movesReminders := in.ReminderLeadMinutes != nil || in.QuietFrom != nil || in.TimeZone != nil
	return s.change(ctx, who.UserID, func(tx *db.Tx) error {
		if err := tx.UpdateAccount(ctx, update); err != nil || !movesReminders {
			return err
		}
		return replanReminders(ctx, tx, who.UserID)
	})
}

func quietHours(typedFrom, typedUntil *string) (from, until string, err error) {
	if typedFrom != nil && typedUntil != nil {
		if strings.TrimSpace(*typedFrom+*typedUntil) == "" {
			return "", "", nil
		}
		from, until = quiet.TimeOfDay(*typedFrom), quiet.TimeOfDay(*typedUntil)
	}
	if from == "" || until == "" || from == until {
		return "", "", apperr.InvalidRequest.Because("bad_quiet_hours", "quiet_from and quiet_until must be two different times of day, such as 23:00 and 07:30, or both empty")
	}
	return from, until, nil
}

// change applies write to a live account and returns the account afterwards.
func (s *Service) change(ctx context.Context, userID uuid.UUID, write func(*db.Tx) error) (Account, error) {
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (Account, error) {
		if _, err := s.Hold(ctx, tx, userID); err != nil {
			return Account{}, err
		}
		if err := write(tx); err != nil {
			return Account{}, err
		}
		return s.Read(ctx, tx.Queries, userID)
	})
}

// replanReminders wakes the user's running games, whose timers were set by the old lead time, quiet hours or vacation.
func replanReminders(ctx context.Context, tx *db.Tx, userID uuid.UUID) error {
	games, err := tx.ListRunningGamesOfAccount(ctx, userID)
	if err != nil {
		return err
	}
	return outbox.RequestAll(ctx, tx, wake.Game.ForEach(games).Because(wake.SettingsChanged))
}
