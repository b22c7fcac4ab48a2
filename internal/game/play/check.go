package play

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/engine/engineapi"
	"galaxy/engine/order"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/game/chronicle"
	"galaxy/internal/game/enginetime"
	"galaxy/internal/game/hosting/engines"
	"galaxy/internal/game/state"
	"galaxy/internal/platform/wake"
)

// An order up to this size is saved even when its author's engine time is used up.
const ordinaryOrder = 64 << 10

// trial is what an engine is asked to check.
type trial struct {
	commands        []json.RawMessage
	preview, saving bool
}

// Draft is an order to be tried.
type Draft struct {
	GameID   uuid.UUID         `json:"game_id"`
	Turn     int32             `json:"turn" doc:"The game's current_turn."`
	Commands []json.RawMessage `json:"commands" holds:"Command"`
}

// Preview is what a draft would do.
type Preview struct {
	Results  []order.Result  `json:"results"`
	Position json.RawMessage `json:"position" doc:"The race's report with the order applied." holds:"Report"`
	Forecast json.RawMessage `json:"forecast" doc:"What the next turn should bring, from what the race knows." holds:"Forecast"`
}

// Preview checks a draft and stores nothing. Players may go on planning during an owner's pause.
func (s *Service) Preview(ctx context.Context, who actor.Actor, in Draft) (Preview, error) {
	seen, err := s.orderContext(ctx, in.GameID, who.UserID, in.Turn, false)
	if err != nil {
		return Preview{}, err
	}
	if !state.Runtime(seen.Status).IsHealthy() {
		return Preview{}, gamePaused.Because("orders_paused", "the game is paused and its engine is not running")
	}
	commands, err := wholeOrder(seen, in.Commands)
	if err != nil {
		return Preview{}, err
	}
	checked, err := s.check(ctx, who.UserID, in.GameID, seen, trial{commands: commands, preview: true})
	return Preview(checked), err
}

// check has the engine try an order, on the player's own engine time.
func (s *Service) check(ctx context.Context, userID, gameID uuid.UUID, seen store.GetOrderContextRow, try trial) (engineapi.CheckResult, error) {
	size := chronicle.SizeOfCommands(try.commands)
	slot, err := enginetime.Of(s.env, userID).Admit(ctx, enginetime.Check{Size: size, Essential: try.saving && size <= ordinaryOrder})
	if err != nil {
		return engineapi.CheckResult{}, err
	}
	defer slot.Release()
	checked, err := s.ask(ctx, gameID, seen, try)
	if _, ours := errors.AsType[engines.StoreError](err); err == nil || ours || ctx.Err() != nil {
		return checked, err
	}
	s.env.Log.WarnContext(ctx, "an engine did not check an order", "game_id", gameID, "error", err)
	if seen.EngineDownSince == nil {
		// What a player's own request causes is no outage, so the engine must fail an empty order too.
		if _, err := s.ask(ctx, gameID, seen, trial{}); err == nil || ctx.Err() != nil {
			return checked, apperr.Unavailable.Because("check_failed", "the engine could not check this order and nothing was saved; try again, or with fewer commands")
		}
		if err := s.reportEngineDown(ctx, gameID, seen.EngineURL); err != nil {
			return checked, err
		}
	}
	slot.Waive()
	return checked, apperr.Unavailable.Because("engine_restarting", "the game's engine is being restarted and nothing was saved; try again shortly")
}

func (s *Service) ask(ctx context.Context, gameID uuid.UUID, seen store.GetOrderContextRow, try trial) (engineapi.CheckResult, error) {
	if seen.EngineURL != "" {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, s.env.Config.Play.EngineTimeout)
		defer cancel()
	}
	checked, err := engines.Call(ctx, s.engines, engines.Position{GameID: gameID, Turn: seen.CurrentTurn, URL: seen.EngineURL},
		engineapi.Engine.Check,
		engineapi.CheckRequest{Hash: seen.SnapshotHash, Race: int(seen.RaceIndex), Commands: try.commands, Preview: try.preview})
	if err == nil && len(checked.Results) != len(try.commands) {
		err = fmt.Errorf("the engine gave %d results for %d commands", len(checked.Results), len(try.commands))
	}
	if checked.Results == nil {
		checked.Results = []order.Result{}
	}
	return checked, err
}

// reportEngineDown starts the clock of the game's outage and asks its workflow to repair the engine.
func (s *Service) reportEngineDown(ctx context.Context, gameID uuid.UUID, engineURL string) error {
	return s.env.DB.InTx(ctx, func(tx *db.Tx) error {
		marked, err := tx.MarkEngineDown(ctx, store.MarkEngineDownParams{GameID: gameID, EngineURL: engineURL, Now: s.env.Now()})
		if err != nil || marked == 0 {
			return err
		}
		return state.Wake(ctx, tx, gameID, wake.EngineDown)
	})
}
