package lobby

import (
	"context"
	"fmt"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/delivery/notify"
	"galaxy/internal/game/state"
)

// What votes ask of the lobby. A method that is given a locked game changes its runtime record in
// memory, and the caller saves it.

// ReadAsInsider returns a game's row to its owner and members.
func (s *Service) ReadAsInsider(ctx context.Context, who actor.Actor, gameID uuid.UUID) (store.Game, error) {
	game, err := foundGame(s.env.DB.GetGame(ctx, gameID))
	if err != nil {
		return game, err
	}
	return game, mustBeInside(ctx, s.env.DB.Queries, who, game)
}

// AdmitVoter locks a game that is under way for someone inside it.
func (s *Service) AdmitVoter(ctx context.Context, tx *db.Tx, who actor.Actor, gameID uuid.UUID) error {
	game, err := s.lockAs(ctx, tx, who, gameID)
	if err != nil {
		return err
	}
	if err := mustBeInside(ctx, tx.Queries, who, game); err != nil {
		return err
	}
	return state.Of(game).Require("a vote", state.UnderWay...)
}

// PauseUntil pauses a running game by its players' vote. Its workflow lifts the pause at its end.
func (s *Service) PauseUntil(ctx context.Context, tx *db.Tx, g *state.Game, end time.Time) error {
	if err := s.move(ctx, tx, g.Lobby, state.Pause, state.PauseByVote); err != nil {
		return err
	}
	if err := tx.SetPauseEnd(ctx, store.SetPauseEndParams{GameID: g.GameID, PausedUntil: end}); err != nil {
		return err
	}
	s.windows.Pause(g)
	if err := s.Hint(ctx, tx, g.GameID); err != nil {
		return err
	}
	key := fmt.Sprintf("paused:%s:%d:%s", g.GameID, g.CurrentTurn, uuid.New())
	return s.tellMembers(ctx, tx, g.GameID, key, notify.GamePaused{GameID: g.GameID, Turn: g.CurrentTurn, Reason: state.PauseByVote})
}

// LiftPause resumes a game by a vote, or at the end of a pause by vote.
func (s *Service) LiftPause(ctx context.Context, tx *db.Tx, g *state.Game) error {
	if _, err := s.MarkResumed(ctx, tx, g.GameID); err != nil {
		return err
	}
	g.Lobby.Status, g.Lobby.PauseCause = string(state.Running), nil
	return s.windows.Resume(ctx, tx, g)
}

// Draw finishes a game at its last report, with no winner. A turn that is open or being played is dropped.
func (s *Service) Draw(ctx context.Context, tx *db.Tx, g *state.Game, seats state.Seats) error {
	if err := g.Move(state.AgreeToDraw); err != nil {
		return err
	}
	g.NextTurnAt, g.PausedAt, g.CutOffAt, g.Held, g.OverBudget, g.Forced = nil, nil, nil, false, false, false
	if err := tx.MarkGameDrawn(ctx, g.GameID); err != nil {
		return err
	}
	_, err := s.MarkFinished(ctx, tx, g.GameID, g.CurrentTurn, StandingsOf(seats))
	return err
}

// StandingsOf compares each member's race with what it started with.
func StandingsOf(seats state.Seats) []Standing {
	var all []Standing
	for _, row := range seats {
		if s := row.Seat; s.UserID != nil {
			all = append(all, Standing{
				UserID: *s.UserID, StartPlanets: int(s.InitialPlanets), Planets: int(s.Planets),
				StartPopulation: s.InitialPopulation, Population: s.Population,
			})
		}
	}
	return all
}
