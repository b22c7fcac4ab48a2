package auth_test

import (
	"encoding/base64"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/db/dbtest"
	"galaxy/internal/identity/auth"
	"galaxy/internal/platform/platformtest"
)

func TestFirstSignInCreatesTheAccountAndLaterOnesChangeNothing(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	first := s.userOf(s.confirm(s.send(object{"email": " Ada@Пример.рф ", "locale": "ru"}), object{"time_zone": "Europe/Kiev"}))
	account := first.Call("user.account.get", nil).OK()
	assert.Subset(t, account, object{"email": "ada@xn--e1afmkfd.xn--p1ai", "preferred_language": "ru", "time_zone": "Europe/Kiev"})
	assert.NotContains(t, account["user_name"], "ada")

	second := s.userOf(s.confirm(s.send(object{"email": "ada@xn--e1afmkfd.xn--p1ai", "locale": "de"}), object{"time_zone": "Asia/Tokyo"}))
	assert.Equal(t, account, second.Call("user.account.get", nil).OK())
}

func TestLanguageAndZoneFallBack(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	s.gateway.Header.Set("Accept-Language", "ru-RU,ru;q=0.9")
	sent := s.send(object{"email": "ada@example.org", "locale": " "})
	assert.Contains(t, sent.subject, "код")

	s.gateway.Header.Set("Accept-Language", "fr")
	account := s.userOf(s.confirm(sent, object{"time_zone": "Local"})).Call("user.account.get", nil).OK()
	assert.Subset(t, account, object{"preferred_language": "ru-RU", "time_zone": "UTC"})
}

func TestThrottleReusesTheLatestChallenge(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	var latest challenge
	for range 3 {
		latest = s.send(object{"email": "ada@example.org"})
	}
	assert.Equal(t, object{"challenge_id": latest.id}, s.gateway.Call("auth.send_email_code", object{"email": "ADA@example.org"}).OK())
	assert.Equal(t, 3, dbtest.Value[int](t, s.Database, "SELECT count(*) FROM mail_deliveries"))

	s.Advance(5 * time.Minute)
	assert.NotEqual(t, latest.id, s.send(object{"email": "ada@example.org"}).id)
}

func TestAWrongCodeCanBeRetyped(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	sent := s.send(object{"email": "ada@example.org"})
	for range 4 {
		s.confirm(sent, object{"code": "wrong"}).Refused("invalid_code")
	}
	s.confirm(sent, object{"client_public_key": "AAAA"}).Refused("invalid_request", "client_public_key")
	s.confirm(sent, object{
		"code":              " " + sent.code[:3] + "\u00a0" + sent.code[3:] + "\n",
		"client_public_key": base64.RawURLEncoding.EncodeToString([]byte(strings.Repeat("\xfb", 32))),
	}).OK()
}

func TestDeadChallengesCannotBeToldApart(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	unknown := s.confirm(challenge{id: uuid.NewString(), code: "123456"}, nil)
	unknown.Refused("invalid_request")

	used, burnt, expired := s.send(object{"email": "a@example.org"}), s.send(object{"email": "b@example.org"}), s.send(object{"email": "c@example.org"})
	s.confirm(used, nil).OK()
	for range 5 {
		s.confirm(burnt, object{"code": "wrong"}).Refused("invalid_code")
	}
	assert.Equal(t, unknown.Body, s.confirm(used, nil).Body)
	assert.Equal(t, unknown.Body, s.confirm(burnt, nil).Body)
	s.Advance(10 * time.Minute)
	assert.Equal(t, unknown.Body, s.confirm(expired, nil).Body)

	s.Advance(24 * time.Hour)
	live := s.send(object{"email": "d@example.org"})
	swept, err := auth.Expire(t.Context(), s.Env)
	require.NoError(t, err)
	assert.Equal(t, 3, swept)
	s.confirm(live, nil).OK()
}

func TestGuessingAcrossChallengesEndsForADay(t *testing.T) {
	t.Parallel()
	s := newSite(t, platformtest.Settings{"BACKEND_AUTH_WRONG_CODES_PER_DAY": "10"})
	ada := object{"email": "ada@example.org"}
	for range 2 {
		s.confirm(s.send(ada), nil).OK()
		sent := s.send(ada)
		for range 5 {
			s.confirm(sent, object{"code": "wrong"}).Refused("invalid_code")
		}
	}
	decoy := s.gateway.Call("auth.send_email_code", ada).OK()
	s.confirm(challenge{code: "123456"}, decoy).Refused("invalid_request")
	assert.Equal(t, 4, dbtest.Value[int](t, s.Database, "SELECT count(*) FROM mail_deliveries"))

	s.Advance(24 * time.Hour)
	s.signIn("ada@example.org")
}

func TestRacingConfirmationsGiveOneAccountAndOneSessionEach(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	var racing sync.WaitGroup
	for _, sent := range []challenge{s.send(object{"email": "ada@example.org"}), s.send(object{"email": "ada@example.org"})} {
		for range 4 {
			racing.Go(func() { assert.Contains(t, []string{"ok", "invalid_request"}, s.confirm(sent, nil).Code()) })
		}
	}
	racing.Wait()
	assert.Equal(t, 1, dbtest.Value[int](t, s.Database, "SELECT count(*) FROM accounts"))
	assert.Equal(t, 2, dbtest.Value[int](t, s.Database, "SELECT count(*) FROM device_sessions"))
}

func TestACodeThatIsUsedWhileItsConfirmationWaitsIsCalledUsed(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	sent := s.send(object{"email": "ada@example.org"})
	s.send(object{"email": "ada@example.org"})
	rival, err := s.Database.Connect(t).Begin(t.Context())
	require.NoError(t, err)
	_, err = rival.Exec(t.Context(), "UPDATE login_challenges SET consumed_at = now() WHERE challenge_id = $1", sent.id)
	require.NoError(t, err)

	answer := make(chan string, 1)
	go func() { answer <- s.confirm(sent, nil).Code() }()
	require.Eventually(t, func() bool {
		return dbtest.Value[bool](t, s.Database, "SELECT EXISTS (SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock')")
	}, time.Minute, 10*time.Millisecond)
	require.NoError(t, rival.Commit(t.Context()))
	assert.Equal(t, "invalid_request", <-answer)
}

func TestABlockStopsBothStepsAndADeletionNeither(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	blocked, deleted := s.signIn("eve@example.org"), s.signIn("ada@example.org")
	sentBefore := s.send(object{"email": "eve@example.org"})
	s.Admin().Call("admin.users.sanction", object{"user_id": blocked.UserID, "sanction_code": "permanent_block"}).OK()
	s.confirm(sentBefore, nil).Refused("invalid_request", "cannot sign in")
	s.Admin().Call("admin.users.delete", object{"user_id": blocked.UserID}).OK()
	s.gateway.Call("auth.send_email_code", object{"email": "Eve@example.org"}).Refused("invalid_request", "cannot sign in")

	deleted.Call("user.account.delete", nil).OK()
	assert.NotEqual(t, deleted.UserID, s.signIn("ada@example.org").UserID)
}

func TestACodeIsNotStoredReadably(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	sent := s.send(object{"email": "ada@example.org"})
	assert.NotContains(t, dbtest.Value[string](t, s.Database, "SELECT encode(code_hash, 'escape') FROM login_challenges"), sent.code)
	s.gateway.Call("auth.send_email_code", object{"email": "ada"}).Refused("invalid_request", "email")
}
