package lobby

import (
	"context"
	"fmt"
	"math"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/game/story"
	"galaxy/internal/platform/wake"
)

// TendSeries opens a series' next game, unless one is open or the series has ended.
func (s *Service) TendSeries(ctx context.Context, seriesID uuid.UUID) (story.Wait, error) {
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (story.Wait, error) {
		series, err := tx.LockSeries(ctx, seriesID)
		if db.IsNotFound(err) || series.EndedAt != nil {
			return story.SeriesOver(series.GamesOpened), nil
		} else if err != nil {
			return story.Wait{}, err
		}
		gameID, err := tx.GetOpenGameOfSeries(ctx, seriesID)
		if db.IsNotFound(err) {
			gameID, err = s.openNextGame(ctx, tx, &series)
		}
		return story.SeriesOpen(series.GamesOpened, gameID.String()), err
	})
}

// openNextGame does not check the settings again: a limit that has changed since must not stall the series.
func (s *Service) openNextGame(ctx context.Context, tx *db.Tx, stored *store.Series) (uuid.UUID, error) {
	series, err := seriesOf(*stored, nil)
	if err != nil {
		return uuid.Nil, err
	}
	if stored.GamesOpened, err = tx.CountGameOfSeries(ctx, series.SeriesID); err != nil {
		return uuid.Nil, err
	}
	draft := store.Game{
		GameID: uuid.New(), GameName: series.GameName, TurnSchedule: series.TurnSchedule, CreatedAt: s.env.Now(),
		SeriesID: &series.SeriesID, SeriesNumber: &stored.GamesOpened,
	}
	series.applyTo(&draft)
	series.imposeOn(&draft)
	_, err = s.insertListed(ctx, tx, draft)
	return draft.GameID, err
}

// PendingSeries lists, for the safety net, the series that should have a workflow.
func (s *Service) PendingSeries(ctx context.Context) ([]wake.Pending, error) {
	rows, err := s.env.DB.ListLiveSeries(ctx)
	pending := make([]wake.Pending, len(rows))
	for i, row := range rows {
		pending[i] = wake.Pending{Target: wake.Series.For(row.Series.SeriesID), Overdue: row.OpenGameID == nil}
	}
	return pending, err
}

// BeginFirstSeries gives an installation that nobody has used yet a quick series and a daily one.
func (s *Service) BeginFirstSeries(ctx context.Context) error {
	return s.env.DB.InTx(ctx, func(tx *db.Tx) error {
		if unused, err := tx.IsInstallationUnused(ctx); err != nil || !unused {
			return err
		}
		for _, series := range firstSeries(s.env.Config.Lobby.MinTurnInterval) {
			if _, err := s.beginSeries(ctx, tx, series); err != nil {
				return fmt.Errorf("begin the series %s: %w", series.GameName, err)
			}
		}
		return nil
	})
}

// firstSeries have names that need no translation, and no description: a client words their settings.
func firstSeries(shortestTurn time.Duration) []NewSeries {
	series := func(name string, turn, wait time.Duration, players, bots, lastTurn int32) NewSeries {
		game := NewGame{GameName: name, TurnSchedule: fmt.Sprintf("@every %.0fm", math.Ceil(max(turn, shortestTurn).Minutes())), Options: Options{
			MaxPlayers: &players, Bots: &bots, LastTurn: &lastTurn,
			GalaxyOptions: GalaxyOptions{
				BotLevel: new("normal"), Map: new("balanced"), TruceTurns: new(int32(5)), EarliestVictoryTurn: new(lastTurn / 2), StrictRules: new(true),
			},
		}}
		return NewSeries{SeriesSettings: SeriesSettings{NewGame: game}, WaitSeconds: new(int32(wait / time.Second))}
	}
	quick, daily := series("Blitz", 3*time.Minute, 2*time.Minute, 3, 1, 40), series("Odyssey", day, day, 8, 0, 100)
	daily.BotAfterMisses, daily.ProgramsWelcome = new(int32(3)), new(false)
	return []NewSeries{quick, daily}
}
