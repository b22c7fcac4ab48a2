package lobby

import (
	"context"

	"galaxy/db"
	"galaxy/db/store"
)

// EndAbandoned cancels the games that every player has left, and returns how many. Today the last
// to leave ends a game; the first release let its bots play on.
func (s *Service) EndAbandoned(ctx context.Context) (int, error) {
	abandoned, err := s.env.DB.ListAbandonedGames(ctx)
	if err != nil {
		return 0, err
	}
	for done, gameID := range abandoned {
		err := s.inGame(ctx, gameID, func(tx *db.Tx, game store.Game) error {
			members, err := tx.CountActiveMemberships(ctx, gameID)
			if err != nil || members > 0 || hasEnded(game) {
				return err
			}
			if err := s.cancel(ctx, tx, game); err != nil {
				return err
			}
			return s.Hint(ctx, tx, gameID)
		})
		if err != nil {
			return done, err
		}
	}
	return len(abandoned), nil
}
