package api_test

import (
	"crypto/rand"
	"encoding/json"
	"fmt"
	"maps"
	"sync/atomic"
	"testing"

	"github.com/google/uuid"
	"github.com/klauspost/compress/zstd"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/db"
	"galaxy/db/dbtest"
	"galaxy/engine/arena"
	"galaxy/engine/bot"
	"galaxy/engine/report"
	"galaxy/engine/server"
	"galaxy/internal/game/hosting"
	"galaxy/internal/game/lobby"
	"galaxy/internal/game/start"
	"galaxy/internal/game/story"
	"galaxy/internal/game/turns"
)

const privateGameName = "A secret war"

// scene has five parties. Whatever a set-up adds for one player belongs to the member, except an
// invite, which only the stranger could use.
type scene struct {
	t                                       *testing.T
	api                                     *apitest.API
	stranger, removed, member, owner, admin *apitest.Caller
	memberRace                              string
}

// setUp prepares a scene in which an operation can succeed, and returns its payload.
type setUp func(*scene) apitest.Object

func newScene(t *testing.T, api *apitest.API) *scene {
	return &scene{
		t: t, api: api, admin: api.Admin().In(t), memberRace: rand.Text(),
		stranger: api.NewUser().In(t), removed: api.NewUser().In(t), member: api.NewUser().In(t), owner: api.NewUser().In(t),
	}
}

func nothing(*scene) apitest.Object { return apitest.Object{} }

func with(base setUp, fields apitest.Object) setUp {
	return func(s *scene) apitest.Object {
		payload := base(s)
		maps.Copy(payload, fields)
		return payload
	}
}

// after lets an admin operation run on the payload first.
func after(operation string, base setUp) setUp {
	return func(s *scene) apitest.Object {
		payload := base(s)
		s.admin.Call(operation, payload).OK()
		return payload
	}
}

func aboutMember(base setUp) setUp {
	return func(s *scene) apitest.Object { return with(base, apitest.Object{"user_id": s.member.UserID})(s) }
}

func newGame(*scene) apitest.Object {
	return apitest.Object{"game_name": "An open war", "turn_schedule": "@every 24h"}
}

func private(status string) setUp {
	return func(s *scene) apitest.Object {
		created := s.owner.Call("lobby.game.create", with(newGame, apitest.Object{"game_name": privateGameName, "race_name": "Owner"})(s))
		game := apitest.Object{"game_id": apitest.Into[lobby.Game](created).GameID}
		for guest, race := range map[*apitest.Caller]string{s.member: s.memberRace, s.removed: "Removed"} {
			guest.Call("lobby.invite.redeem", apitest.Object{"code": s.owner.Call("lobby.invite.create", game).OK()["code"], "race_name": race}).OK()
		}
		s.advance(s.owner, "lobby.game.", game, status)
		// Last of all, so that in a started game the removed member once had a race.
		s.owner.Call("lobby.membership.remove", apitest.Object{"game_id": game["game_id"], "user_id": s.removed.UserID}).OK()
		return game
	}
}

// cancelledDraft is an ended game in which nobody played.
func cancelledDraft(s *scene) apitest.Object { return after("admin.games.cancel", private("draft"))(s) }

func public(status string) setUp {
	return func(s *scene) apitest.Object {
		game := apitest.Object{"game_id": apitest.Into[lobby.Game](s.admin.Call("admin.games.create", with(newGame, apitest.Object{"bots": 1})(s))).GameID}
		if status != "draft" {
			s.admin.Call("admin.games.open_enrollment", game).OK()
			s.admin.Call("admin.applications.approve", s.apply(game)).OK()
			s.advance(s.admin, "admin.games.", game, status)
		}
		return game
	}
}

func (s *scene) advance(who *apitest.Caller, prefix string, game apitest.Object, status string) {
	hosts := hosting.New(s.api.Env)
	ctx, id, runtime := s.t.Context(), game["game_id"].(uuid.UUID), start.New(s.api.Env, hosts, turns.New(s.api.Env, hosts))
	next := map[string]string{"draft": "open_enrollment", "enrollment_open": "ready_to_start", "ready_to_start": "start", "running": "pause"}
	for {
		switch current := apitest.Into[lobby.Game](who.Call(prefix+"get", game)).Status; {
		case current == status:
			return
		case current != "starting":
			who.Call(prefix+next[current], game).OK()
		case status == "start_failed":
			s.report(func(tx *db.Tx) (bool, error) { return lobby.New(s.api.Env).MarkStartFailed(ctx, tx, id, "no image") })
		default:
			_, err := runtime.PrepareEngine(ctx, id)
			require.NoError(s.t, err)
			progress, err := runtime.CreateGalaxy(ctx, id)
			require.NoError(s.t, err)
			require.Equal(s.t, story.Settled, progress)
		}
	}
}

func (s *scene) report(mark func(*db.Tx) (bool, error)) {
	changed, err := db.Get(s.t.Context(), s.api.Env.DB, mark)
	require.NoError(s.t, err)
	require.True(s.t, changed)
}

func (s *scene) apply(game apitest.Object) apitest.Object {
	application := s.member.Call("lobby.application.submit", apitest.Object{"game_id": game["game_id"], "race_name": s.memberRace}).OK()
	return apitest.Object{"application_id": application["application_id"]}
}

