package lobby

import (
	"cmp"
	"context"
	"time"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/game/schedule"
	"galaxy/internal/game/state"
	"galaxy/internal/platform/allowance"
)

// Each change of pace is mailed whatever the readers' budgets say, so an owner has few.
const paceChangesPerDay = 3

// isOnlyPace reports whether a change names nothing but the schedule, its zone and early turns.
func (c GameChange) isOnlyPace() bool {
	return c == GameChange{GameRef: c.GameRef, TurnSchedule: c.TurnSchedule, Options: Options{TimeZone: c.TimeZone, EarlyTurn: c.EarlyTurn}}
}

// differsOnlyInPace holds of a game under way whose other rules are to stay.
func differsOnlyInPace(stored, game store.Game) bool {
	game.TurnSchedule, game.TimeZone, game.EarlyTurn = stored.TurnSchedule, stored.TimeZone, stored.EarlyTurn
	return state.Of(stored).In(state.UnderWay...) && rulesOf(game) == rulesOf(stored)
}

func (s *Service) changePace(ctx context.Context, tx *db.Tx, who actor.Actor, stored store.Game, game *store.Game) error {
	shortest := s.env.Config.Lobby.MinTurnInterval
	if game.TurnSchedule == stored.TurnSchedule {
		shortest = 0 // It may be older than that setting.
	}
	wanted, err := schedule.Parse(game.TurnSchedule, game.TimeZone, shortest)
	if err != nil {
		return err
	}
	game.TurnSchedule, game.TimeZone = wanted.String(), wanted.Zone()
	if rulesOf(*game) == rulesOf(stored) {
		return nil
	}
	if !who.IsAdmin() {
		if err := s.admitOwnersPace(ctx, tx, who, stored, wanted); err != nil {
			return err
		}
	}
	g, err := state.Lock(ctx, tx, game.GameID)
	if err != nil {
		return err
	}
	return s.windows.ChangePace(ctx, tx, g, *game)
}

// admitOwnersPace remembers that an owner is a rival too, who could else run ten turns while the others sleep.
func (s *Service) admitOwnersPace(ctx context.Context, tx *db.Tx, who actor.Actor, stored store.Game, wanted schedule.Schedule) error {
	players, err := tx.ListSeatedUsers(ctx, stored.GameID)
	if err != nil || len(players) == 0 || (len(players) == 1 && players[0] == who.UserID) {
		return err
	}
	agreed, err := schedule.Parse(cmp.Or(stored.FirstSchedule, stored.TurnSchedule), stored.TimeZone, 0)
	if err != nil {
		return err
	}
	if wanted.String() != stored.TurnSchedule && (wanted.Interval() < agreed.Interval()/2 || wanted.Shortest() < agreed.Shortest()/2) {
		return apperr.Invalid("turn_schedule", "pace_too_fast",
			"may be at most twice as fast as the schedule that the players joined for, with a turn every {interval_seconds}; an admin can set any", agreed.Interval())
	}
	changes := allowance.Bucket{Kind: "pace-changes", Count: paceChangesPerDay, Period: 24 * time.Hour, UserID: who.UserID, SubjectID: stored.GameID}
	tooOften := apperr.RateLimited.Because("pace_changed_often", "a game's pace may change {limit} times a day; try again later", paceChangesPerDay)
	return changes.TakeOr(ctx, tx.Queries, s.env.Now(), tooOften)
}
