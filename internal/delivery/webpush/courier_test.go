package webpush_test

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/sha256"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"math/big"
	"net/http"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/db"
	"galaxy/internal/delivery/notify"
	"galaxy/internal/delivery/webpush"
	"galaxy/internal/delivery/webpush/webpushtest"
)

func TestEachTopicIsPushedInItsReadersLanguageUnlessTheyChooseOtherwise(t *testing.T) {
	f := newFixture(t)
	at := f.Env.Now().Add(time.Hour)
	for setting, c := range map[string]struct {
		payload    notify.Payload
		kind, page string
		life       time.Duration
	}{
		"notify_turn":     {f.turn(), "game.turn.ready", "/play", 24 * time.Hour},
		"notify_reminder": {notify.TurnReminder{GameID: f.gameID, Turn: 3, NextTurnAt: at}, "game.turn.reminder", "/play", time.Hour},
		"notify_letter":   {f.letterFrom("Lyra"), "diplomail.message.received", "/mail", 24 * time.Hour},
		"notify_vote":     {notify.VoteOpened{GameID: f.gameID, Reason: "draw", RaceName: "Lyra", ExpiresAt: at}, "game.vote.opened", "", time.Hour},
		"notify_start":    {notify.GameStarted{GameID: f.gameID, NextTurnAt: at}, "game.started", "/play", time.Hour},
	} {
		english, russian, byMail, deaf := f.newPlayer(), f.newPlayer(), f.newPlayer(), f.newPlayer()
		russian.Call("user.settings.update", apitest.Object{"preferred_language": "ru", "optional_mail": false}).OK()
		byMail.Call("user.settings.update", apitest.Object{setting: "email"}).OK()
		f.tell(c.payload, english, russian, byMail, deaf)
		deaf.Call("user.settings.update", apitest.Object{setting: "none"}).OK()
		require.Equal(t, map[string]int{"sent": 2, "expired": 1}, tally(f.round()), setting)

		message := english.Messages(t)[0]
		assert.Subset(t, message, apitest.Object{"kind": c.kind, "game_id": f.gameID.String(), "title": "Orion {turn}", "path": "/games/" + f.gameID.String() + c.page})
		assert.Regexp(t, `^[^{а-я]+$`, message["body"])
		assert.Regexp(t, `^[А-Я][^{]+$`, russian.Messages(t)[0]["body"])
		assert.NotContains(t, fmt.Sprint(message), "Lyra")
		request := english.Requests()[0]
		seconds, err := strconv.Atoi(request.Header.Get("TTL"))
		require.NoError(t, err)
		assert.InDelta(t, c.life.Seconds(), seconds, 600)
		assert.Len(t, request.Body, 1024)
		assert.Regexp(t, `^[\w-]{32}$`, request.Header.Get("Topic"))
		assert.NotEqual(t, request.Header.Get("Topic"), russian.Requests()[0].Header.Get("Topic"))
	}

	player := f.newPlayer()
	f.tell(notify.GameFinished{GameID: f.gameID, Turn: 3}, player)
	player.Call("user.settings.update", apitest.Object{"preferred_language": "ru", "time_zone": "America/Argentina/ComodRivadavia"}).OK()
	f.tell(notify.TurnReminder{GameID: f.newGame(strings.Repeat("<", 60)), Turn: 1 << 30, NextTurnAt: at}, player)
	assert.Equal(t, map[string]int{"sent": 1}, tally(f.round()), "another kind is not pushed, and the longest message fits")
}

func TestRequestsShareATokenThatThePublishedKeyVerifies(t *testing.T) {
	f := newFixture(t)
	one, other := f.newPlayer(), f.newPlayer()
	f.tell(f.turn(), one, other)
	f.round()
	header := one.Requests()[0].Header.Get("Authorization")
	assert.Equal(t, header, other.Requests()[0].Header.Get("Authorization"))

	decode := func(text string) []byte {
		raw, err := base64.RawURLEncoding.DecodeString(text)
		require.NoError(t, err)
		return raw
	}
	published := apitest.Into[webpush.Key](f.Gateway().Call("internal.web_push.key", nil)).PublicKey
	key, err := ecdsa.ParseUncompressedPublicKey(elliptic.P256(), decode(published))
	require.NoError(t, err)
	token := strings.Split(strings.TrimSuffix(strings.TrimPrefix(header, "vapid t="), ", k="+published), ".")
	digest, signature := sha256.Sum256([]byte(token[0]+"."+token[1])), decode(token[2])
	assert.True(t, ecdsa.Verify(key, digest[:], new(big.Int).SetBytes(signature[:32]), new(big.Int).SetBytes(signature[32:])))
	var claims apitest.Object
	require.NoError(t, json.Unmarshal(decode(token[1]), &claims))
	assert.Subset(t, claims, apitest.Object{"aud": "http://" + f.service.Host, "sub": "https://galaxy.example"})
}

