// Package moderation lets a player mute another, and report what another has written to the admins.
package moderation

import (
	"context"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/diplomacy/diplomail"
	"galaxy/internal/game/lobby"
	"galaxy/internal/identity/account"
	"galaxy/internal/platform"
)

// Service keeps mutes and reports.
type Service struct {
	env      platform.Env
	accounts *account.Service
	games    *lobby.Service
	letters  *diplomail.Service
}

// New returns the moderation service.
func New(env platform.Env) *Service {
	return &Service{env: env, accounts: account.New(env), games: lobby.New(env), letters: diplomail.New(env)}
}

// Forget removes a deleted account's part in mutes and reports. An open report about it stays
// until an admin has closed it, so that deleting an account does not hide what it did.
func (s *Service) Forget(ctx context.Context, tx *db.Tx, userID uuid.UUID) error {
	if err := tx.ForgetMutes(ctx, store.ForgetMutesParams{UserID: userID, Now: s.env.Now()}); err != nil {
		return err
	}
	return tx.ForgetAbuseReports(ctx, userID)
}
