package play

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/engine/engineapi"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/base/paging"
	"galaxy/internal/game/chronicle"
	"galaxy/internal/game/enginetime"
	"galaxy/internal/game/state"
)

const maxHistoryTurns = 500

// Report returns the caller's view of a turn, as the engine wrote it.
func (s *Service) Report(ctx context.Context, who actor.Actor, in TurnRef) (json.RawMessage, error) {
	seat, err := s.seatAt(ctx, who.UserID, in)
	if err != nil {
		return nil, err
	}
	at := chronicle.Turn(in)
	if in.Turn == seat.CurrentTurn { // It is on nobody's budget, since one cannot play without it.
		return s.chronicle.Report(ctx, at, seat.RaceIndex, s.engines.Cached(at))
	}
	slot, err := enginetime.Of(s.env, who.UserID).Admit(ctx, enginetime.Check{Essential: true})
	if err != nil {
		return nil, err
	}
	defer slot.Release()
	return s.chronicle.Report(ctx, at, seat.RaceIndex, s.chronicle.Uncached(at))
}

// BattleRef names a battle.
type BattleRef struct {
	GameID   uuid.UUID `json:"game_id"`
	Turn     int32     `json:"turn" doc:"The turn of the report that lists the battle."`
	BattleID uuid.UUID `json:"battle_id"`
}

// Battle returns a battle that the caller's race saw. One that it did not see does not exist.
func (s *Service) Battle(ctx context.Context, who actor.Actor, in BattleRef) (json.RawMessage, error) {
	seat, err := s.seatAt(ctx, who.UserID, TurnRef{GameID: in.GameID, Turn: in.Turn})
	if err != nil {
		return nil, err
	}
	battle, witnesses, err := s.chronicle.Battle(ctx, chronicle.Turn{GameID: in.GameID, Turn: in.Turn}, in.BattleID)
	if db.IsNotFound(err) || err == nil && !slices.Contains(witnesses, int(seat.RaceIndex)) {
		return nil, apperr.NotFound.Because("no_such_battle", "your race saw no such battle in turn {turn}", in.Turn)
	}
	return battle, err
}

// RaceHistory is one race's figures over time. Every report shows the same figures of all races.
type RaceHistory struct {
	Race  string        `json:"race"`
	Turns []TurnFigures `json:"turns" doc:"Oldest first. A game past turn 500 is sampled evenly, with its first and last turn."`
}

// TurnFigures is a race's standing at one turn.
type TurnFigures struct {
	Turn       int32   `json:"turn"`
	Planets    int     `json:"planets"`
	Population float64 `json:"population"`
	Industry   float64 `json:"industry"`
	Alive      bool    `json:"alive"`
	Rank       int     `json:"rank"`
}

// History returns each race's figures by turn.
func (s *Service) History(ctx context.Context, who actor.Actor, in state.GameRef) (paging.List[RaceHistory], error) {
	var history paging.List[RaceHistory]
	seat, err := s.seatAt(ctx, who.UserID, TurnRef{GameID: in.GameID})
	if err != nil {
		return history, err
	}
	rows, err := s.env.DB.ListFigures(ctx, store.ListFiguresParams{GameID: in.GameID, Turns: sampleTurns(seat.CurrentTurn)})
	if err != nil {
		return history, err
	}
	for _, row := range rows {
		var races []engineapi.RaceFigures
		if err := json.Unmarshal(row.Figures, &races); err != nil {
			return history, fmt.Errorf("read the figures of turn %d: %w", row.Turn, err)
		}
		for i, race := range races {
			if i == len(history.Items) {
				history.Items = append(history.Items, RaceHistory{Race: race.Name})
			}
			history.Items[i].Turns = append(history.Items[i].Turns, TurnFigures{
				Turn: row.Turn, Planets: race.Planets, Population: race.Population, Industry: race.Industry, Alive: race.Alive, Rank: race.Rank,
			})
		}
	}
	return history, nil
}

func sampleTurns(last int32) []int32 {
	var turns []int32
	for turn, step := int32(0), (last-1)/maxHistoryTurns+1; turn < last; turn += step {
		turns = append(turns, turn)
	}
	return append(turns, last)
}
