package stack

import (
	"context"
	"errors"
	"io/fs"
	"os"

	"galaxy/db"
	"galaxy/internal/game/lobby"
	"galaxy/internal/platform"
)

// firstStartFile is there from before a blank database is migrated until it has its series, so a
// first start that is interrupted is still taken for one. An upgrade or a restore never sees it.
const firstStartFile = "first-start"

// prepareDatabase migrates the database, and gives a new installation its first series.
func (s *stack) prepareDatabase(ctx context.Context) error {
	marker := s.dir.Path(firstStartFile)
	blank, err := db.IsBlank(ctx, s.backend.DatabaseURL)
	if blank {
		err = os.WriteFile(marker, nil, 0o600)
	}
	if err != nil {
		return err
	}
	if err := db.Migrate(ctx, s.backend.DatabaseURL); err != nil {
		return err
	}
	if _, err := os.Stat(marker); errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	env, err := platform.Open(ctx, s.backend, s.log)
	if err != nil {
		return err
	}
	defer env.Close()
	if err := lobby.New(env).BeginFirstSeries(ctx); err != nil {
		return err
	}
	return os.Remove(marker)
}
