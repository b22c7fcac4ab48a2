package turns

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"galaxy/engine/engineapi"
	"galaxy/internal/game/chronicle"
	"galaxy/internal/game/enginetime"
	"galaxy/internal/game/hosting"
	"galaxy/internal/game/hosting/engines"
	"galaxy/internal/game/state"
	"galaxy/internal/game/story"
	"galaxy/internal/platform/progress"
)

// generate plays a turn that is cut off. It returns no plan if the game needs another look.
func (s *Service) generate(ctx context.Context, g *state.Game, seats state.Seats) (story.Look, error) {
	done, err := s.admitTurn(ctx, g, seats)
	if errors.Is(err, enginetime.ErrLaneBusy) {
		return story.Look{Did: story.Nothing, Plan: s.queuedPlan(g)}, nil
	} else if err != nil {
		return story.Look{}, err
	}
	defer done()

	began := time.Now()
	orders, err := chronicle.Orders(ctx, s.env.DB, chronicle.Turn{GameID: g.GameID, Turn: g.CurrentTurn})
	if err != nil {
		return story.Look{}, err
	}
	turn, err := s.play(ctx, g, seats, orders)
	if err != nil {
		return story.Look{}, hosting.Blame(err)
	}
	progress.Step(ctx, "storing the turn")
	look, err := s.commit(ctx, g, turn)
	if err == nil && look.Did == story.PlayedTurn {
		look.Played.TookMS = time.Since(began).Milliseconds()
		turnDuration.Observe(time.Since(began).Seconds())
	}
	return look, err
}

// play changes nothing, so it may be repeated, or run by two workers at once.
func (s *Service) play(ctx context.Context, g *state.Game, seats state.Seats, sent []engineapi.Order) (turn played, err error) {
	ctx, stop := s.hosting.Watch(ctx, g)
	defer func() {
		if err != nil && ctx.Err() != nil {
			err = context.Cause(ctx)
		}
		stop()
	}()

	turn.sent = sent
	if bots := withoutOrders(g.FrozenBots, sent); len(bots) > 0 {
		progress.Step(ctx, "writing the bots' orders")
		if turn.byBots, err = s.askBots(ctx, g, seats, bots); err != nil {
			return turn, err
		}
	}
	orders := slices.Concat(sent, turn.byBots)
	for _, race := range withoutOrders(g.FrozenStandIns, sent) {
		orders = append(orders, engineapi.Order{Race: race, Commands: []json.RawMessage{}})
	}
	progress.Step(ctx, "playing the turn")
	turn.outcome, err = engines.Call(ctx, s.engines, hosting.PositionOf(g), engineapi.Engine.Turn,
		engineapi.TurnRequest{Hash: g.SnapshotHash, Seed: g.Seed, Orders: orders, Compact: chronicle.IsCompact(g.EngineVersion)})
	return turn, err
}

// askBots has the steward play each race that is still a player's.
func (s *Service) askBots(ctx context.Context, g *state.Game, seats state.Seats, races []int) ([]engineapi.Order, error) {
	stewards := slices.DeleteFunc(slices.Clone(races), func(race int) bool { return seats[race].Seat.UserID == nil })
	return engines.Call(ctx, s.engines, hosting.PositionOf(g), engineapi.Engine.BotOrders,
		engineapi.BotOrdersRequest{Hash: g.SnapshotHash, Races: races, Level: g.Lobby.BotLevel, Stewards: stewards})
}

// withoutOrders leaves out the races whose orders another worker has just stored with this turn.
func withoutOrders(races []int32, orders []engineapi.Order) (rest []int) {
	for _, race := range races {
		if !slices.ContainsFunc(orders, func(o engineapi.Order) bool { return o.Race == int(race) }) {
			rest = append(rest, int(race))
		}
	}
	return rest
}

// CheckOutcome keeps what a broken engine says out of the database.
func CheckOutcome(outcome engineapi.Outcome, turn int32, races int) error {
	switch {
	case outcome.Turn != int(turn):
		return fmt.Errorf("the engine answered with turn %d in place of %d", outcome.Turn, turn)
	case len(told(outcome)) != races || len(outcome.Races) != races:
		return fmt.Errorf("the engine answered for %d races in place of %d", len(told(outcome)), races)
	case outcome.Hash != engineapi.Hash(outcome.Snapshot):
		return errors.New("the engine's snapshot does not match its hash")
	default:
		return nil
	}
}
