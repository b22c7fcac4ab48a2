// Package chronicle reads the stored turns of a game. Most are compact: a difference from the turn before,
// from which this program's engine draws the reports. A turn that does not open is played again from its orders.
package chronicle

import (
	"context"
	"errors"
	"fmt"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/engine"
	"galaxy/engine/engineapi"
	"galaxy/engine/server"
	"galaxy/internal/platform"
)

// ErrDamaged marks a turn that does not open.
var ErrDamaged = errors.New("the stored turn is damaged")

// Turn names a stored turn.
type Turn struct {
	GameID uuid.UUID
	Turn   int32
}

// IsCompact reports whether the turns that an engine of this version plays are stored compact.
func IsCompact(engineVersion string) bool { return engineVersion == server.Version }

// Service reads turns.
type Service struct{ env platform.Env }

// New returns the service.
func New(env platform.Env) *Service { return &Service{env: env} }

// Game opens a turn, and returns it with its hash.
func (s *Service) Game(ctx context.Context, at Turn) (*engine.Game, string, error) {
	game, hash, err := open(ctx, s.env.DB, at)
	if !errors.Is(err, ErrDamaged) {
		return game, hash, err
	}
	game, outcome, err := s.mend(ctx, at, err)
	return game, outcome.Hash, err
}

// Snapshot returns a turn's whole snapshot, which may be of an engine that this program cannot read.
func (s *Service) Snapshot(ctx context.Context, at Turn) ([]byte, error) {
	stored, err := s.env.DB.GetTurn(ctx, store.GetTurnParams(at))
	if err != nil || engineapi.Hash(stored.Snapshot) == stored.SnapshotHash {
		return stored.Snapshot, err
	}
	game, _, err := s.Game(ctx, at)
	if err != nil {
		return nil, err
	}
	return game.Snapshot(), nil
}

func open(ctx context.Context, database *db.DB, at Turn) (*engine.Game, string, error) {
	chain, err := database.ListSnapshotChain(ctx, store.ListSnapshotChainParams(at))
	if err != nil {
		return nil, "", err
	}
	if len(chain) == 0 {
		return nil, "", fmt.Errorf("%w: no whole snapshot comes before it", ErrDamaged)
	}
	var differences [][]byte
	for _, row := range chain[1:] {
		differences = append(differences, row.Snapshot)
	}
	game, err := engine.LoadAfter(chain[0].Snapshot, differences)
	switch {
	case err != nil:
		return nil, "", fmt.Errorf("%w: %w", ErrDamaged, err)
	case game.CurrentTurn() != int(at.Turn):
		return nil, "", fmt.Errorf("%w: it opens as turn %d", ErrDamaged, game.CurrentTurn())
	}
	return game, chain[len(chain)-1].SnapshotHash, nil
}

// Opener gives the game whose snapshot has this hash.
type Opener func(ctx context.Context, hash string) (*engine.Game, error)

// Uncached opens a past turn, which should not push the games in play out of a cache.
func (s *Service) Uncached(at Turn) Opener {
	return func(ctx context.Context, _ string) (*engine.Game, error) {
		game, _, err := s.Game(ctx, at)
		return game, err
	}
}

// Report returns the JSON of a race's report.
func (s *Service) Report(ctx context.Context, at Turn, race int32, opener Opener) ([]byte, error) {
	stored, err := s.env.DB.GetMakingsOfReport(ctx, store.GetMakingsOfReportParams{GameID: at.GameID, Turn: at.Turn, RaceIndex: race})
	if err != nil {
		return nil, err
	}
	var report []byte
	if stored.Results == nil {
		report, err = engineapi.Decompress(stored.Report)
	} else {
		var game *engine.Game
		if game, err = opener(ctx, stored.SnapshotHash); err != nil {
			return nil, err
		}
		report, err = server.DrawReport(game, int(race), stored.Results)
	}
	if err == nil {
		return report, nil
	}
	game, outcome, err := s.mend(ctx, at, fmt.Errorf("%w: %w", ErrDamaged, err))
	if err != nil {
		return nil, err
	}
	return server.DrawReport(game, int(race), outcome.Results[race])
}
