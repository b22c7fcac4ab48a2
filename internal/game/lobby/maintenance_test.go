package lobby_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/internal/base/actor"
	"galaxy/internal/game/outage"
)

func TestAStartTimeThatFallsInMaintenanceGetsBackTheTimeThatItHadLeft(t *testing.T) {
	w := newWorld(t)
	began := w.Env.Now()
	lost := w.listedGame(w.NewUser(), object{"starts_at": began.Add(time.Hour), "min_players": 2})
	later := w.listedGame(w.NewUser(), object{"starts_at": began.Add(31 * time.Hour)})
	shortened := w.listedGame(w.NewUser(), object{"starts_at": began.Add(5 * time.Hour)})
	w.Admin().Call("admin.maintenance.set", object{"enabled": true}).OK()
	lost.walkIn(w.NewUser()).Refused("service_unavailable", "maintenance")
	w.Advance(3 * time.Hour)
	assert.False(t, lost.tend().Over)

	w.Admin().Call("admin.maintenance.set", object{"enabled": false}).OK()
	assert.ElementsMatch(t, []string{lost.id.String(), shortened.id.String()}, w.column("SELECT subject_id::text FROM outbox WHERE cause = 'maintenance-ended'"))
	assert.WithinDuration(t, began.Add(4*time.Hour), lost.tend().WakeAt, time.Minute)
	assert.WithinDuration(t, began.Add(8*time.Hour), shortened.tend().WakeAt, time.Minute)
	assert.WithinDuration(t, began.Add(31*time.Hour), later.tend().WakeAt, time.Minute, "under a tenth of its wait was lost")
	lost.walkIn(w.NewUser()).OK()
}

func TestAnOutageNeitherStartsAListedGameNorCallsItOff(t *testing.T) {
	w := newWorld(t)
	beat := func() { require.NoError(t, outage.New(w.Env).Report(t.Context(), actor.Actor{})) }
	startsAt := w.Env.Now().Add(time.Hour)
	tooFew := w.listedGame(w.NewUser(), object{"starts_at": startsAt, "min_players": 2})
	enough := w.listedGame(w.NewUser(), object{"starts_at": startsAt})
	expectStart := func(after time.Duration, why string) {
		t.Helper()
		for _, g := range []game{tooFew, enough} {
			assert.WithinDuration(t, w.Env.Now().Add(after), g.tend().WakeAt, time.Minute, why)
		}
	}

	beat()
	w.Advance(3 * time.Hour)
	assert.False(t, tooFew.tend().Over || enough.tend().Over, "while it lasts")
	beat()
	assert.Len(t, w.column("SELECT subject_id::text FROM outbox WHERE cause = 'outage-ended'"), 2)
	expectStart(time.Hour, "the wait that was left")

	w.Admin().Call("admin.maintenance.set", object{"enabled": true}).OK()
	w.Advance(3 * time.Hour)
	beat()
	w.Admin().Call("admin.maintenance.set", object{"enabled": false}).OK()
	expectStart(time.Hour, "an outage within maintenance is given back once")

	w.Advance(time.Hour)
	w.Database.Exec(t, "UPDATE games SET starts_at = $1", w.Env.Now())
	w.Database.Exec(t, "UPDATE gateway_pulse SET reported_at = $1", w.Env.Now().Add(-4*time.Second))
	expectStart(time.Second, "a silence that may become an outage")
	w.Database.Exec(t, "UPDATE gateway_pulse SET reported_at = $1", w.Env.Now())
	assert.True(t, tooFew.tend().Over && enough.tend().Over)
}
