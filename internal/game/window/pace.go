package window

import (
	"cmp"
	"context"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/delivery/notify"
	"galaxy/internal/game/state"
)

// ChangePace announces the schedule and early_turn of wanted, which the caller saves. The open turn keeps
// its deadline and is judged by its own schedule. Nor may it now run early if it could not before.
func (s *Service) ChangePace(ctx context.Context, tx *db.Tx, g *state.Game, wanted store.Game) error {
	turn, err := g.Clock()
	if err != nil {
		return err
	}
	was := g.Lobby
	change := store.SavePaceChangeParams{
		GameID: g.GameID, FirstSchedule: cmp.Or(was.FirstSchedule, was.TurnSchedule), NoticeUntil: was.NoticeUntil, EarlyFromTurn: was.EarlyFromTurn,
		OutgoingTurn: was.OutgoingTurn, OutgoingSchedule: was.OutgoingSchedule, OutgoingZone: was.OutgoingZone,
	}
	if wanted.TurnSchedule != was.TurnSchedule || wanted.TimeZone != was.TimeZone {
		change.OutgoingTurn, change.OutgoingSchedule, change.OutgoingZone = g.CurrentTurn, turn.Schedule.String(), turn.Schedule.Zone()
		change.NoticeUntil = new(turn.NoticeOfChange(s.env.Now()))
	}
	if wanted.EarlyTurn && !was.EarlyTurn {
		change.EarlyFromTurn = g.CurrentTurn + 1
	}
	if err := tx.SavePaceChange(ctx, change); err != nil {
		return err
	}
	players, err := tx.ListSeatedUsers(ctx, g.GameID)
	if err != nil {
		return err
	}
	return s.notices.Submit(ctx, tx, notify.Intent{Key: uuid.NewString(), To: players, Payload: notify.ScheduleChanged{GameID: g.GameID, Turn: g.CurrentTurn}})
}

// Shorten gives the turn an earlier deadline, which the clock must allow. What its ledger holds still counts.
func (s *Service) Shorten(ctx context.Context, tx *db.Tx, g *state.Game, deadline time.Time) error {
	turn, err := g.Clock()
	if err != nil {
		return err
	}
	turn.Deadline = deadline
	return s.moveDeadline(ctx, tx, g, turn, notify.ReasonShortened)
}
