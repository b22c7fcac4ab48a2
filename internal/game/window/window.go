// Package window opens and closes a game's order window as the clock says, and tells the players
// when a deadline moves. Each method borrows a transaction that holds the game's lock.
package window

import (
	"context"

	"github.com/google/uuid"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/delivery/notify"
	"galaxy/internal/game/clock"
	"galaxy/internal/game/outage"
	"galaxy/internal/game/state"
	"galaxy/internal/identity/budget"
	"galaxy/internal/platform"
)

var graces = promauto.NewCounter(prometheus.CounterOpts{
	Name: "galaxy_deadline_graces_total", Help: "Deadlines moved to give lost time back.",
})

// Service keeps order windows.
type Service struct {
	env     platform.Env
	outages *outage.Service
	budgets *budget.Service
	notices *notify.Service
}

// New returns the service.
func New(env platform.Env) *Service {
	return &Service{env: env, outages: outage.New(env), budgets: budget.New(env), notices: notify.New(env)}
}

// moveDeadline announces the turn's new deadline. Players whose reminder now lies ahead again will get another.
func (s *Service) moveDeadline(ctx context.Context, tx *db.Tx, g *state.Game, turn clock.Turn, reason string) error {
	g.SetClock(turn)
	err := tx.RenewReminders(ctx, store.RenewRemindersParams{GameID: g.GameID, Deadline: turn.Deadline, Now: s.env.Now()})
	if err != nil {
		return err
	}
	players, err := tx.ListSeatedUsers(ctx, g.GameID)
	if err != nil {
		return err
	}
	return s.notices.Submit(ctx, tx, notify.Intent{
		Key:     uuid.NewString(), // A deadline may come back to a time that it has had.
		To:      players,
		Payload: notify.DeadlineMoved{GameID: g.GameID, Turn: g.CurrentTurn, NextTurnAt: turn.Deadline, Reason: reason},
	})
}
