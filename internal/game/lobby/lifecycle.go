package lobby

import (
	"context"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/game/state"
	"galaxy/internal/platform/outbox"
	"galaxy/internal/platform/wake"
)

// Actions lists what owners and admins may ask for, in the order of a game's life.
var Actions = []state.Action{state.OpenEnrollment, state.DeclareReady, state.Start, state.RetryStart, state.Pause, state.Resume, state.Cancel}

// Act returns the operation that performs action on a game.
func (s *Service) Act(action state.Action) func(context.Context, actor.Actor, state.GameRef) (Game, error) {
	return func(ctx context.Context, who actor.Actor, in state.GameRef) (Game, error) {
		return db.Get(ctx, s.env.DB, func(tx *db.Tx) (Game, error) {
			game, err := s.lockAs(ctx, tx, who, in.GameID)
			if err != nil {
				return Game{}, err
			}
			if err := mayAct(ctx, tx, who, game, action); err != nil {
				return Game{}, err
			}
			if err := s.act(ctx, tx, who, game, action); err != nil {
				return Game{}, err
			}
			return s.changed(ctx, tx, who, game.GameID)
		})
	}
}

func mayAct(ctx context.Context, tx *db.Tx, who actor.Actor, game store.Game, action state.Action) error {
	if overrides(who, action) {
		return nil
	}
	if game.Listed {
		members, err := tx.ListActiveMemberships(ctx, game.GameID)
		if err != nil || (len(members) == 1 && withdraws(who, game, members[0].UserID == who.UserID, 1, action)) {
			return err
		}
	}
	return mustGovern(ctx, tx.Queries, who, game)
}

// overrides reports whether who may perform action on a game that is someone else's.
func overrides(who actor.Actor, action state.Action) bool {
	return who.IsAdmin() && (action == state.Cancel || action == state.Resume)
}

// obstacle says why someone with the right to action cannot perform it now.
func obstacle(who actor.Actor, game store.Game, members int32, action state.Action) error {
	if _, err := state.Of(game).After(action); err != nil {
		return err
	}
	if action == state.DeclareReady && game.Listed {
		return apperr.Conflict.New("a listed game starts by itself; force-start starts it now")
	}
	if (action == state.DeclareReady || action == state.Start) && members < game.MinPlayers {
		return apperr.Conflict.Because("too_few_players", "min_players: the game needs {needed} players and has {members}", game.MinPlayers, members)
	}
	if action == state.Resume && !who.IsAdmin() {
		return state.MustNotAwaitAdmin(game)
	}
	return nil
}

func (s *Service) act(ctx context.Context, tx *db.Tx, who actor.Actor, game store.Game, action state.Action) error {
	members, err := tx.CountActiveMemberships(ctx, game.GameID)
	if err != nil {
		return err
	}
	if err := obstacle(who, game, members, action); err != nil {
		return err
	}
	switch action {
	case state.Start:
		// A start may fail and be retried without end, and the admins are told of each failure.
		if err := s.PayForNotices(ctx, tx, who, game.GameID, 1); err != nil {
			return err
		}
		return s.start(ctx, tx, game, state.Start)
	case state.Pause:
		return s.pause(ctx, tx, who, game)
	case state.Resume:
		return s.resume(ctx, tx, game)
	case state.Cancel:
		return s.cancel(ctx, tx, game)
	default:
		return s.move(ctx, tx, game, action, "")
	}
}

func (s *Service) start(ctx context.Context, tx *db.Tx, game store.Game, action state.Action) error {
	if err := s.move(ctx, tx, game, action, ""); err != nil {
		return err
	}
	if isListing(game) {
		if err := closeListing(ctx, tx, game, wake.Started); err != nil {
			return err
		}
	}
	return outbox.Request(ctx, tx, wake.StartGame.For(game.GameID).Because(wake.StartRequested))
}

