package replay

import (
	"bytes"
	"context"
	"encoding/json"
	"time"

	"github.com/google/uuid"

	"galaxy/db/store"
	"galaxy/engine/archive"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/game/chronicle"
	"galaxy/internal/game/enginetime"
	"galaxy/internal/game/state"
)

const (
	// An archive comes in parts, so that no player can put it out of the others' reach with large orders.
	orderBytesOfPart = 24 << 20
	turnsOfPart      = 10_000
	maxAnswerBytes   = 60 << 20
	// perMegabyte stands for the gateway's work on the answer.
	perMegabyte = 100 * time.Millisecond
)

// Span names a finished game's turns from one on.
type Span struct {
	GameID   uuid.UUID `json:"game_id"`
	FromTurn int32     `json:"from_turn,omitempty" doc:"The next_turn of the answer before."`
}

// Archive returns a finished game's archive to any of its players.
func (s *Service) Archive(ctx context.Context, who actor.Actor, in Span) (json.RawMessage, error) {
	g, err := s.opened(ctx, who.UserID, in.GameID, "from_turn", in.FromTurn)
	if err != nil {
		return nil, err
	}
	done, err := s.admit(ctx, who.UserID)
	if err != nil {
		return nil, err
	}
	defer done()
	part, err := s.partOfArchive(ctx, g, in.FromTurn)
	if err != nil {
		return nil, err
	}
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false) // It would let an order grow sixfold.
	if err := encoder.Encode(part); err != nil {
		return nil, err
	}
	enginetime.Of(s.env, who.UserID).Charge(perMegabyte * time.Duration(text.Len()) >> 20)
	if text.Len() > maxAnswerBytes {
		return nil, apperr.LimitExceeded.New("the orders of turn %d take over %d MiB, which is more than an answer holds", in.FromTurn, maxAnswerBytes>>20)
	}
	return text.Bytes(), nil
}

func (s *Service) partOfArchive(ctx context.Context, g *state.Game, from int32) (*archive.Archive, error) {
	seats, err := g.Seats(ctx, s.env.DB.Queries)
	if err != nil {
		return nil, err
	}
	made := chronicle.CreateRequest(g.Lobby, g.Seed, seats)
	part := archive.New(archive.Setup{Seed: made.Seed, Races: made.Races, LastTurn: made.LastTurn, Options: made.Options})
	part.GameID, part.GameName, part.Finished, part.Drawn = g.GameID.String(), g.Lobby.GameName, true, g.Lobby.Drawn

	rows, err := s.env.DB.ListArchiveTurns(ctx, store.ListArchiveTurnsParams{GameID: g.GameID, FromTurn: from, Most: turnsOfPart})
	if err != nil {
		return nil, err
	}
	rows = fitting(rows)
	next := from + int32(len(rows))
	if next <= g.CurrentTurn {
		part.NextTurn = int(next)
	}
	sent, err := s.env.DB.ListArchiveOrders(ctx, store.ListArchiveOrdersParams{GameID: g.GameID, FromTurn: from, BeforeTurn: min(next, g.CurrentTurn)})
	if err != nil {
		return nil, err
	}
	orders := map[int32][]archive.Order{}
	for _, o := range sent {
		text, err := chronicle.TextOfCommands(o.Commands)
		if err != nil {
			return nil, err
		}
		orders[o.Turn] = append(orders[o.Turn], archive.Order{Race: int(o.RaceIndex), ByBot: o.ByBot, Commands: string(text)})
	}
	for _, row := range rows {
		part.Add(archive.Turn{Turn: int(row.Turn), Engine: row.EngineVersion, Hash: row.SnapshotHash, Orders: orders[row.Turn]})
	}
	return part, nil
}

// fitting returns the first turn, and as many more as fit a part.
func fitting(rows []store.ListArchiveTurnsRow) []store.ListArchiveTurnsRow {
	var size int64
	for i, row := range rows {
		size += row.OrderBytes
		if size > orderBytesOfPart && i > 0 {
			return rows[:i]
		}
	}
	return rows
}
