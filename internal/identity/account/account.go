// Package account owns what the platform knows about a player: profile, settings, plan,
// limits and sanctions.
package account

import (
	"context"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/apperr"
	"galaxy/internal/base/batch"
	"galaxy/internal/platform"
)

// Service reads and changes accounts.
type Service struct {
	env   platform.Env
	reads *batch.Queue[uuid.UUID, *aggregate]
}

// New returns the account service.
func New(env platform.Env) *Service {
	return &Service{env: env, reads: batch.New(readTimeout, func(ctx context.Context, ids []uuid.UUID) ([]*aggregate, error) {
		return aggregates(ctx, env.DB.Queries, ids)
	})}
}

// User is an account's own row.
type User struct {
	UserID              uuid.UUID  `json:"user_id"`
	UserName            string     `json:"user_name" doc:"A handle made at the first sign-in. It never changes."`
	Email               string     `json:"email"`
	DisplayName         string     `json:"display_name"`
	PreferredLanguage   string     `json:"preferred_language"`
	TimeZone            string     `json:"time_zone"`
	DeclaredCountry     string     `json:"declared_country" doc:"The ISO country of the first sign-in, or empty. It never changes."`
	ReminderLeadMinutes int32      `json:"reminder_lead_minutes"`
	OptionalMail        bool       `json:"optional_mail"`
	PermanentBlock      bool       `json:"permanent_block"`
	CreatedAt           time.Time  `json:"created_at"`
	DeletedAt           *time.Time `json:"deleted_at,omitempty"`

	NotifyTurn     string `json:"notify_turn" enum:"push,email,both,none"`
	NotifyReminder string `json:"notify_reminder" enum:"push,email,both,none"`
	NotifyLetter   string `json:"notify_letter" enum:"push,email,both,none"`
	NotifyStart    string `json:"notify_start" enum:"push,email,both,none"`
	NotifyVote     string `json:"notify_vote" enum:"push,email,both,none"`
	QuietFrom      string `json:"quiet_from" doc:"HH:MM in time_zone, or empty without quiet hours."`
	QuietUntil     string `json:"quiet_until"`
}

// Account is the whole of what is known about a user, as of now.
type Account struct {
	User
	Vacation
	Entitlement    Entitlement     `json:"entitlement"`
	Limits         Limits          `json:"limits" doc:"The limits in force, overrides included."`
	LimitOverrides []LimitOverride `json:"limit_overrides"`
	Sanctions      []Sanction      `json:"sanctions"`
}

// Sanction is a measure in force against an account.
type Sanction struct {
	SanctionCode string    `json:"sanction_code" enum:"permanent_block"`
	Reason       string    `json:"reason"`
	AppliedBy    string    `json:"applied_by"`
	AppliedAt    time.Time `json:"applied_at"`
}

// Ref names a user.
type Ref struct {
	UserID uuid.UUID `json:"user_id"`
}

var errNoSuchUser = apperr.NotFound.Because("no_such_user", "there is no such user")

// Hold locks a live account until tx ends, and refuses one that is deleted or blocked.
//
// Every write that attaches something to a user takes it first. A removal needs the same lock,
// so the write either commits before the removal begins or is refused; and two writes of one
// user cannot both squeeze under a limit.
func (s *Service) Hold(ctx context.Context, tx *db.Tx, userID uuid.UUID) (Account, error) {
	row, err := Lock(ctx, tx, userID)
	if err != nil {
		return Account{}, err
	}
	if row.DeletedAt != nil || row.PermanentBlock {
		return Account{}, apperr.Forbidden.Because("account_gone", "the account is deleted or blocked")
	}
	return s.Read(ctx, tx.Queries, userID)
}

// Lock locks an account in any state until tx ends.
func Lock(ctx context.Context, tx *db.Tx, userID uuid.UUID) (store.Account, error) {
	row, err := tx.LockAccount(ctx, userID)
	if db.IsNotFound(err) {
		return row, errNoSuchUser
	}
	return row, err
}

func userOf(row store.Account) User { return User(row) }