func application(s *scene) apitest.Object {
	return s.apply(after("admin.games.open_enrollment", public("draft"))(s))
}

func invite(s *scene) apitest.Object {
	created := s.owner.Call("lobby.invite.create", with(private("draft"), apitest.Object{"invited_user_id": s.stranger.UserID})(s)).OK()
	return apitest.Object{"invite_id": created["invite_id"], "code": created["code"], "race_name": "Newcomer"}
}

func series(s *scene) apitest.Object {
	return apitest.Object{"series_id": s.admin.Call("admin.series.create", newGame(s)).OK()["series_id"]}
}

func pendingName(s *scene) apitest.Object {
	id := private("running")(s)["game_id"].(uuid.UUID)
	grown := []lobby.Standing{{UserID: s.member.UserID, Planets: 1, Population: 1}}
	s.report(func(tx *db.Tx) (bool, error) {
		return lobby.New(s.api.Env).MarkFinished(s.t.Context(), tx, id, 0, grown)
	})
	return apitest.Object{"race_name": s.memberRace}
}

// battle was seen by the member and by the removed member.
func battle(s *scene) apitest.Object {
	payload := with(private("running"), apitest.Object{"turn": 0, "battle_id": uuid.New()})(s)
	record, err := json.Marshal(report.Battle{Groups: []report.BattleGroup{}, ShipClasses: []report.ShipClass{}, Protocol: []report.Shot{}})
	require.NoError(s.t, err)
	s.api.Database.Exec(s.t, `INSERT INTO battles (game_id, turn, battle_id, witnesses, report)
		SELECT $1, 0, $2, array(SELECT race_index FROM seats WHERE game_id = $1 AND race_name <> 'Owner'), $3`,
		payload["game_id"], payload["battle_id"], zstd.EncodeTo(nil, record))
	return payload
}

func finished(base setUp) setUp {
	return func(s *scene) apitest.Object {
		payload := base(s)
		s.report(func(tx *db.Tx) (bool, error) {
			return lobby.New(s.api.Env).MarkFinished(s.t.Context(), tx, payload["game_id"].(uuid.UUID), 0, nil)
		})
		return payload
	}
}

// stretch is the whole archive of a game that the callers need not have played in.
func stretch(s *scene) apitest.Object {
	_, game, err := arena.Match{Players: []arena.Player{{Play: bot.Easy.Play}}, Turns: 1}.Record(s.t.Context(), 1, server.Version)
	require.NoError(s.t, err)
	return apitest.Object{"setup": game.Setup, "turns": game.Turns}
}

func letterToMember(s *scene) apitest.Object {
	return with(private("running"), apitest.Object{"recipient_race_name": s.memberRace, "body": "Peace?"})(s)
}

func message(s *scene) apitest.Object {
	return apitest.Object{"message_id": s.owner.Call("diplomail.send", letterToMember(s)).OK()["message_id"]}
}

func readMessage(s *scene) apitest.Object {
	payload := message(s)
	s.member.Call("diplomail.read", payload).OK()
	return payload
}

func abuseReport(s *scene) apitest.Object {
	return s.member.Call("user.abuse.report", message(s)).OK()
}

func signInLink(s *scene) apitest.Object {
	return apitest.Object{"link_id": s.admin.Call("admin.sign_in_links.create", apitest.Object{"email": s.member.Email}).OK()["link_id"]}
}

func paid(base setUp) setUp {
	return func(s *scene) apitest.Object {
		for _, player := range []*apitest.Caller{s.stranger, s.removed, s.member, s.owner} {
			s.admin.Call("admin.users.entitle", apitest.Object{"user_id": player.UserID, "plan": "paid", "is_paid": true}).OK()
		}
		return base(s)
	}
}

func device(s *scene) apitest.Object {
	id := uuid.New()
	s.api.Database.Exec(s.t, `INSERT INTO device_sessions (device_session_id, user_id, client_public_key, created_at, last_seen_at)
		VALUES ($1, $2, 'key', now(), now())`, id, s.member.UserID)
	return apitest.Object{"device_session_id": id}
}

// routed names the notification, or the mail, of the removed member's removal.
func routed(column string) setUp {
	return func(s *scene) apitest.Object {
		private("draft")(s)
		query := "SELECT " + column + "::text FROM notification_routes WHERE user_id = $1 AND channel = 'email'"
		return apitest.Object{column: dbtest.Column[string](s.t, s.api.Database, query, s.removed.UserID)[0]}
	}
}

var serial atomic.Int32

func newAdmin(*scene) apitest.Object {
	return apitest.Object{"username": fmt.Sprint("admin", serial.Add(1)), "password": "a long enough password"}
}

func otherAdmin(s *scene) apitest.Object {
	return apitest.Object{"username": after("admin.admins.create", newAdmin)(s)["username"]}
}

func newVersion(*scene) apitest.Object {
	return apitest.Object{"version": fmt.Sprint("9.0.", serial.Add(1)), "image": "galaxy-engine:test"}
}

func version(s *scene) apitest.Object {
	return apitest.Object{"version": after("admin.engine_versions.register", newVersion)(s)["version"]}
}

func patch(s *scene) apitest.Object { return with(private("running"), version(s))(s) }
