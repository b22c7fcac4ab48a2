// Package replay shows a finished game with nothing hidden: its archive, and its turns as a time-lapse.
package replay

import (
	"context"
	"time"

	"github.com/google/uuid"
	"golang.org/x/sync/semaphore"

	"galaxy/db/store"
	"galaxy/internal/base/apperr"
	"galaxy/internal/game/chronicle"
	"galaxy/internal/game/enginetime"
	"galaxy/internal/game/state"
	"galaxy/internal/platform"
)

const (
	// A process serves this many at once, so that replays leave room for orders whatever the number of accounts.
	atOnce       = 2
	longestQueue = 10 * time.Second
	// An answer takes no further turn once it has taken this long.
	timeOfAnswer = 500 * time.Millisecond
)

// Service serves archives and replays.
type Service struct {
	env       platform.Env
	chronicle *chronicle.Service
	lane      *semaphore.Weighted
}

// New returns the service.
func New(env platform.Env) *Service {
	return &Service{env: env, chronicle: chronicle.New(env), lane: semaphore.NewWeighted(atOnce)}
}

// opened returns a game whose secrets the user may now see, and checks that it has the turn.
func (s *Service) opened(ctx context.Context, userID, gameID uuid.UUID, field string, turn int32) (*state.Game, error) {
	member, err := s.env.DB.IsActiveMember(ctx, store.IsActiveMemberParams{GameID: gameID, UserID: userID})
	if err != nil {
		return nil, err
	}
	if !member {
		return nil, apperr.NotFound.Because("no_such_game", "you play in no such game")
	}
	g := &state.Game{} // Read without a lock: a finished game no longer changes.
	switch g.Lobby, err = s.env.DB.GetGame(ctx, gameID); {
	case err != nil:
		return nil, err
	case state.Of(g.Lobby) != state.Finished:
		return nil, apperr.Conflict.Because("not_finished", "a game's archive and replay open once it has been played to its end")
	case !g.Lobby.OpenArchive:
		return nil, apperr.Conflict.Because("archive_closed", "this game's players were not told that their orders would be shown, so it stays closed")
	}
	switch g.RuntimeRecord, err = s.env.DB.GetRuntime(ctx, gameID); {
	case err != nil:
		return nil, err
	case turn < 0 || turn > g.CurrentTurn:
		return nil, apperr.Field(field, "must be from 0 to the game's last turn, %d", g.CurrentTurn)
	}
	return g, nil
}

// admit lets the user's work through, and counts it against their engine time until done is called.
func (s *Service) admit(ctx context.Context, userID uuid.UUID) (done func(), err error) {
	meter := enginetime.Of(s.env, userID)
	slot, err := meter.Admit(ctx, enginetime.Check{})
	if err != nil {
		return nil, err
	}
	slot.Waive() // The wait for other people's replays is not the user's time.
	queueing, cancel := context.WithTimeout(ctx, longestQueue)
	defer cancel()
	if s.lane.Acquire(queueing, 1) != nil {
		slot.Release()
		return nil, apperr.Unavailable.New("the server is busy with other replays; try again shortly")
	}
	began := time.Now()
	return func() {
		s.lane.Release(1)
		meter.Charge(time.Since(began))
		slot.Release()
	}, nil
}