func TestWhatEachAnswerLeadsTo(t *testing.T) {
	f := newFixture(t)
	elsewhere := webpushtest.Start(t)
	hangUp := func(http.ResponseWriter, *http.Request) { panic(http.ErrAbortHandler) }
	for words, c := range map[string]struct {
		answer             http.HandlerFunc
		waiting, remaining int
	}{
		"sent":                               {webpushtest.Reply(202), 0, 1},
		"gone (HTTP 404)":                    {webpushtest.Reply(404), 0, 0},
		"gone (HTTP 410)":                    {webpushtest.Reply(410), 0, 0},
		"refused (HTTP 403)":                 {webpushtest.Reply(403), 0, 1},
		"refused (HTTP 302)":                 {webpushtest.Reply(302, "Location", "http://"+elsewhere.Host), 0, 1},
		"refused (HTTP 307)":                 {webpushtest.Reply(307, "Location", "http://"+elsewhere.Host), 0, 1},
		"deferred (HTTP 503)":                {webpushtest.Reply(503, "Retry-After", "soon"), 1, 1},
		"deferred (HTTP 429) until too late": {webpushtest.Reply(429, "Retry-After", strings.Repeat("9", 30)), 0, 1},
		"unreachable":                        {hangUp, 1, 1},
	} {
		player := f.newPlayer()
		f.service.Answer(c.answer)
		f.tell(f.turn(), player)
		round := f.round()
		assert.Equal(t, map[string]int{words: 1}, tally(round))
		assert.EqualValues(t, c.waiting, round.Waiting, words)
		assert.Equal(t, c.waiting > 0, round.RetryIn > 0, words)
		assert.Equal(t, strings.HasPrefix(words, "refused"), round.Refused > 0, words)
		assert.Equal(t, c.remaining, f.count("web_push_subscriptions"), words)
		player.Call("user.push.unsubscribe", nil).OK()
	}
	assert.Zero(t, elsewhere.Accepted())
}

func TestRetryAfterRestsOneDeviceAndNoOther(t *testing.T) {
	f := newFixture(t)
	for _, retryAfter := range []func() string{
		func() string { return "600" },
		func() string { return f.Env.Now().Add(10 * time.Minute).Format(http.TimeFormat) },
	} {
		throttled, other := f.newPlayer(), f.newPlayer()
		f.service.Answer(webpushtest.Reply(429, "Retry-After", retryAfter()))
		f.tell(f.turn(), throttled)
		f.tell(f.letterFrom("Lyra"), throttled)
		assert.Equal(t, map[string]int{"deferred (HTTP 429)": 1, "held for its service": 1}, tally(f.round()))

		f.service.Answer(nil)
		f.Advance(5 * time.Minute)
		f.tell(notify.GameStarted{GameID: f.gameID}, throttled, other)
		assert.Equal(t, map[string]int{"sent": 1, "held for its service": 1}, tally(f.round()))
		f.Advance(5 * time.Minute)
		assert.Equal(t, map[string]int{"sent": 3}, tally(f.round()))
	}
}

func TestPausesGrowUntilTheNoticeIsStale(t *testing.T) {
	f := newFixture(t)
	player := f.newPlayer()
	f.service.Answer(webpushtest.Reply(500))
	deadline := f.Env.Now().Add(time.Hour)
	f.tell(notify.TurnReminder{GameID: f.gameID, NextTurnAt: deadline}, player)
	for round := f.round(); round.RetryIn > 0; round = f.round() {
		f.Advance(round.RetryIn + time.Millisecond)
	}
	assert.InDelta(t, 14, len(player.Requests()), 5)
	assert.Zero(t, f.count("web_push_deliveries"))

	f.service.Answer(nil)
	f.tell(notify.TurnReminder{GameID: f.gameID, NextTurnAt: f.Env.Now().Add(time.Minute)}, player)
	f.Advance(time.Minute)
	assert.Equal(t, map[string]int{"expired": 1}, tally(f.round()))
}

func TestNothingGoesToAHostThatHasLeftTheList(t *testing.T) {
	f := newFixture(t)
	player := f.newPlayer()
	f.tell(f.turn(), player)
	env := f.Env
	env.Config.Messaging.WebPushHosts = []string{"off"}
	f.courier = webpush.NewCourier(env, notify.New(env))
	assert.Equal(t, map[string]int{"unlisted": 1}, tally(f.round()))
	assert.Empty(t, player.Requests())
}

