package lobby_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestAStartTimeThatFallsInMaintenanceGetsBackTheTimeThatItHadLeft(t *testing.T) {
	w := newWorld(t)
	began := w.Env.Now()
	lost := w.listedGame(w.NewUser(), object{"starts_at": began.Add(time.Hour), "min_players": 2})
	later := w.listedGame(w.NewUser(), object{"starts_at": began.Add(5 * time.Hour)})
	w.Admin().Call("admin.maintenance.set", object{"enabled": true}).OK()
	lost.walkIn(w.NewUser()).Refused("service_unavailable", "maintenance")
	w.Advance(3 * time.Hour)
	assert.False(t, lost.tend().Over)

	w.Admin().Call("admin.maintenance.set", object{"enabled": false}).OK()
	assert.Equal(t, []string{lost.id.String()}, w.column("SELECT subject_id::text FROM outbox WHERE cause = 'maintenance-ended'"))
	assert.WithinDuration(t, began.Add(4*time.Hour), lost.tend().WakeAt, time.Minute)
	assert.WithinDuration(t, began.Add(5*time.Hour), later.tend().WakeAt, time.Minute)
	lost.walkIn(w.NewUser()).OK()
}
