package webpush_test

import (
	"testing"

	"github.com/google/uuid"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/db"
	"galaxy/db/dbtest"
	"galaxy/internal/delivery/notify"
	"galaxy/internal/delivery/webpush"
	"galaxy/internal/delivery/webpush/webpushtest"
	"galaxy/internal/platform/platformtest"
	"galaxy/internal/platform/progress"
)

type fixture struct {
	*apitest.API
	t       *testing.T
	service *webpushtest.Service
	courier *webpush.Courier
	gameID  uuid.UUID
}

func newFixture(t *testing.T) *fixture {
	t.Parallel()
	f := &fixture{t: t, service: webpushtest.Start(t)}
	f.API = apitest.New(t, platformtest.Settings{"BACKEND_WEB_PUSH_HOSTS": f.service.Host, "BACKEND_PUBLIC_URL": "https://galaxy.example"})
	f.courier = webpush.NewCourier(f.Env, notify.New(f.Env))
	f.gameID = f.newGame("Orion {turn}")
	return f
}

func (f *fixture) newGame(name string) uuid.UUID {
	return apitest.Into[struct {
		ID uuid.UUID `json:"game_id"`
	}](f.NewUser().Call("lobby.game.create", apitest.Object{"game_name": name, "race_name": "Vega", "turn_schedule": "@every 24h"})).ID
}

type device struct {
	*apitest.Caller
	*webpushtest.Browser
	id uuid.UUID
}

// signIn gives an account a device whose browser has not subscribed yet.
func (f *fixture) signIn(userID uuid.UUID) device {
	d := device{Caller: f.User(userID), Browser: f.service.NewBrowser(f.t), id: uuid.New()}
	f.Database.Exec(f.t, "INSERT INTO device_sessions (device_session_id, user_id, client_public_key, created_at, last_seen_at) VALUES ($1, $2, '', now(), now())", d.id, userID)
	d.Header.Set("X-Device-Session-ID", d.id.String())
	return d
}

func (d device) subscribed() device {
	d.Call("user.push.subscribe", d.Subscription()).OK()
	return d
}

func (f *fixture) newPlayer() device { return f.signIn(f.NewUser().UserID).subscribed() }

func intent(payload notify.Payload, devices ...device) notify.Intent {
	intent := notify.Intent{Key: uuid.NewString(), Payload: payload}
	for _, d := range devices {
		intent.To = append(intent.To, d.UserID)
	}
	return intent
}

func (f *fixture) tell(payload notify.Payload, devices ...device) {
	require.NoError(f.t, f.Env.DB.InTx(f.t.Context(), func(tx *db.Tx) error { return notify.New(f.Env).Submit(f.t.Context(), tx, intent(payload, devices...)) }))
}

func (f *fixture) turn() notify.Payload { return notify.TurnReady{GameID: f.gameID, Turn: 3} }

func (f *fixture) letterFrom(race string) notify.Payload {
	return notify.MessageReceived{GameID: f.gameID, MessageID: uuid.New(), RaceName: race}
}

// round does a worker's part once, as the safety net would ask for it.
func (f *fixture) round() (round progress.PushRound) {
	pending, err := webpush.New(f.Env).Pending(f.t.Context())
	require.NoError(f.t, err)
	for _, queue := range pending {
		round, err = f.courier.Round(f.t.Context(), queue.ID)
		require.NoError(f.t, err)
	}
	return round
}

func (f *fixture) count(rows string) int {
	return dbtest.Value[int](f.t, f.Database, "SELECT count(*) FROM "+rows)
}

func tally(round progress.PushRound) map[string]int {
	counts := map[string]int{}
	for _, outcome := range round.Outcomes {
		counts[outcome.Words] = outcome.Count
	}
	return counts
}
