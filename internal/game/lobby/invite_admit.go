package lobby

import (
	"context"

	"galaxy/db"
	"galaxy/db/store"
)

// AdmitNewcomer counts a new account against an invite, which admits as many as it has uses.
// It reports false for an invite that is unknown, closed, addressed to an account or has admitted those.
func (s *Service) AdmitNewcomer(ctx context.Context, tx *db.Tx, code string) (bool, error) {
	admitted, err := tx.AdmitByInvite(ctx, store.AdmitByInviteParams{CodeHash: hashOfCode(pasted(code)), Now: s.env.Now()})
	return admitted > 0, err
}
