package lobby_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/internal/game/lobby"
	"galaxy/internal/platform/platformtest"
)

func (w *world) series(more ...object) lobby.Series {
	w.t.Helper()
	request := merged(object{"game_name": "Weekly", "turn_schedule": "@every 1h", "max_players": 2, "wait_seconds": 600}, merged(more...))
	return apitest.Into[lobby.Series](w.Admin().Call("admin.series.create", request))
}

func (w *world) allSeries() []lobby.Series {
	return apitest.Into[struct{ Items []lobby.Series }](w.Admin().Call("admin.series.list", object{})).Items
}

// openGameOf lets the series' workflow look twice, which must do no more than looking once.
func (w *world) openGameOf(series lobby.Series) game {
	w.t.Helper()
	for range 2 {
		wait, err := w.lobby.TendSeries(w.t.Context(), series.SeriesID)
		require.NoError(w.t, err)
		require.False(w.t, wait.Over)
	}
	return game{w, *w.allSeries()[0].OpenGameID, w.Admin(), "admin.games."}
}

func TestASeriesKeepsOneGameOpenAndAnEmptyOneCostsNothing(t *testing.T) {
	w := newWorld(t)
	series, ann := w.series(object{"bot_level": "hard", "min_players": 2}), w.NewUser()
	first := w.openGameOf(series)
	first.walkIn(ann).OK()
	assert.WithinDuration(t, w.Env.Now().Add(10*time.Minute), *first.get().StartsAt, time.Minute)
	first.leave(ann)

	w.Advance(90 * 24 * time.Hour)
	assert.True(t, first.tend().Over)
	pending, err := w.lobby.PendingListings(t.Context())
	require.NoError(t, err)
	assert.Empty(t, pending)
	assert.Equal(t, first.id, w.openGameOf(series).id)

	first.filled()
	pending, err = w.lobby.PendingSeries(t.Context())
	require.NoError(t, err)
	assert.True(t, pending[0].Overdue)
	second := w.openGameOf(series)
	assert.Equal(t, []string{"Weekly 1", "Weekly"}, []string{first.get().GameName, second.get().GameName})
	assert.Equal(t, first.get().Rules, second.get().Rules)
	assert.Equal(t, "hard", second.get().BotLevel)

	second.walkIn(ann).OK()
	w.Advance(time.Hour)
	second.tend()
	assert.Equal(t, "cancelled", second.get().Status)
	w.openGameOf(series).do("cancel")
	assert.Len(t, w.column("SELECT cause FROM outbox WHERE kind = 'series' AND cause IN ('started', 'cancelled')"), 3)
	assert.Equal(t, "enrollment_open", w.openGameOf(series).get().Status)
}

func TestEndingASeriesSparesThoseWhoHaveJoined(t *testing.T) {
	w := newWorld(t)
	empty, joined, ann := w.series(), w.series(), w.NewUser()
	awaited := game{w, *joined.OpenGameID, w.Admin(), "admin.games."}
	awaited.walkIn(ann).OK()
	for _, series := range []lobby.Series{empty, joined, empty} {
		w.Admin().Call("admin.series.end", object{"series_id": series.SeriesID}).OK()
		wait, err := w.lobby.TendSeries(t.Context(), series.SeriesID)
		require.NoError(t, err)
		assert.True(t, wait.Over)
	}
	assert.Empty(t, w.allSeries())
	assert.Len(t, openTo(w.NewUser()), 1)
	awaited.leave(ann)
	assert.Empty(t, openTo(ann))
}

func TestOnlyAnUnusedInstallationGetsTheFirstSeries(t *testing.T) {
	w := newWorld(t, platformtest.Settings{"BACKEND_MIN_TURN_INTERVAL": "10m"})
	for range 2 {
		require.NoError(t, w.lobby.BeginFirstSeries(t.Context()))
	}
	all := w.allSeries()
	require.Len(t, all, 2)
	for _, series := range all {
		w.Admin().Call("admin.series.end", object{"series_id": series.SeriesID}).OK()
	}
	require.NoError(t, w.lobby.BeginFirstSeries(t.Context()))
	assert.Empty(t, w.allSeries())
}
