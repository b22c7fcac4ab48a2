package turns_test

import (
	"fmt"
	"maps"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/db/dbtest"
	"galaxy/engine/report"
	"galaxy/internal/game/chronicle"
	"galaxy/internal/game/hosting"
	"galaxy/internal/game/start"
	"galaxy/internal/game/state"
	"galaxy/internal/game/steering"
	"galaxy/internal/game/story"
	"galaxy/internal/game/turns"
	"galaxy/internal/platform"
	"galaxy/internal/platform/platformtest"
)

type (
	object   = apitest.Object
	settings = platformtest.Settings
)

// world is an api with the services that a worker's activities would call. Tests take the place of
// the workflows, and so decide exactly when each step runs.
type world struct {
	*apitest.API
	t       testing.TB
	worker  *turns.Service
	starts  *start.Service
	hosting *hosting.Service
}

func newWorld(t testing.TB, more ...settings) *world {
	t.Helper()
	api := apitest.New(t, more...)
	hosts, err := hosting.FromSettings(api.Env)
	require.NoError(t, err)
	w := &world{API: api, t: t}
	w.useWorker(api.Env, hosts)
	return w
}

func (w *world) useWorker(env platform.Env, hosts *hosting.Service) {
	w.hosting, w.worker = hosts, turns.New(env, hosts)
	w.starts = start.New(env, hosts, w.worker)
}

// advanceTo moves the clock to a moment ahead.
func (w *world) advanceTo(moment time.Time) { w.Advance(moment.Sub(w.Env.Now()) + time.Millisecond) }

// advanceToClock moves the clock to the next time that UTC shows hour:minute.
func (w *world) advanceToClock(hour, minute int) time.Time {
	moment := w.Env.Now().Truncate(24 * time.Hour).Add(time.Duration(24+hour)*time.Hour + time.Duration(minute)*time.Minute)
	w.advanceTo(moment)
	return moment
}

func (w *world) gatewayReports() { w.Gateway().Call("internal.gateways.report", nil).OK() }

type game struct {
	*world
	id      uuid.UUID
	players []*apitest.Caller // the owner first
}

var racesNamed atomic.Int64

func newRaceName() string {
	name := []byte("Race")
	for _, digit := range fmt.Sprint(racesNamed.Add(1)) {
		name = append(name, "abcdefghkp"[digit-'0'])
	}
	return string(name)
}

// queueGame takes an hourly game to starting.
func (w *world) queueGame(players int, options object) *game {
	w.t.Helper()
	owner := w.NewUser()
	request := object{"game_name": "A game", "race_name": newRaceName(), "turn_schedule": "@every 1h"}
	maps.Copy(request, options)
	created := apitest.Into[state.GameRef](owner.Call("lobby.game.create", request))
	g := &game{world: w, id: created.GameID, players: []*apitest.Caller{owner}}
	g.owner("lobby.game.open_enrollment").OK()
	for len(g.players) < players {
		g.players = append(g.players, g.invite())
	}
	g.owner("lobby.game.ready_to_start").OK()
	g.owner("lobby.game.start").OK()
	return g
}

func (w *world) startGame(players int, options object) *game {
	w.t.Helper()
	g := w.queueGame(players, options)
	require.Equal(w.t, story.Settled, g.start())
	require.Equal(w.t, "running", g.lobby()["status"])
	return g
}

func (g *game) invite() *apitest.Caller {
	guest := g.NewUser()
	guest.Call("lobby.invite.redeem", object{"code": g.owner("lobby.invite.create").OK()["code"], "race_name": newRaceName()}).OK()
	return guest
}

// start does what the start workflow does, without the pauses between attempts.
func (g *game) start() story.Progress {
	g.t.Helper()
	ctx := g.t.Context()
	progress := retried(g.t, func() (story.Progress, error) { return g.starts.PrepareEngine(ctx, g.id) })
	if progress == story.Proceed {
		progress = retried(g.t, func() (story.Progress, error) { return g.starts.CreateGalaxy(ctx, g.id) })
	}
	if progress == story.Undo || progress == story.Failed {
		require.NoError(g.t, g.starts.UndoStart(ctx, g.id))
	}
	return progress
}

func retried[T any](t testing.TB, step func() (T, error)) T {
	t.Helper()
	for attempt := 1; ; attempt++ {
		result, err := step()
		if err == nil {
			return result
		}
		require.Less(t, attempt, 8, "the step keeps failing: %v", err)
	}
}

