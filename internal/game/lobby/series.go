package lobby

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/google/uuid"

	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/base/paging"
	"galaxy/internal/platform/outbox"
	"galaxy/internal/platform/wake"
)

const (
	maxLiveSeries         = 50
	seriesSettingsVersion = 1
	secondsInDay          = int32(day / time.Second)
)

// SeriesSettings are those of each game of a series. They are stored as this JSON.
type SeriesSettings struct {
	NewGame
	Terms
}

// NewSeries describes a series.
type NewSeries struct {
	SeriesSettings
	WaitSeconds *int32 `json:"wait_seconds,omitempty" doc:"How long after its first player a game that is not full starts. The default is a day, and the most 30 days."`
	Listed      *bool  `json:"listed,omitempty"       doc:"May be left out: a series' games are always listed."`
}

// Series is a template that keeps one listed game open.
type Series struct {
	SeriesID uuid.UUID `json:"series_id"`
	SeriesSettings
	WaitSeconds int32      `json:"wait_seconds"`
	GamesOpened int32      `json:"games_opened"`
	OpenGameID  *uuid.UUID `json:"open_game_id,omitempty" doc:"Absent for the moment between one game's start and the next one's opening."`
	CreatedAt   time.Time  `json:"created_at"`
	EndedAt     *time.Time `json:"ended_at,omitempty"`
}

// SeriesRef names a series.
type SeriesRef struct {
	SeriesID uuid.UUID `json:"series_id"`
}

// BeginSeries makes a series, and opens its first game.
func (s *Service) BeginSeries(ctx context.Context, _ actor.Actor, in NewSeries) (Series, error) {
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (Series, error) { return s.beginSeries(ctx, tx, in) })
}

func (s *Service) beginSeries(ctx context.Context, tx *db.Tx, in NewSeries) (Series, error) {
	if in.Listed != nil && !*in.Listed {
		return Series{}, apperr.Field("listed", "a series' games are always listed")
	}
	wait := *cmp.Or(in.WaitSeconds, new(secondsInDay))
	draft, err := s.draftListed(in.NewGame, in.Terms)
	if err := cmp.Or(err, mustBeWithin("wait_seconds", wait, 1, maxListedDays*secondsInDay), mayBeginSeries(ctx, tx)); err != nil {
		return Series{}, err
	}
	settings, err := json.Marshal(seriesSettingsOf(draft))
	if err != nil {
		return Series{}, err
	}
	stored, err := tx.InsertSeries(ctx, store.InsertSeriesParams{
		SeriesID: uuid.New(), SettingsVersion: seriesSettingsVersion, Settings: settings, WaitSeconds: wait, CreatedAt: s.env.Now(),
	})
	if err != nil {
		return Series{}, fmt.Errorf("begin a series: %w", err)
	}
	gameID, err := s.openNextGame(ctx, tx, &stored)
	if err != nil {
		return Series{}, err
	}
	if err := outbox.Request(ctx, tx, wake.Series.For(stored.SeriesID).Because(wake.SeriesBegun)); err != nil {
		return Series{}, err
	}
	return seriesOf(stored, &gameID)
}

func mayBeginSeries(ctx context.Context, tx *db.Tx) error {
	if err := tx.LockSeriesCount(ctx); err != nil {
		return err
	}
	live, err := tx.ListLiveSeries(ctx)
	if err == nil && len(live) >= maxLiveSeries {
		return apperr.LimitExceeded.New("a server may have %d series; end one first", maxLiveSeries)
	}
	return err
}

// seriesSettingsOf spells every default out, so that a later release's defaults change no series.
func seriesSettingsOf(g store.Game) SeriesSettings {
	return SeriesSettings{
		NewGame: NewGame{GameName: g.GameName, TurnSchedule: g.TurnSchedule, Options: Options{
			Description: &g.Description, TimeZone: &g.TimeZone, MinPlayers: &g.MinPlayers, MaxPlayers: &g.MaxPlayers,
			Bots: &g.Bots, EarlyTurn: &g.EarlyTurn, LastTurn: g.LastTurn, BotAfterMisses: g.BotAfterMisses,
			GalaxyOptions: GalaxyOptions{
				BotLevel: &g.BotLevel, Map: &g.Map, TruceTurns: &g.TruceTurns, EarliestVictoryTurn: &g.EarliestVictoryTurn, StrictRules: &g.StrictRules,
			},
		}},
		Terms: Terms{MinReliability: g.MinReliability, ProgramsWelcome: &g.ProgramsWelcome},
	}
}

func seriesOf(stored store.Series, openGameID *uuid.UUID) (Series, error) {
	series := Series{
		SeriesID: stored.SeriesID, WaitSeconds: stored.WaitSeconds, GamesOpened: stored.GamesOpened, OpenGameID: openGameID,
		CreatedAt: stored.CreatedAt, EndedAt: stored.EndedAt,
	}
	if stored.SettingsVersion != seriesSettingsVersion {
		return series, fmt.Errorf("series %s has settings of version %d, which needs a newer release", stored.SeriesID, stored.SettingsVersion)
	}
	err := json.Unmarshal(stored.Settings, &series.SeriesSettings)
	return series, err
}

// AllSeries lists the series that have not ended, oldest first.
func (s *Service) AllSeries(ctx context.Context, _ actor.Actor) (paging.List[Series], error) {
	rows, err := s.env.DB.ListLiveSeries(ctx)
	if err != nil {
		return paging.List[Series]{}, err
	}
	list := paging.List[Series]{Items: make([]Series, len(rows))}
	for i, row := range rows {
		if list.Items[i], err = seriesOf(row.Series, row.OpenGameID); err != nil {
			return paging.List[Series]{}, err
		}
	}
	return list, nil
}

// EndSeries opens no more games. The open one is cancelled, unless someone has joined it.
func (s *Service) EndSeries(ctx context.Context, _ actor.Actor, in SeriesRef) (Series, error) {
	return db.Get(ctx, s.env.DB, func(tx *db.Tx) (Series, error) {
		stored, err := tx.EndSeries(ctx, store.EndSeriesParams{SeriesID: in.SeriesID, Now: s.env.Now()})
		if db.IsNotFound(err) {
			return Series{}, apperr.NotFound.New("there is no such series")
		} else if err != nil {
			return Series{}, err
		}
		if err := s.cancelEmptyGame(ctx, tx, in.SeriesID); err != nil {
			return Series{}, err
		}
		if err := outbox.Request(ctx, tx, wake.Series.For(in.SeriesID).Because(wake.SeriesEnded)); err != nil {
			return Series{}, err
		}
		return seriesOf(stored, nil)
	})
}

func (s *Service) cancelEmptyGame(ctx context.Context, tx *db.Tx, seriesID uuid.UUID) error {
	gameID, err := tx.GetOpenGameOfSeries(ctx, seriesID)
	if db.IsNotFound(err) {
		return nil
	} else if err != nil {
		return err
	}
	game, err := lockGame(ctx, tx, gameID)
	if err != nil || !isListing(game) {
		return err
	}
	return s.afterLeavingListing(ctx, tx, game)
}