func (s *Service) pause(ctx context.Context, tx *db.Tx, who actor.Actor, game store.Game) error {
	cause := state.PauseByOwner
	if who.IsAdmin() {
		cause = pauseByAdmin
	}
	if err := s.move(ctx, tx, game, state.Pause, cause); err != nil {
		return err
	}
	// The resume is paid for now, so that it is never refused.
	if err := s.PayForNotices(ctx, tx, who, game.GameID, 2); err != nil {
		return err
	}
	err := changeRuntime(ctx, tx, game.GameID, wake.Paused, func(g *state.Game) error {
		s.windows.Pause(g)
		return nil
	})
	if err != nil {
		return err
	}
	return s.letters.GamePaused(ctx, tx, game.GameID, false)
}

func (s *Service) resume(ctx context.Context, tx *db.Tx, game store.Game) error {
	if err := s.move(ctx, tx, game, state.Resume, ""); err != nil {
		return err
	}
	return changeRuntime(ctx, tx, game.GameID, wake.Resumed, func(g *state.Game) error {
		if err := s.RequireEnabledVersion(ctx, tx, g); err != nil {
			return err
		}
		return s.windows.Resume(ctx, tx, g)
	})
}

// RequireEnabledVersion refuses a force-stopped game a new container of a version that is disabled.
func (s *Service) RequireEnabledVersion(ctx context.Context, tx *db.Tx, g *state.Game) error {
	if !s.env.Config.Play.UsesDocker() || g.Runtime() != state.Stopped {
		return nil
	}
	switch version, err := tx.GetEngineVersion(ctx, g.EngineVersion); {
	case db.IsNotFound(err): // The game has so far run embedded.
		return nil
	case err == nil && !version.Enabled:
		return apperr.Conflict.Because("engine_disabled", "version {version} is disabled; enable it, or force-start the game with another", version.Version)
	default:
		return err
	}
}

// changeRuntime does nothing to a game that never began to start.
func changeRuntime(ctx context.Context, tx *db.Tx, gameID uuid.UUID, cause wake.Cause, change func(*state.Game) error) error {
	g, err := state.Lock(ctx, tx, gameID)
	if db.IsNotFound(err) {
		return nil
	} else if err != nil {
		return err
	}
	if err := change(g); err != nil {
		return err
	}
	return g.SaveAndWake(ctx, tx, cause)
}

// cancel leaves the memberships active, so that players can still read what happened. They no
// longer count towards a limit or hold a name.
func (s *Service) cancel(ctx context.Context, tx *db.Tx, game store.Game) error {
	if err := s.abandon(ctx, tx, game); err != nil {
		return err
	}
	return s.letters.GameCancelled(ctx, tx, game.GameID)
}

// abandon is cancel without the letter.
func (s *Service) abandon(ctx context.Context, tx *db.Tx, game store.Game) error {
	if err := s.move(ctx, tx, game, state.Cancel, ""); err != nil {
		return err
	}
	err := changeRuntime(ctx, tx, game.GameID, wake.Cancelled, func(g *state.Game) error {
		g.NextTurnAt, g.OverBudget = nil, false
		return g.Move(state.Abandon)
	})
	if err != nil {
		return err
	}
	if err := s.names.Settle(ctx, tx, game.GameID, nil); err != nil {
		return err
	}
	if game.Listed && !state.Of(game).In(state.UnderWay...) {
		if err := withdrawListing(ctx, tx, game); err != nil {
			return err
		}
	}
	return s.closeEnrollment(ctx, tx, game)
}

// closeEnrollment answers every application and invite that is still open.
func (s *Service) closeEnrollment(ctx context.Context, tx *db.Tx, game store.Game) error {
	applications, err := tx.ListPendingApplicationsOfGame(ctx, game.GameID)
	if err != nil {
		return err
	}
	for _, application := range applications {
		if err := s.reject(ctx, tx, application); err != nil {
			return err
		}
	}
	return s.revokeInvites(ctx, tx, game, func(store.Invite) bool { return true })
}