// advance is what the game's workflow does when it wakes: a look, and any repair that it asks for.
func (g *game) advance() (story.Look, error) {
	for {
		look, err := g.worker.Advance(g.t.Context(), g.id)
		if err != nil || look.State != story.Repair {
			return look, err
		}
		if _, err := g.hosting.Repair(g.t.Context(), g.id); err != nil {
			return look, err
		}
	}
}

// look is an advance that must succeed.
func (g *game) look() story.Plan {
	g.t.Helper()
	look, err := g.advance()
	require.NoError(g.t, err)
	return look.Plan
}

func (g *game) lookUntilDone() story.Plan {
	g.t.Helper()
	return retried(g.t, g.advance).Plan
}

// playAtDeadline lets the deadline fall.
func (g *game) playAtDeadline() story.Plan {
	g.t.Helper()
	deadline := g.runtime().NextTurnAt
	require.NotNil(g.t, deadline, "the game has no next turn")
	g.advanceTo(*deadline)
	return g.look()
}

func (g *game) with(fields ...object) object {
	payload := object{"game_id": g.id}
	for _, more := range fields {
		maps.Copy(payload, more)
	}
	return payload
}

func (g *game) owner(operation string, fields ...object) apitest.Answer {
	g.t.Helper()
	return g.players[0].Call(operation, g.with(fields...))
}

func (g *game) admin(operation string, fields ...object) apitest.Answer {
	g.t.Helper()
	return g.Admin().Call(operation, g.with(fields...))
}

func (g *game) lobby() object { return g.owner("lobby.game.get").OK() }

func (g *game) runtime() steering.Runtime {
	g.t.Helper()
	return apitest.Into[steering.Runtime](g.admin("admin.runtimes.get"))
}

func (g *game) order(player, turn int, ready bool, commands ...object) apitest.Answer {
	g.t.Helper()
	return g.players[player].Call("user.games.order", g.with(object{"turn": turn, "ready": ready, "commands": append([]object{}, commands...)}))
}

func (g *game) report(player, turn int) report.Report {
	g.t.Helper()
	return apitest.Into[report.Report](g.players[player].Call("user.games.report", g.with(object{"turn": turn})))
}

// rename is a command whose effect shows in the next report.
func (g *game) rename(player int, name string) object {
	return renaming(g.report(player, 0).MyPlanets[0].Number, name)
}

func renaming(planet int, name string) object {
	return object{"rename_planet": object{"planet": planet, "name": name}}
}

func (g *game) planetName(player, turn int) string { return g.report(player, turn).MyPlanets[0].Name }

// events returns the payloads of a player's push events of one type, in order.
func (g *game) events(player int, eventType string) []object {
	return dbtest.Column[object](g.t, g.Database,
		"SELECT payload FROM push_events WHERE user_id = $1 AND event_type = $2 ORDER BY position", g.players[player].UserID, eventType)
}

func (g *game) systemMail(player int) []string {
	return dbtest.Column[string](g.t, g.Database, `SELECT system_event FROM diplomail_messages JOIN diplomail_recipients USING (message_id)
		WHERE user_id = $1 ORDER BY available_at`, g.players[player].UserID)
}

func (g *game) adminNotices(kind string) []object {
	return dbtest.Column[object](g.t, g.Database, "SELECT payload FROM notifications WHERE game_id = $1 AND kind = $2", g.id, kind)
}

// takeWakeUps empties the outbox of requests for the game's workflow, and counts them.
func (g *game) takeWakeUps() int {
	return len(dbtest.Column[int64](g.t, g.Database, "DELETE FROM outbox WHERE kind = 'game' AND subject_id = $1 RETURNING outbox_id", g.id))
}

func (g *game) misses() []int32 {
	return dbtest.Column[int32](g.t, g.Database, "SELECT misses FROM seats WHERE game_id = $1 ORDER BY race_index", g.id)
}

func (g *game) verify() error {
	return chronicle.Verify(g.t.Context(), g.Env.DB, g.id, func(int32, int32, string) {})
}

// mail returns the kinds of the e-mails that are queued for a player, but for the game's start.
func (g *game) mail(player int) []string {
	return dbtest.Column[string](g.t, g.Database, `SELECT n.kind FROM notification_routes r JOIN notifications n USING (notification_id)
		WHERE r.user_id = $1 AND r.delivery_id IS NOT NULL AND n.kind <> 'game.started' ORDER BY n.created_at`, g.players[player].UserID)
}

func (w *world) limit(user *apitest.Caller, code string, value int) {
	w.Admin().Call("admin.users.override_limit", object{"user_id": user.UserID, "limit_code": code, "value": value}).OK()
}
