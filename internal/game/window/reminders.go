package window

import (
	"context"
	"fmt"
	"time"

	"github.com/google/uuid"

	"galaxy/db/store"
	"galaxy/internal/base/quiet"
	"galaxy/internal/delivery/notify"
	"galaxy/internal/game/clock"
	"galaxy/internal/game/state"
	"galaxy/internal/game/story"
)

// remind sends the reminders that are due, and plans for the rest.
func (w watch) remind(ctx context.Context) (story.Look, error) {
	g := w.game
	var users []uuid.UUID
	var races []int32
	for i, seat := range w.seats {
		if at, wanted := reminderAt(g, w.turn, seat); wanted && !at.After(w.now) {
			users, races = append(users, *seat.Seat.UserID), append(races, seat.Seat.RaceIndex)
			w.seats[i].Seat.RemindedTurn = g.CurrentTurn
		}
	}
	plan := OpenPlan(g, w.turn, w.seats)
	if len(users) == 0 {
		return story.Look{Did: story.Nothing, Plan: plan}, nil
	}
	if err := w.tx.MarkSeatsReminded(ctx, store.MarkSeatsRemindedParams{GameID: g.GameID, Turn: g.CurrentTurn, Races: races}); err != nil {
		return story.Look{}, err
	}
	return story.Look{Did: story.Reminded, Plan: plan}, w.notices.Submit(ctx, w.tx, notify.Intent{
		Key:     fmt.Sprintf("reminder:%s:%d:%d:%s", g.GameID, g.CurrentTurn, w.turn.Deadline.UnixMicro(), users[0]),
		To:      users,
		Payload: notify.TurnReminder{GameID: g.GameID, Turn: g.CurrentTurn, NextTurnAt: w.turn.Deadline},
	})
}

func reminderAt(g *state.Game, turn clock.Turn, seat state.Seat) (at time.Time, wanted bool) {
	at, wanted = turn.ReminderAt(seat.Clock(), time.Duration(seat.ReminderLeadMinutes)*time.Minute)
	if early := quiet.Of(seat.QuietFrom, seat.QuietUntil, seat.TimeZone).InTimeFor(at, turn.Deadline); early.After(turn.Since) {
		at = early
	}
	return at, wanted && seat.Seat.RemindedTurn != g.CurrentTurn
}

// OpenPlan waits for a turn's next reminder, or its deadline.
func OpenPlan(g *state.Game, turn clock.Turn, seats state.Seats) story.Plan {
	plan := story.Plan{State: story.Open, Turn: g.CurrentTurn, Deadline: turn.Deadline, WakeAt: turn.Deadline}
	for _, seat := range seats {
		if at, wanted := reminderAt(g, turn, seat); wanted && at.Before(plan.WakeAt) {
			plan.WakeAt = at
		}
	}
	return plan
}
