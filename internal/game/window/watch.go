package window

import (
	"context"
	"fmt"
	"time"

	"galaxy/db"
	"galaxy/internal/delivery/notify"
	"galaxy/internal/game/clock"
	"galaxy/internal/game/state"
	"galaxy/internal/game/story"
)

const (
	// What ends a hold also wakes the game, so these looks are only a precaution.
	outageRecheck, budgetRecheck = 5 * time.Minute, 6 * time.Hour
	unsureRecheck                = time.Second
)

// watch is one look at an open window.
type watch struct {
	*Service
	tx    *db.Tx
	game  *state.Game
	turn  clock.Turn
	seats state.Seats
	now   time.Time
}

// Watch cuts the turn off if it has a cause to run. Otherwise it says when to look again.
func (s *Service) Watch(ctx context.Context, tx *db.Tx, g *state.Game, seats state.Seats) (look story.Look, err error) {
	w := watch{Service: s, tx: tx, game: g, seats: seats, now: s.env.Now()}
	if w.turn, err = g.Clock(); err != nil {
		return look, err
	}
	switch kept, err := w.isKeptByMaintenance(ctx); {
	case err != nil:
		return look, err
	case kept:
		return w.sitOutMaintenance(ctx)
	case g.Forced:
		return look, w.cutOff(ctx, clock.Forced)
	case IsReady(g, w.seats):
		return w.hurry(ctx)
	case w.now.Before(w.turn.Deadline):
		return w.remind(ctx)
	default:
		return w.judge(ctx)
	}
}

// IsReady reports whether a game's players want its turn run early.
func IsReady(g *state.Game, seats state.Seats) bool {
	return g.Lobby.EarlyTurn && g.CurrentTurn >= g.Lobby.EarlyFromTurn && clock.EveryoneIsReady(seats.Clock())
}

// hurry runs a turn early, as soon as the budgets allow. They never keep it past its deadline for engine time.
func (w watch) hurry(ctx context.Context) (story.Look, error) {
	affordable, err := w.Affords(ctx, w.tx, w.game, w.seats, clock.Early)
	if err != nil {
		return story.Look{}, err
	}
	wait, err := w.engineWait(ctx)
	switch {
	case err != nil:
		return story.Look{}, err
	case affordable && wait == 0:
		return story.Look{}, w.cutOff(ctx, clock.Early)
	case !w.now.Before(w.turn.Deadline):
		return w.judge(ctx)
	}
	look, err := w.remind(ctx)
	if again := w.now.Add(wait); wait > 0 && again.Before(look.WakeAt) {
		look.WakeAt, look.Reason = again, story.EngineTime
	}
	return look, err
}

// judge deals with a deadline that has fallen.
func (w watch) judge(ctx context.Context) (story.Look, error) {
	ledger, err := w.outages.Ledger(ctx, w.tx, w.game.GameID, w.turn)
	if err != nil {
		return story.Look{}, err
	}
	if since := w.game.EngineDownSince; since != nil {
		ledger.Spans = append(ledger.Spans, clock.Span{From: *since, To: w.now})
	}
	verdict := w.turn.Judge(ledger)
	switch verdict {
	case clock.Unsure:
		return w.look(story.Open, unsureRecheck, ""), nil
	case clock.Hold:
		w.game.Held = true
		return w.look(story.Held, outageRecheck, ""), w.game.Save(ctx, w.tx)
	}
	affordable, err := w.Affords(ctx, w.tx, w.game, w.seats, clock.Deadline)
	switch {
	case err != nil:
		return story.Look{}, err
	case !affordable:
		return w.look(story.Held, budgetRecheck, story.OverBudget), w.holdForBudget(ctx)
	case verdict == clock.Grace:
		return w.giveGrace(ctx)
	default:
		return story.Look{}, w.cutOff(ctx, clock.Deadline)
	}
}

func (w watch) look(standing story.State, again time.Duration, reason string) story.Look {
	return story.Look{Did: story.Nothing, Plan: story.Plan{
		State: standing, Turn: w.game.CurrentTurn, Deadline: w.turn.Deadline, WakeAt: w.now.Add(again), Reason: reason,
	}}
}

// cutOff closes the window. From here on the orders, who plays which race and who has missed the turn are fixed.
func (w watch) cutOff(ctx context.Context, cause clock.Cause) error {
	g := w.game
	g.CutOffAt, g.Cause, g.Held, g.OverBudget = &w.now, string(cause), false, false
	g.FrozenBots, g.FrozenStandIns, g.FrozenMissed = nil, nil, nil
	for race, seat := range w.seats.Clock() {
		switch w.turn.Cover(seat, cause) {
		case clock.ByBot:
			g.FrozenBots = append(g.FrozenBots, int32(race))
		case clock.ByStandIn:
			g.FrozenStandIns = append(g.FrozenStandIns, int32(race))
		}
		if w.turn.Missed(seat, cause) {
			g.FrozenMissed = append(g.FrozenMissed, int32(race))
		}
	}
	if err := g.Move(state.CutOff); err != nil {
		return err
	}
	return g.Save(ctx, w.tx)
}

func (w watch) giveGrace(ctx context.Context) (story.Look, error) {
	reason := notify.ReasonOutage
	if w.game.OverBudget {
		reason = notify.ReasonResumed
	}
	turn := w.turn.WithGrace(w.now)
	if err := w.moveDeadline(ctx, w.tx, w.game, turn, reason); err != nil {
		return story.Look{}, err
	}
	w.tx.AfterCommit(func(context.Context) { graces.Inc() })
	seats, err := w.game.Seats(ctx, w.tx.Queries) // Some may be due another reminder now.
	if err != nil {
		return story.Look{}, err
	}
	return story.Look{Did: story.GaveGrace, Plan: OpenPlan(w.game, turn, seats)}, w.game.Save(ctx, w.tx)
}

func (w watch) holdForBudget(ctx context.Context) error {
	g := w.game
	if g.OverBudget {
		return nil
	}
	g.Held, g.OverBudget = true, true
	if err := g.Save(ctx, w.tx); err != nil {
		return err
	}
	payers := w.seats.Members()
	if owner := g.Lobby.OwnerUserID; owner != nil {
		payers = append(payers, *owner)
	}
	return w.notices.Submit(ctx, w.tx, notify.Intent{
		Key:     fmt.Sprintf("over-budget:%s:%d", g.GameID, g.CurrentTurn),
		To:      payers,
		Payload: notify.OverBudget{GameID: g.GameID, Turn: g.CurrentTurn},
	})
}