func TestAQuietNightEndsInOneNoticeOfEachThingThatIsStillTrue(t *testing.T) {
	f := newFixture(t)
	player := f.newPlayer()
	tokyo := f.Env.Now().In(time.FixedZone("", 9*60*60))
	player.Call("user.settings.update", apitest.Object{
		"time_zone": "Asia/Tokyo", "quiet_from": tokyo.Add(-time.Hour).Format("15:04"), "quiet_until": tokyo.Add(8 * time.Hour).Format("15:04"),
	}).OK()
	f.Database.Exec(t, `INSERT INTO runtime_records (game_id, status, seed, current_turn, opened_at, grace_from, engine_version)
		VALUES ($1, 'running', '', 3, now(), now(), '1.0.0')`, f.gameID)
	for _, payload := range []notify.Payload{
		f.turn(), f.letterFrom("Lyra"), f.letterFrom("Deneb"), notify.TurnReminder{GameID: f.gameID, Turn: 3, NextTurnAt: f.Env.Now().Add(time.Hour)},
	} {
		f.tell(payload, player)
	}
	night := f.round()
	assert.Equal(t, map[string]int{"held for quiet hours": 2, "held for quiet hours until too late": 1, "expired": 1}, tally(night))
	assert.InDelta(t, 8, night.RetryIn.Hours(), 0.1)

	f.Database.Exec(t, "UPDATE runtime_records SET current_turn = 4")
	f.tell(notify.TurnReady{GameID: f.gameID, Turn: 4}, player)
	f.round()
	require.Empty(t, player.Requests())
	f.Advance(8 * time.Hour)
	f.round()
	var bodies []any
	for _, message := range player.Messages(t) {
		bodies = append(bodies, message["body"])
	}
	assert.ElementsMatch(t, []any{"You have a new letter.", "Turn 4 is ready. See what has happened."}, bodies)
}

func TestOneRaceCannotKeepAPhoneRingingOrDrownOutAnother(t *testing.T) {
	f := newFixture(t)
	player := f.newPlayer()
	for range 12 {
		f.tell(f.letterFrom("Lyra"), player)
		f.round()
	}
	assert.Len(t, player.Requests(), 10)
	f.tell(f.letterFrom("Deneb"), player)
	assert.Equal(t, map[string]int{"sent": 1}, tally(f.round()))
}

func TestManyTurnsCostOneSignalAndTurnsWithoutSubscribersNone(t *testing.T) {
	f := newFixture(t)
	const signals = "outbox WHERE kind = 'web-push'"
	f.tell(f.turn(), f.signIn(f.NewUser().UserID))
	assert.Zero(t, f.count(signals)+f.count("web_push_deliveries"))

	for range 5 {
		f.tell(f.turn(), f.newPlayer(), f.newPlayer())
	}
	assert.Equal(t, 1, f.count(signals))
	assert.Equal(t, map[string]int{"sent": 10}, tally(f.round()))
	f.tell(f.turn(), f.newPlayer())
	assert.Equal(t, 2, f.count(signals), "the workflow has ended by now")
}

func TestARoundDoesNotEndBeforeATurnThatCountsOnItHasCommitted(t *testing.T) {
	f := newFixture(t)
	early, late := f.newPlayer(), f.newPlayer()
	f.tell(f.turn(), early)
	waiting := make(chan int64, 1)
	require.NoError(t, f.Env.DB.InTx(t.Context(), func(tx *db.Tx) error {
		err := notify.New(f.Env).Submit(t.Context(), tx, intent(f.turn(), late))
		go func() { waiting <- f.round().Waiting }()
		require.Eventually(t, func() bool {
			return len(waiting) > 0 || f.count("pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'") > 0
		}, time.Minute, 10*time.Millisecond)
		return err
	}))
	assert.EqualValues(t, 1, <-waiting)
	assert.Equal(t, 1, f.count("outbox WHERE kind = 'web-push'"))
}

func TestNoticesWaitBehindARushOfTurnsButNotForLong(t *testing.T) {
	f := newFixture(t)
	for range 20 {
		f.Database.Exec(t, `INSERT INTO runtime_records (game_id, status, seed, opened_at, grace_from, engine_version, next_turn_at)
			VALUES ($1, 'running', '', now(), now(), '1.0.0', $2)`, f.newGame("Due"), f.Env.Now())
	}
	patient, hurried := f.newPlayer(), f.newPlayer()
	f.tell(f.turn(), patient)
	f.tell(notify.TurnReminder{GameID: f.gameID, NextTurnAt: f.Env.Now().Add(time.Minute)}, hurried)
	assert.True(t, f.round().BehindTurns)
	assert.Empty(t, patient.Requests())
	assert.Len(t, hurried.Requests(), 1)
	f.Advance(time.Minute)
	f.round()
	assert.Len(t, patient.Requests(), 1)
}
