package turns

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"time"

	"github.com/google/uuid"

	"galaxy/db/store"
	"galaxy/internal/game/enginetime"
	"galaxy/internal/game/state"
	"galaxy/internal/game/story"
	"galaxy/internal/game/window"
	"galaxy/internal/platform/progress"
)

const (
	// A queued turn looks again after this, and up to twice as much more, so that games take turns.
	queuePause = 2 * time.Second
	// An order takes several times its size in memory, with the results of its commands.
	orderGrowth = 8
	// So does a galaxy, of which a turn stores only what has changed.
	storedGrowth = 4
)

var errEngineTimeUsed = errors.New("the start waits, because its owner has met max_engine_seconds_per_hour")

// AdmitStart is what a new galaxy passes before it is made. After an error it is to be called again.
func (s *Service) AdmitStart(ctx context.Context, g *state.Game, races int) (done func(), err error) {
	if owner := g.Lobby.OwnerUserID; owner != nil {
		wait, err := enginetime.Of(s.env, *owner).Wait(ctx, s.env.DB.Queries)
		if err != nil || wait > 0 {
			return nil, cmp.Or(err, errEngineTimeUsed)
		}
	}
	return s.admit(ctx, g, g.Lobby.OwnerUserID, enginetime.Turn{Races: races})
}

func (s *Service) admitTurn(ctx context.Context, g *state.Game, seats state.Seats) (done func(), err error) {
	orderBytes, err := s.env.DB.MeasureOrders(ctx, store.MeasureOrdersParams{GameID: g.GameID, Turn: g.CurrentTurn})
	if err != nil {
		return nil, err
	}
	return s.admit(ctx, g, window.Sponsor(g, seats, causeOf(g)), enginetime.Turn{Races: len(seats), Bytes: storedGrowth*g.TurnBytes + orderGrowth*orderBytes})
}

// admit waits for a place in the lane. Its done charges the sponsor, if there is one, for the time.
func (s *Service) admit(ctx context.Context, g *state.Game, sponsor *uuid.UUID, turn enginetime.Turn) (done func(), err error) {
	progress.Step(ctx, "waiting for other large turns")
	turn.Account = *cmp.Or(sponsor, &g.GameID)
	leave, err := s.lane.Enter(ctx, turn)
	began := time.Now()
	return func() {
		leave()
		if sponsor != nil {
			enginetime.Of(s.env, turn.Account).Charge(time.Since(began))
		}
	}, err
}

func (s *Service) queuedPlan(g *state.Game) story.Plan {
	return story.Plan{State: story.Queued, Turn: g.CurrentTurn, WakeAt: s.env.Now().Add(queuePause + rand.N(2*queuePause))}
}
