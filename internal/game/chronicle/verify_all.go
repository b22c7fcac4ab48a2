package chronicle

import (
	"context"
	"fmt"
	"io"

	"github.com/google/uuid"

	"galaxy/db"
)

// VerifyAll verifies every started game, and writes a line for each. It goes on past a bad one, and fails at the end.
func VerifyAll(ctx context.Context, database *db.DB, out io.Writer) error {
	games, err := database.ListStartedGames(ctx)
	if err != nil {
		return err
	}
	good, bad := 0, 0
	for _, game := range games {
		last, failure := verifyToTheEnd(ctx, database, game.GameID)
		if failure == nil {
			good++
			_, _ = fmt.Fprintf(out, "✓ %s %q: turns 0 to %d match\n", game.GameID, game.GameName, last)
			continue
		}
		// A game is not bad because it has been erased meanwhile, or because the database has gone away.
		switch _, err := database.GetGame(ctx, game.GameID); {
		case db.IsNotFound(err):
		case err != nil:
			return fmt.Errorf("stopped after %d of %d games: %w", good+bad, len(games), err)
		default:
			bad++
			_, _ = fmt.Fprintf(out, "✗ %s %q: %v\n", game.GameID, game.GameName, failure)
		}
	}
	if bad > 0 {
		return fmt.Errorf("games that do not verify: %d of %d", bad, good+bad)
	}
	_, err = fmt.Fprintf(out, "Games that verify: %d of %[1]d.\n", good)
	return err
}

func verifyToTheEnd(ctx context.Context, database *db.DB, gameID uuid.UUID) (last int32, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the engine fails on its data: %v", cause)
		}
	}()
	err = Verify(ctx, database, gameID, func(turn, _ int32, _ string) { last = turn })
	return last, err
}
