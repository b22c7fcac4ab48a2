package archive

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"slices"

	"galaxy/engine"
	"galaxy/engine/engineapi"
	"galaxy/engine/internal/pack"
	"galaxy/engine/order"
	"galaxy/engine/report"
)

// Difference is the first turn at which an archive and its replay part.
type Difference struct {
	Turn   int
	Engine string // that the archive names for the turn
	Cause  error
}

func (d *Difference) Error() string { return fmt.Sprintf("turn %d differs: %v", d.Turn, d.Cause) }

// Replay plays an archive's turns one by one.
type Replay struct {
	Setup Setup
	// Game is the last state that matched, and nil before turn 0.
	Game *engine.Game

	// Of the turn that led to Game.
	results [][]order.Result
	battles []*report.Battle
}

// Advance plays from the turn before, which turn 0 does not have, to the next. Any error is a [Difference].
func (r *Replay) Advance(before, next Turn) error {
	turn := 0
	if r.Game != nil {
		turn = r.Game.CurrentTurn() + 1
	}
	var err error
	switch {
	case next.Turn != turn:
		err = fmt.Errorf("the archive has turn %d in its place", next.Turn)
	case turn == 0:
		err = r.create(engineapi.IsFirstEdition(next.Engine))
	default:
		err = r.play(before, engineapi.IsFirstEdition(next.Engine))
	}
	if err == nil {
		if hash := engineapi.Hash(r.Game.Snapshot()); hash != next.Hash {
			err = fmt.Errorf("the replay gives the hash %s, and the archive has %.64q", hash, next.Hash)
		}
	}
	if err != nil {
		return &Difference{Turn: turn, Engine: next.Engine, Cause: err}
	}
	return nil
}

func (r *Replay) create(firstEdition bool) (err error) {
	switch s := r.Setup; {
	case len(s.Seed) < engineapi.MinSeedSize || len(s.Seed) > maxSeedSize:
		err = fmt.Errorf("a seed has %d to %d bytes, and this one has %d", engineapi.MinSeedSize, maxSeedSize, len(s.Seed))
	case !firstEdition:
		r.Game, err = engine.NewWith(s.Seed, s.Races, s.LastTurn, s.Options)
	case s.Options != report.Options{}:
		err = errors.New("a game of engine 1.0 has no options")
	default:
		r.Game, err = engine.NewFirstEdition(s.Seed, s.Races, s.LastTurn)
	}
	r.results = make([][]order.Result, len(r.Setup.Races))
	return err
}

// maxSeedSize keeps the dice quick: each stream of them hashes the seed.
const maxSeedSize = 256

func (r *Replay) play(before Turn, firstEdition bool) error {
	if r.Game.Finished() {
		return errors.New("the game was already over")
	}
	orders, err := ordersOf(before, r.Game.RaceCount())
	if err != nil {
		return err
	}
	play := r.Game.Turn
	if firstEdition {
		play = r.Game.FirstEditionTurn
	}
	r.battles = nil
	r.Game, r.results = play(r.Setup.Seed, orders, func(battle *report.Battle, _ []int) { r.battles = append(r.battles, battle) })
	return nil
}

func ordersOf(turn Turn, races int) (engine.Orders, error) {
	if sumOfOrders(turn.Orders) != turn.OrdersSHA256 {
		return nil, errors.New("the orders that led to it do not match their orders_sha256")
	}
	orders := engine.Orders{}
	for _, sent := range turn.Orders {
		var commands []json.RawMessage
		switch _, doubled := orders[sent.Race]; {
		case sent.Race < 0 || sent.Race >= races:
			return nil, fmt.Errorf("an order that led to it is of race %d, which the game does not have", sent.Race)
		case doubled:
			return nil, fmt.Errorf("two orders that led to it are of race %d", sent.Race)
		case json.Unmarshal([]byte(sent.Commands), &commands) != nil || len(commands) > engineapi.MaxCommands:
			return nil, fmt.Errorf("the order of race %d that led to it is not a JSON list of up to %d commands", sent.Race, engineapi.MaxCommands)
		}
		orders[sent.Race] = commands
	}
	return orders, nil
}

// Report is what a race was told of the last state that matched, as JSON.
func (r *Replay) Report(race int) json.RawMessage {
	return r.Game.ReportJSON(race, r.results[race])
}

// Told reports whether the last state that matched gave one of its races this very report.
func (r *Replay) Told(kept *report.Report) bool {
	race := slices.Index(r.Setup.Races, kept.Race)
	var replayed report.Report // read back, so that the two have been through the same
	return race >= 0 && json.Unmarshal(r.Report(race), &replayed) == nil && reflect.DeepEqual(&replayed, kept)
}

// Battle returns a battle of the turn that led to the last state that matched, as JSON, or nil.
func (r *Replay) Battle(id string) json.RawMessage {
	for _, battle := range r.battles {
		if battle.ID == id {
			return pack.AppendJSON(nil, battle)
		}
	}
	return nil
}

// Verify replays the whole of an archive that [Read] gave, and shows each turn that matches to matched.
func (a *Archive) Verify(ctx context.Context, matched func(*Replay) error) error {
	if sum(a.Seed) != a.SeedSHA256 {
		return &Difference{Cause: errors.New("the seed does not match seed_sha256")}
	}
	replay, before := &Replay{Setup: a.Setup}, Turn{}
	for _, turn := range a.Turns {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := replay.Advance(before, turn); err != nil {
			return err
		}
		if err := matched(replay); err != nil {
			return err
		}
		before = turn
	}
	switch over := replay.Game.Finished(); {
	case a.Drawn && (over || !a.Finished):
		return &Difference{Turn: before.Turn, Cause: errors.New("the archive says that the game was drawn here, and it was not")}
	case a.Finished && !over && !a.Drawn:
		return &Difference{Turn: before.Turn + 1, Cause: errors.New("the game goes on, but the archive does not")}
	case !a.Finished && over:
		return &Difference{Turn: before.Turn, Cause: errors.New("the game is over, but the archive says that it is not")}
	case len(before.Orders) > 0 || before.OrdersSHA256 != sumOfOrders(nil):
		return &Difference{Turn: before.Turn, Cause: errors.New("it is the last, so it can have no orders")}
	}
	return nil
}
