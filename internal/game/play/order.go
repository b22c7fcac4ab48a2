package play

import (
	"context"
	"encoding/json"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/engine/order"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/game/chronicle"
	"galaxy/internal/game/outage"
	"galaxy/internal/game/state"
)

// An attempt is lost only to another save of the same race, so some save always gets through.
const maxSaveAttempts = 20

// Order is a race's commands for a turn.
type Order struct {
	GameID       uuid.UUID         `json:"game_id"`
	Turn         int32             `json:"turn"                    doc:"The game's current_turn."`
	Commands     []json.RawMessage `json:"commands"                doc:"Objects of one key each. An order holds at most 10,000, in at most 2 MiB; less in a game of over 32 members." holds:"Command"`
	Ready        bool              `json:"ready,omitempty"         doc:"The turn may run early. Every save sets this anew."`
	BaseRevision *int32            `json:"base_revision,omitempty" doc:"The revision that this save builds on, 0 for none. Any other stored revision gives conflict."`
	Preview      bool              `json:"preview,omitempty"       doc:"Also answer with position and forecast."`
	Program      bool              `json:"program,omitempty"       doc:"A program wrote the order. The seat is shown as a program's until an order comes without this."`
}

// Receipt acknowledges an order, which will now be played unless it is replaced.
type Receipt struct {
	Turn     int32           `json:"turn"`
	Revision int32           `json:"revision"`
	Results  []order.Result  `json:"results" doc:"One for each command sent."`
	Ready    bool            `json:"ready"`
	Position json.RawMessage `json:"position,omitempty" doc:"The race's report with the order applied." holds:"Report"`
	Forecast json.RawMessage `json:"forecast,omitempty" doc:"What the next turn should bring, from what the race knows." holds:"Forecast"`
}

// Replace stores the caller's whole order.
func (s *Service) Replace(ctx context.Context, who actor.Actor, in Order) (Receipt, error) {
	return s.save(ctx, who.UserID, in, false)
}

// Append adds commands to the end of the caller's order.
func (s *Service) Append(ctx context.Context, who actor.Actor, in Order) (Receipt, error) {
	return s.save(ctx, who.UserID, in, true)
}

// save holds no lock while the engine checks. The write confirms all that was read before, and
// if any of it has changed, the next attempt either finds the refusal or builds on the change.
func (s *Service) save(ctx context.Context, userID uuid.UUID, in Order, appending bool) (Receipt, error) {
	for range maxSaveAttempts {
		seen, err := s.orderContext(ctx, in.GameID, userID, in.Turn, appending)
		if err != nil {
			return Receipt{}, err
		}
		if err := checkWindow(seen, in.BaseRevision); err != nil {
			return Receipt{}, err
		}
		whole, err := wholeOrder(seen, in.Commands)
		if err != nil {
			return Receipt{}, err
		}
		checked, err := s.check(ctx, userID, in.GameID, seen, trial{commands: whole, preview: in.Preview, saving: true})
		if err != nil {
			return Receipt{}, err
		}
		write := store.SaveOrderParams{
			GameID: in.GameID, Turn: in.Turn, RaceIndex: seen.RaceIndex, UserID: userID, Now: s.env.Now(),
			Commands: chronicle.EncodeCommands(whole), Ready: in.Ready, WasReady: seen.Ready,
		}
		if appending || in.BaseRevision != nil {
			write.BaseRevision = &seen.Revision
		}
		revision, err := s.write(ctx, write, seen, in.Program)
		if db.IsNotFound(err) {
			continue
		} else if err != nil {
			return Receipt{}, outage.Refused(ctx, s.env, err)
		}
		return Receipt{
			Turn: in.Turn, Revision: revision, Ready: in.Ready,
			Results: checked.Results[len(whole)-len(in.Commands):], Position: checked.Position, Forecast: checked.Forecast,
		}, nil
	}
	return Receipt{}, apperr.Conflict.Because("order_changed", "the order is being saved from elsewhere; try again")
}

// orderContext reads, in one query, all that an order for the current turn depends on.
func (s *Service) orderContext(ctx context.Context, gameID, userID uuid.UUID, turn int32, withCommands bool) (store.GetOrderContextRow, error) {
	seen, err := s.env.DB.GetOrderContext(ctx, store.GetOrderContextParams{GameID: gameID, UserID: userID, WithCommands: withCommands})
	if db.IsNotFound(err) {
		return seen, s.explainNoSeat(ctx, gameID, userID)
	} else if err != nil {
		return seen, err
	}
	if err := checkTurnExists(turn, seen.CurrentTurn); err != nil {
		return seen, err
	}
	if turn < seen.CurrentTurn {
		return seen, turnAlreadyClosed.Because("turn_passed", "turn {turn} has been played; the game is at turn {current}", turn, seen.CurrentTurn)
	}
	if state.Runtime(seen.Status).HasEnded() {
		return seen, apperr.Conflict.Because("wrong_status", "the game is {status}", seen.Status)
	}
	return seen, nil
}

func checkWindow(seen store.GetOrderContextRow, baseRevision *int32) error {
	switch {
	case seen.Maintenance:
		return outage.ErrMaintenance
	case seen.PausedAt != nil:
		return gamePaused.Because("orders_paused", "the game is paused; orders are taken again when it resumes")
	case state.Runtime(seen.Status) != state.RuntimeRunning:
		return turnAlreadyClosed.Because("turn_in_play", "turn {turn} is being played; wait for the next report", seen.CurrentTurn)
	case baseRevision != nil && *baseRevision != seen.Revision:
		return apperr.Conflict.Because("order_changed", "the stored order is at revision {revision}, not {base}; read it before you save", seen.Revision, *baseRevision)
	default:
		return nil
	}
}

// StoredOrder is an order read back.
type StoredOrder struct {
	Turn     int32             `json:"turn"`
	Revision int32             `json:"revision" doc:"0 when there is no order."`
	Commands []json.RawMessage `json:"commands" holds:"Command"`
	Ready    bool              `json:"ready"`
}

// GetOrder returns the order of the caller's race for this turn or an earlier one.
func (s *Service) GetOrder(ctx context.Context, who actor.Actor, in TurnRef) (StoredOrder, error) {
	seat, err := s.seatAt(ctx, who.UserID, in)
	if err != nil {
		return StoredOrder{}, err
	}
	row, err := s.env.DB.GetOrder(ctx, store.GetOrderParams{GameID: in.GameID, Turn: in.Turn, RaceIndex: seat.RaceIndex})
	if err != nil && !db.IsNotFound(err) {
		return StoredOrder{}, err
	}
	commands, err := chronicle.DecodeCommands(row.Commands)
	return StoredOrder{Turn: in.Turn, Revision: row.Revision, Commands: commands, Ready: row.Ready}, err
}
