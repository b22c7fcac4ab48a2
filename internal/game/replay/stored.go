package replay

import (
	"context"
	"encoding/json"
	"errors"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/engine"
	"galaxy/engine/report"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/game/chronicle"
)

// framesOfAnswer keeps the first picture quick, and a page from stalling on one large answer.
const framesOfAnswer = 20

// Footage is some turns of a game, with nothing hidden.
type Footage struct {
	Chart    *report.Chart  `json:"chart,omitempty" doc:"Comes with turn 0."`
	Frames   []report.Frame `json:"frames"`
	NextTurn int32          `json:"next_turn,omitempty" doc:"Where to go on. Absent after the last turn that there is."`
}

func (f *Footage) add(game *engine.Game) {
	if game.CurrentTurn() == 0 {
		f.Chart = new(game.Chart())
	}
	f.Frames = append(f.Frames, game.Frame())
}

// Frames draws a finished game's turns from their stored snapshots.
func (s *Service) Frames(ctx context.Context, who actor.Actor, in Span) (Footage, error) {
	var footage Footage
	g, err := s.opened(ctx, who.UserID, in.GameID, "from_turn", in.FromTurn)
	if err != nil {
		return footage, err
	}
	done, err := s.admit(ctx, who.UserID)
	if err != nil {
		return footage, err
	}
	defer done()
	for turn, began := in.FromTurn, time.Now(); turn <= g.CurrentTurn; turn++ {
		if len(footage.Frames) == framesOfAnswer || (turn > in.FromTurn && time.Since(began) > timeOfAnswer) {
			footage.NextTurn = turn
			break
		}
		game, _, err := s.chronicle.Game(ctx, chronicle.Turn{GameID: in.GameID, Turn: turn})
		if errors.Is(err, chronicle.ErrDamaged) {
			return footage, apperr.Conflict.New("this server cannot draw %v", err)
		} else if err != nil {
			return footage, err
		}
		footage.add(game)
	}
	return footage, nil
}

// View names one race's report.
type View struct {
	GameID uuid.UUID `json:"game_id"`
	Turn   int32     `json:"turn"`
	Race   int32     `json:"race" doc:"Its place in the chart's races, from 0."`
}

// Report returns any race's report of a finished game.
func (s *Service) Report(ctx context.Context, who actor.Actor, in View) (json.RawMessage, error) {
	return s.document(ctx, who.UserID, in.GameID, in.Turn, "race", func() ([]byte, error) {
		at := chronicle.Turn{GameID: in.GameID, Turn: in.Turn}
		return s.chronicle.Report(ctx, at, in.Race, s.chronicle.Uncached(at))
	})
}

// Fight names a battle.
type Fight struct {
	GameID   uuid.UUID `json:"game_id"`
	Turn     int32     `json:"turn" doc:"The turn of the frame that lists the battle."`
	BattleID uuid.UUID `json:"battle_id"`
}

// Battle returns any battle of a finished game.
func (s *Service) Battle(ctx context.Context, who actor.Actor, in Fight) (json.RawMessage, error) {
	return s.document(ctx, who.UserID, in.GameID, in.Turn, "battle", func() ([]byte, error) {
		battle, _, err := s.chronicle.Battle(ctx, chronicle.Turn{GameID: in.GameID, Turn: in.Turn}, in.BattleID)
		return battle, err
	})
}

func (s *Service) document(ctx context.Context, userID, gameID uuid.UUID, turn int32, kind string, read func() ([]byte, error)) (json.RawMessage, error) {
	if _, err := s.opened(ctx, userID, gameID, "turn", turn); err != nil {
		return nil, err
	}
	done, err := s.admit(ctx, userID)
	if err != nil {
		return nil, err
	}
	defer done()
	document, err := read()
	if db.IsNotFound(err) {
		return nil, apperr.NotFound.New("turn %d has no such %s", turn, kind)
	}
	return document, err
}
