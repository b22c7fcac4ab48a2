package steering

import (
	"context"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/game/lobby"
	"galaxy/internal/game/outage"
	"galaxy/internal/game/state"
	"galaxy/internal/platform/wake"
)

// ForcedTurn names the turn that an admin wants run.
type ForcedTurn struct {
	GameID uuid.UUID `json:"game_id"`
	Turn   *int32    `json:"turn,omitempty" doc:"The game's current_turn. With it, a repeated request cannot run a second turn."`
}

// ForceNextTurn runs the current turn now, in place of the next scheduled one.
func (s *Service) ForceNextTurn(ctx context.Context, _ actor.Actor, in ForcedTurn) (Runtime, error) {
	return s.steer(ctx, in.GameID, wake.Forced, func(tx *db.Tx, g *state.Game) error {
		switch closed, err := outage.InMaintenance(ctx, tx.Queries); {
		case err != nil:
			return err
		case closed:
			return apperr.Conflict.New("no turn runs during maintenance; end it first")
		case in.Turn != nil && (*in.Turn < 0 || *in.Turn > g.CurrentTurn):
			return apperr.Field("turn", "must be the game's current turn, %d", g.CurrentTurn)
		case in.Turn != nil && *in.Turn < g.CurrentTurn:
			return apperr.Conflict.New("turn %d has run; the game is at turn %d", *in.Turn, g.CurrentTurn)
		case g.PausedAt != nil:
			return apperr.Conflict.New("the game is paused; resume it first")
		}
		g.Forced = g.Forced || g.Runtime() == state.RuntimeRunning
		return nil
	})
}

// ForceStop pauses a game and removes its container. Only an admin can bring it back.
func (s *Service) ForceStop(ctx context.Context, _ actor.Actor, in state.GameRef) (Runtime, error) {
	return s.steer(ctx, in.GameID, wake.Stopped, func(tx *db.Tx, g *state.Game) error {
		s.windows.Pause(g)
		g.EngineRequest, g.WantedVersion = "", ""
		if err := g.Move(state.Stop); err != nil {
			return err
		}
		_, err := s.lobby.MarkPaused(ctx, tx, g.GameID, g.CurrentTurn, lobby.PauseForceStop)
		return err
	})
}

// ForcedStart names a game to be brought up.
type ForcedStart struct {
	GameID  uuid.UUID `json:"game_id"`
	Version string    `json:"version,omitempty" doc:"For a paused game: any enabled version to go on with. It is rolled back if it cannot load the game."`
}

// ForceStart starts a game with whoever has joined, or brings a paused one back from its snapshot.
func (s *Service) ForceStart(ctx context.Context, _ actor.Actor, in ForcedStart) (Runtime, error) {
	var version string
	record, err := s.env.DB.GetRuntime(ctx, in.GameID)
	switch unstarted := db.IsNotFound(err); {
	case unstarted && in.Version != "":
		return Runtime{}, apperr.Field("version", "is only for a paused game; a new one starts on the highest enabled version")
	case unstarted:
		return Runtime{GameID: in.GameID, Status: string(state.RuntimeStarting)},
			s.env.DB.InTx(ctx, func(tx *db.Tx) error { return s.lobby.ForceStart(ctx, tx, in.GameID) })
	case err == nil && in.Version != "":
		version, err = s.eligibleVersion(ctx, in.Version)
	}
	if err != nil {
		return runtimeOf(record), err
	}
	return s.steer(ctx, in.GameID, wake.Resumed, func(tx *db.Tx, g *state.Game) error { return s.revive(ctx, tx, g, version) })
}

func (s *Service) revive(ctx context.Context, tx *db.Tx, g *state.Game, version string) error {
	if g.PausedAt == nil {
		return apperr.Conflict.New("the game is running already")
	}
	if version == "" {
		if err := s.lobby.RequireEnabledVersion(ctx, tx, g); err != nil {
			return err
		}
	}
	if _, err := s.lobby.MarkResumed(ctx, tx, g.GameID); err != nil {
		return err
	}
	if err := s.windows.Resume(ctx, tx, g); err != nil {
		return err
	}
	if version != "" && version != g.EngineVersion {
		g.EngineRequest, g.WantedVersion = state.PatchEngine, version
	}
	return nil
}
