package turns

import (
	"context"
	"fmt"
	"time"

	"galaxy/db"
	"galaxy/engine/engineapi"
	"galaxy/internal/delivery/notify"
	"galaxy/internal/game/clock"
	"galaxy/internal/game/hosting"
	"galaxy/internal/game/lobby"
	"galaxy/internal/game/state"
	"galaxy/internal/game/story"
	"galaxy/internal/game/window"
)

// commit stores a turn and opens the next, all or nothing. It drops the turn, and returns an empty
// look, if another worker has stored it or the game was stopped or cancelled meanwhile. A pause is kept.
func (s *Service) commit(ctx context.Context, frozen *state.Game, turn played) (look story.Look, err error) {
	err = state.Locked(ctx, s.env.DB, frozen.GameID, func(tx *db.Tx, g *state.Game) (err error) {
		look = story.Look{}
		if g.Runtime() != state.Generating || g.CurrentTurn != frozen.CurrentTurn || g.EngineVersion != frozen.EngineVersion {
			return nil
		}
		look.Did, look.Played = story.PlayedTurn, story.Played{Turn: g.CurrentTurn, Cause: string(causeOf(g)), Orders: len(turn.sent)}
		look.Plan, err = s.conclude(ctx, tx, g, turn)
		return err
	})
	return look, err
}

// conclude returns no plan for a game that has ended.
func (s *Service) conclude(ctx context.Context, tx *db.Tx, g *state.Game, turn played) (plan story.Plan, err error) {
	before, err := g.Seats(ctx, tx.Queries)
	if err != nil {
		return plan, err
	}
	if err := CheckOutcome(turn.outcome, g.CurrentTurn+1, len(before)); err != nil {
		return plan, hosting.Blame(err)
	}
	now := s.env.Now()
	if err := turn.store(ctx, tx, g, now); err != nil {
		return plan, err
	}
	g.TurnBytes = turn.size(before)
	bill, err := s.windows.Bill(ctx, tx, g, before, causeOf(g), g.TurnBytes)
	if err != nil {
		return plan, err
	}
	if err := bill.Pay(ctx, tx); err != nil {
		return plan, err
	}
	after, err := updateSeats(ctx, tx, g, before, turn.outcome.Races)
	if err != nil {
		return plan, err
	}
	tx.AfterCommit(observeTurn(causeOf(g), *g.NextTurnAt, now))
	next, err := openNextTurn(ctx, tx, g, turn.outcome, now)
	if err != nil {
		return plan, err
	}
	if err := s.announceTurn(ctx, tx, g, after); err != nil || g.Runtime().HasEnded() {
		return plan, err
	}
	plan = window.OpenPlan(g, next, after)
	if g.PausedAt != nil {
		plan = pausedPlan(g)
	}
	return plan, s.writeToAbsentees(ctx, tx, g, before, after)
}

// causeOf works out the cause of a turn that the first release cut off, which did not record one.
func causeOf(g *state.Game) clock.Cause {
	switch {
	case g.Cause != "" || g.CutOffAt == nil:
		return clock.Cause(g.Cause)
	case g.Forced:
		return clock.Forced
	case g.CutOffAt.Before(*g.NextTurnAt):
		return clock.Early
	default:
		return clock.Deadline
	}
}

func openNextTurn(ctx context.Context, tx *db.Tx, g *state.Game, outcome engineapi.Outcome, now time.Time) (clock.Turn, error) {
	last, err := g.Clock()
	if err != nil {
		return last, err
	}
	next, step := last.Following(causeOf(g), now), state.OpenTurn
	g.SetClock(next)
	if outcome.Finished {
		step, g.NextTurnAt, g.PausedAt = state.PlayLastTurn, nil, nil
	}
	if err := g.Move(step); err != nil {
		return next, err
	}
	g.CurrentTurn, g.SnapshotHash, g.OpenedAt = narrow(outcome.Turn), outcome.Hash, now
	g.Forced, g.CutOffAt, g.Cause = false, nil, ""
	g.FrozenBots, g.FrozenStandIns, g.FrozenMissed = nil, nil, nil
	g.EngineDownSince, g.Failures, g.FailingSince = nil, 0, nil
	return next, g.Save(ctx, tx)
}

func (s *Service) announceTurn(ctx context.Context, tx *db.Tx, g *state.Game, seats state.Seats) error {
	if g.Runtime() == state.RuntimeFinished {
		if _, err := s.lobby.MarkFinished(ctx, tx, g.GameID, g.CurrentTurn, lobby.StandingsOf(seats)); err != nil {
			return err
		}
	}
	return s.notices.Submit(ctx, tx, notify.Intent{
		Key:     fmt.Sprintf("turn-ready:%s:%d", g.GameID, g.CurrentTurn),
		To:      seats.Members(),
		Payload: notify.TurnReady{GameID: g.GameID, Turn: g.CurrentTurn},
	})
}

// narrow is for turns, races and planets, which are all far below 2^31.
func narrow(n int) int32 {
	return int32(n)
}
