package play

import (
	"context"
	"time"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/apperr"
	"galaxy/internal/game/clock"
	"galaxy/internal/game/state"
	"galaxy/internal/game/window"
	"galaxy/internal/identity/budget"
	"galaxy/internal/platform/allowance"
	"galaxy/internal/platform/wake"
)

// Each change of readiness stores an event for every member. Past this many events in a day, one
// player's changes in one game show only with the next news.
const readinessEventsPerDay = 10_000

// write stores an order, or finds no row if what the caller saw no longer holds. The usual save is
// one statement under the shared lock. Any that matters to the game's workflow or to a budget takes
// the exclusive lock, or two last players would each see the other unready.
func (s *Service) write(ctx context.Context, order store.SaveOrderParams, seen store.GetOrderContextRow, byProgram bool) (int32, error) {
	large := budget.OfOrder(max(len(order.Commands), int(seen.StoredSize))) > 0
	newsworthy := order.Ready != order.WasReady || seen.Bot || byProgram != seen.Program
	mayPay := seen.OverBudget && seen.Revision == 0 // A player who turns up may have room for the turn.
	if !large && !newsworthy && !mayPay {
		return s.env.DB.SaveOrder(ctx, order)
	}
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (int32, error) {
		if large {
			if _, err := s.accounts.Hold(ctx, tx, order.UserID); err != nil {
				return 0, err
			}
		}
		g, err := state.Lock(ctx, tx, order.GameID)
		if err != nil {
			return 0, err
		}
		if byProgram && !g.Lobby.ProgramsWelcome { // Such a seat is never marked, so each try comes this way.
			return 0, apperr.Forbidden.Because("programs_unwelcome", "program: this game is for people only, and takes no order that a program wrote")
		}
		if large {
			if err := s.payForOrder(ctx, tx, order); err != nil {
				return 0, err
			}
		}
		revision, err := tx.SaveOrder(ctx, order)
		if err == nil && mayPay {
			err = state.Wake(ctx, tx, g.GameID, wake.BudgetFreed)
		}
		if err == nil && byProgram != seen.Program {
			err = tx.MarkSeatProgram(ctx, store.MarkSeatProgramParams{GameID: g.GameID, RaceIndex: order.RaceIndex, Program: byProgram})
		}
		if err != nil || !newsworthy {
			return revision, err
		}
		return revision, s.announce(ctx, tx, g, order, seen)
	})
}

// payForOrder gives back what the order that it replaces had cost.
func (s *Service) payForOrder(ctx context.Context, tx *db.Tx, order store.SaveOrderParams) error {
	stored, err := tx.GetOrderSize(ctx, store.GetOrderSizeParams{GameID: order.GameID, Turn: order.Turn, RaceIndex: order.RaceIndex})
	if err != nil {
		return err
	}
	return s.budgets.Spend(ctx, tx, order.UserID, order.GameID, budget.OfOrder(len(order.Commands))-budget.OfOrder(int(stored)))
}

// announce tells the workflow and the members that a player is ready, unready or back.
func (s *Service) announce(ctx context.Context, tx *db.Tx, g *state.Game, order store.SaveOrderParams, seen store.GetOrderContextRow) error {
	if seen.Bot {
		if err := tx.MarkSeatPresent(ctx, store.MarkSeatPresentParams{GameID: g.GameID, RaceIndex: order.RaceIndex}); err != nil {
			return err
		}
	}
	if order.Ready && g.Lobby.EarlyTurn {
		if err := s.wakeIfAllReady(ctx, tx, g); err != nil {
			return err
		}
	}
	events := allowance.Bucket{Kind: "readiness", Count: readinessEventsPerDay / max(1, seen.Members), Period: 24 * time.Hour, UserID: order.UserID, SubjectID: g.GameID}
	allowed, err := events.Take(ctx, tx.Queries, s.env.Now())
	if !allowed {
		return err
	}
	return s.lobby.Hint(ctx, tx, g.GameID)
}

func (s *Service) wakeIfAllReady(ctx context.Context, tx *db.Tx, g *state.Game) error {
	seats, err := g.Seats(ctx, tx.Queries)
	if err != nil || !window.IsReady(g, seats) {
		return err
	}
	affordable, err := s.windows.Affords(ctx, tx, g, seats, clock.Early)
	if err != nil {
		return err
	}
	if !affordable {
		return apperr.LimitExceeded.Because("no_room_for_turn", "max_stored_megabytes: neither the game's owner nor any player has room to store the next turn; erase an ended game in which nobody else played, or ask an admin for more. The order can still be saved without ready")
	}
	return state.Wake(ctx, tx, g.GameID, wake.EveryoneReady)
}
