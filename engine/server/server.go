// Package server offers the rules as an engineapi.Engine, in process or over HTTP.
package server

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"

	"github.com/google/uuid"

	"galaxy/engine"
	"galaxy/engine/bot"
	"galaxy/engine/engineapi"
	"galaxy/engine/formula"
	"galaxy/engine/internal/pack"
	"galaxy/engine/order"
	"galaxy/engine/report"
)

// Version names the engine. It must change whenever the same input would give
// other bytes; a test pins the bytes of a whole game to it.
const Version = "1.1.0"

// Server is an engine for any number of games. It is safe for concurrent use.
type Server struct{ games *cache }

var _ engineapi.Engine = (*Server)(nil)

// New returns an engine with nothing cached.
func New() *Server { return &Server{games: newCache(cacheBudget)} }

// Info implements engineapi.Engine.
func (*Server) Info(context.Context) (engineapi.Info, error) {
	return engineapi.Info{Version: Version}, nil
}

// Create implements engineapi.Engine.
func (s *Server) Create(ctx context.Context, req engineapi.CreateRequest) (_ engineapi.Outcome, err error) {
	defer contain(&err)
	if err := checkSeed(req.Seed); err != nil {
		return engineapi.Outcome{}, err
	}
	game, err := newGame(req)
	if err != nil {
		return engineapi.Outcome{}, badRequest("%w", err)
	}
	return s.publish(ctx, engineapi.Outcome{Snapshot: game.Snapshot()}, game, make([][]order.Result, len(req.Races)), req.Compact)
}

func newGame(req engineapi.CreateRequest) (*engine.Game, error) {
	switch {
	case !req.FirstEdition:
		return engine.NewWith(req.Seed, req.Races, req.LastTurn, req.Options)
	case req.Options != report.Options{}:
		return nil, errors.New("a game of the first edition has no options")
	default:
		return engine.NewFirstEdition(req.Seed, req.Races, req.LastTurn)
	}
}

// Load implements engineapi.Engine.
func (s *Server) Load(_ context.Context, snapshot []byte) (err error) {
	defer contain(&err)
	game, err := engine.Load(snapshot)
	if err != nil {
		return badRequest("%w", err)
	}
	s.games.put(engineapi.Hash(snapshot), game)
	return nil
}

// Check implements engineapi.Engine.
func (s *Server) Check(_ context.Context, req engineapi.CheckRequest) (result engineapi.CheckResult, err error) {
	defer contain(&err)
	game, err := s.games.get(req.Hash)
	if err != nil {
		return result, err
	}
	if err := checkOrder(game, req.Race, len(req.Commands)); err != nil {
		return result, err
	}
	trial := game.Check(req.Race, req.Commands)
	result.Results = trial.Results
	if req.Preview {
		result.Position = pack.AppendJSON(nil, trial.Position())
		result.Forecast = pack.AppendJSON(nil, trial.Forecast())
	}
	return result, nil
}

// BotOrders implements engineapi.Engine.
func (s *Server) BotOrders(ctx context.Context, req engineapi.BotOrdersRequest) (_ []engineapi.Order, err error) {
	defer contain(&err)
	game, err := s.games.get(req.Hash)
	if err != nil {
		return nil, err
	}
	if len(req.Races) > game.RaceCount() {
		return nil, badRequest("the game has only %d races", game.RaceCount())
	}
	level, err := bot.ParseLevel(req.Level)
	if err != nil {
		return nil, badRequest("%w", err)
	}
	orders, standings := []engineapi.Order{}, game.Standings()
	for _, race := range req.Races {
		if err := checkOrder(game, race, 0); err != nil {
			return nil, err
		}
		if !standings[race].Alive {
			continue
		}
		play := level.Play
		if slices.Contains(req.Stewards, race) {
			play = bot.Steward.Play
		}
		commands, err := order.Encode(play(game.Report(race)))
		if err != nil {
			return nil, err
		}
		orders = append(orders, engineapi.Order{Race: race, Commands: commands})
	}
	return orders, ctx.Err()
}

// Turn implements engineapi.Engine.
func (s *Server) Turn(ctx context.Context, req engineapi.TurnRequest) (_ engineapi.Outcome, err error) {
	defer contain(&err)
	game, err := s.games.get(req.Hash)
	if err != nil {
		return engineapi.Outcome{}, err
	}
	orders, err := checkTurn(game, req)
	if err != nil {
		return engineapi.Outcome{}, err
	}
	play := game.Turn
	if req.FirstEdition {
		play = game.FirstEditionTurn
	}
	var out engineapi.Outcome
	var bundled bundler
	next, results := play(req.Seed, orders, func(battle *report.Battle, witnesses []int) {
		if req.Compact {
			bundled.add(battle, witnesses)
			return
		}
		out.Battles = append(out.Battles, engineapi.Battle{
			ID: uuid.MustParse(battle.ID), Witnesses: append([]int{}, witnesses...), Report: pack.Document(battle),
		})
	})
	out.Bundles = bundled.flush()
	if req.Compact && next.CurrentTurn()%wholeEvery != 0 {
		out.Snapshot, out.Difference = next.SnapshotAfter(game)
	} else {
		out.Snapshot = next.Snapshot()
	}
	return s.publish(ctx, out, next, results, req.Compact)
}

// publish adds to a game's snapshot what each race is told, and caches the game.
func (s *Server) publish(ctx context.Context, out engineapi.Outcome, game *engine.Game, results [][]order.Result, compact bool) (engineapi.Outcome, error) {
	out.Turn, out.Hash, out.Finished = game.CurrentTurn(), engineapi.Hash(out.Snapshot), game.Finished()
	for race, standing := range game.Standings() {
		if err := ctx.Err(); err != nil {
			return engineapi.Outcome{}, err
		}
		if compact {
			out.Results = append(out.Results, pack.Short(&results[race]))
		} else {
			out.Reports = append(out.Reports, pack.Compress(nil, game.ReportJSON(race, results[race])))
		}
		out.Races = append(out.Races, engineapi.RaceFigures{
			Name: standing.Name, Planets: standing.Planets,
			Population: formula.Round(standing.Population), Industry: formula.Round(standing.Industry),
			Alive: standing.Alive, Rank: standing.Rank, Winner: standing.Winner, RemovalIn: standing.RemovalIn,
		})
	}
	s.games.put(out.Hash, game)
	return out, nil
}

// contain turns a bug into one game's fault. In process, a panic would end every game's server.
func contain(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("the engine failed: %v\n%s", cause, debug.Stack())
	}
}
