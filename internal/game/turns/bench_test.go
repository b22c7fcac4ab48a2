package turns_test

import (
	"encoding/json"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"galaxy/db/dbtest"
	"galaxy/internal/base/actor"
	"galaxy/internal/game/play"
	"galaxy/internal/game/story"
)

// Both benchmarks include Postgres and the embedded engine, and leave out HTTP and Temporal.

func BenchmarkSaveTwentyCommands(b *testing.B) {
	g := newWorld(b).startGame(1, object{"bots": 9})
	order := play.Order{GameID: g.id}
	for i := range 20 {
		command, err := json.Marshal(g.rename(0, fmt.Sprint("Name", i)))
		require.NoError(b, err)
		order.Commands = append(order.Commands, command)
	}
	games, who := play.New(g.Env), actor.Actor{UserID: g.players[0].UserID}
	for b.Loop() {
		_, err := games.Replace(b.Context(), who, order)
		require.NoError(b, err)
	}
}

func BenchmarkFirstTurnOfTenRaces(b *testing.B) {
	w := newWorld(b)
	for b.Loop() {
		b.StopTimer()
		g := w.startGame(1, object{"bots": 9})
		g.Advance(time.Hour)
		b.StartTimer()
		require.EqualValues(b, 1, g.look().Turn)
	}
}

// The default max_stored_megabytes must hold five such games.
func BenchmarkStorageOfTenRacesOver150Turns(b *testing.B) {
	w := newWorld(b)
	for _, level := range []string{"easy", "hard"} {
		b.Run(level, func(b *testing.B) {
			for b.Loop() {
				g := w.startGame(1, object{"bots": 9, "bot_level": level, "bot_after_misses": 1, "earliest_victory_turn": 150, "last_turn": 150})
				plan := g.look()
				for plan.State != story.Over {
					plan = g.playAtDeadline()
				}
				b.ReportMetric(float64(plan.Turn), "turns")
				b.ReportMetric(float64(storageOf(g.players[0]).UsedBytes)/1e6, "MB-charged")
			}
		})
	}
}

// It counts all that the database grows by, with indexes and half-empty pages, and without a vacuum.
func BenchmarkStoredBytesOfATenRaceTurn(b *testing.B) {
	const games, from, to = 5, 20, 60
	for _, level := range []string{"easy", "normal"} {
		b.Run(level, func(b *testing.B) {
			w := newWorld(b)
			size := func() int64 { return dbtest.Value[int64](b, w.Database, "SELECT pg_database_size(current_database())") }
			for b.Loop() {
				var grown int64
				var read time.Duration
				for range games {
					g := w.startGame(1, object{"bots": 9, "bot_level": level, "bot_after_misses": 1, "earliest_victory_turn": to + 1})
					playTo := func(turn int32) int64 {
						for g.playAtDeadline().Turn < turn {
						}
						return size()
					}
					before := playTo(from)
					grown += playTo(to) - before
					began, reports := time.Now(), play.New(g.Env)
					for turn := int32(from); turn < to; turn++ {
						_, err := reports.Report(b.Context(), actor.Actor{UserID: g.players[0].UserID}, play.TurnRef{GameID: g.id, Turn: turn})
						require.NoError(b, err)
					}
					read += time.Since(began)
				}
				b.ReportMetric(float64(grown)/1e3/games/(to-from), "KB/turn")
				b.ReportMetric(read.Seconds()*1e3/games/(to-from), "ms/old-report")
			}
		})
	}
}
