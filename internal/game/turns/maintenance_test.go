package turns_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/internal/base/actor"
	"galaxy/internal/game/outage"
	"galaxy/internal/game/story"
	"galaxy/internal/game/vote"
)

func (w *world) maintain(enabled bool) object {
	w.t.Helper()
	return w.Admin().Call("admin.maintenance.set", object{"enabled": enabled}).OK()
}

func TestMaintenanceHoldsATurnHoweverLongAndGivesItANewDeadline(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(2, nil)
	g.order(0, 0, false, g.rename(0, "Kept")).OK()
	g.maintain(true)
	g.order(1, 0, false).Refused("service_unavailable", "maintenance")
	assert.Equal(t, true, g.lobby()["maintenance"])
	assert.Equal(t, "Turn 0 waits for the maintenance to end.", g.playAtDeadline().Words())
	g.Advance(500 * 24 * time.Hour)
	assert.Equal(t, story.Held, g.look().State)

	g.takeWakeUps()
	g.maintain(false)
	assert.Equal(t, 1, g.takeWakeUps())
	plan := g.look()
	assert.Zero(t, plan.Turn)
	assert.GreaterOrEqual(t, plan.Deadline.Sub(g.Env.Now()), 30*time.Minute-clockSlack)
	assert.Len(t, g.events(1, "game.deadline.moved"), 1)
	assert.Nil(t, g.lobby()["maintenance"])

	g.order(1, 0, false).OK()
	assert.EqualValues(t, 1, g.playAtDeadline().Turn)
	assert.Equal(t, "Kept", g.planetName(0, 1))
	assert.Equal(t, []int32{0, 0}, g.misses())
}

func TestSpellsOfMaintenanceAddUpInTheLedgerThoughNoWorkerLooks(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(2, nil)
	spell := func(length time.Duration) {
		began := g.maintain(true)
		g.Advance(length)
		assert.Equal(t, began, g.maintain(true), "a repeat keeps the start")
		g.maintain(false)
		g.Advance(time.Minute)
		g.maintain(false)
	}
	spell(4 * time.Minute)
	require.EqualValues(t, 1, g.playAtDeadline().Turn, "under a tenth of the interval")

	spell(4 * time.Minute)
	spell(4 * time.Minute)
	graced := g.playAtDeadline()
	require.EqualValues(t, 1, graced.Turn, "over a tenth together")

	g.advanceTo(graced.Deadline.Add(-10 * time.Second))
	spell(20 * time.Second)
	assert.EqualValues(t, 1, g.look().Turn, "brief, but across the deadline")
	assert.Len(t, g.events(0, "game.deadline.moved"), 2)
}

func TestNeitherReadinessNorForceRunsATurnInMaintenance(t *testing.T) {
	t.Parallel()
	w := newWorld(t)
	ready, forced, idle := w.startGame(1, nil), w.startGame(1, nil), w.startGame(1, nil)
	ready.order(0, 0, true).OK()
	forced.admin("admin.runtimes.force_next_turn").OK()
	w.maintain(true)
	idle.admin("admin.runtimes.force_next_turn").Refused("conflict", "maintenance")
	for _, g := range []*game{ready, forced, idle} {
		assert.Zero(t, g.look().Turn)
		g.takeWakeUps()
	}
	w.maintain(false)
	assert.Zero(t, idle.takeWakeUps())
	for _, g := range []*game{ready, forced} {
		assert.Equal(t, 1, g.takeWakeUps())
		assert.EqualValues(t, 1, g.look().Turn)
	}
}

func TestInMaintenancePlayersReadAndAreToldWhyTheyCannotWrite(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(1, nil)
	player := g.players[0]
	g.Admin().Call("admin.maintenance.set", object{}).Refused("invalid_request", "enabled")
	g.Admin().Call("admin.maintenance.set", object{"enabled": true, "note": strings.Repeat("я", 201)}).Refused("invalid_request", "note")
	assert.Equal(t, object{"enabled": false}, player.Call("user.maintenance.get", nil).OK())

	g.Admin().Call("admin.maintenance.set", object{"enabled": true, "note": " Back at noon "}).OK()
	assert.Len(t, g.events(0, "server.maintenance.changed"), 1)
	g.maintain(true)
	assert.Equal(t, "Back at noon", player.Call("user.maintenance.get", nil).OK()["note"])
	g.owner("lobby.game.cancel").Refused("service_unavailable", "maintenance")
	g.owner("user.games.command", object{"turn": 0, "commands": []object{}}).Refused("service_unavailable", "maintenance")
	g.owner("user.games.preview", object{"turn": 0, "commands": []object{g.rename(0, "Draft")}}).OK()
	player.Call("user.account.get", nil).OK()
	player.Call("user.sessions.revoke_all", nil).OK()
	g.admin("admin.games.extend_deadline", object{"minutes": 5}).OK()
}

func TestAVoteLosesNoTimeToMaintenanceOrAnOutage(t *testing.T) {
	t.Parallel()
	g := newWorld(t).startGame(2, nil)
	g.agree(vote.Draw, 0)
	closes := g.agenda(1).Items[0].ClosesAt
	g.maintain(true)
	g.cast(1, vote.Draw, true).Refused("service_unavailable", "maintenance")
	g.Advance(10 * time.Hour)
	g.maintain(false)
	assert.WithinDuration(t, closes.Add(10*time.Hour), g.agenda(1).Items[0].ClosesAt, time.Minute)

	g.Database.Exec(t, "UPDATE gateway_pulse SET reported_at = $1", g.Env.Now())
	g.Advance(5 * time.Hour)
	require.NoError(t, outage.New(g.Env).Report(t.Context(), actor.Actor{}))
	assert.WithinDuration(t, closes.Add(15*time.Hour), g.agenda(1).Items[0].ClosesAt, time.Minute)
	assert.True(t, g.agree(vote.Draw, 1))
}
