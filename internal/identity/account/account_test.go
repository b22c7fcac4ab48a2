package account_test

import (
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/internal/base/actor"
	"galaxy/internal/base/apperr"
	"galaxy/internal/base/paging"
	"galaxy/internal/identity/account"
)

type object = apitest.Object

func accountOf(user *apitest.Caller) account.Account {
	return apitest.Into[account.Account](user.Call("user.account.get", nil))
}

func TestReadsThatShareAQueryGetTheirOwnAccounts(t *testing.T) {
	t.Parallel()
	api := apitest.New(t)
	users, accounts := []*apitest.Caller{api.NewUser(), api.NewUser(), api.NewUser(), api.User(uuid.New())}, account.New(api.Env)
	var readers sync.WaitGroup
	for i := range 400 {
		readers.Go(func() {
			user := users[i%len(users)]
			got, err := accounts.Mine(t.Context(), actor.Actor{UserID: user.UserID})
			assert.Equal(t, user.Email, got.Email)
			assert.Equal(t, user.Email == "", apperr.NotFound.Matches(err), "%v", err)
		})
	}
	readers.Wait()
}

func TestUpdatesChangeOnlyWhatTheyName(t *testing.T) {
	t.Parallel()
	user := apitest.New(t).NewUser()
	want := accountOf(user)

	user.Call("user.profile.update", object{"display_name": "  <b>Ada</b>   Vega "}).OK()
	user.Call("user.settings.update", object{"preferred_language": "pt_br", "time_zone": " Europe/Kiev", "optional_mail": false}).OK()
	user.Call("user.settings.update", object{"reminder_lead_minutes": 0, "declared_country": "FR"}).OK()
	user.Call("user.profile.update", object{"user_name": "admin"}).OK()
	want.DisplayName, want.PreferredLanguage, want.TimeZone = "<b>Ada</b> Vega", "pt-BR", "Europe/Kiev"
	user.Call("user.settings.update", object{"notify_vote": "none", "quiet_from": "23", "quiet_until": "7.30"}).OK()
	want.NotifyVote, want.QuietFrom, want.QuietUntil = "none", "23:00", "07:30"
	want.OptionalMail, want.ReminderLeadMinutes = false, 0
	assert.Equal(t, want, accountOf(user))

	assert.Empty(t, user.Call("user.profile.update", object{"display_name": ""}).OK()["display_name"])
	assert.Empty(t, user.Call("user.settings.update", object{"quiet_from": "", "quiet_until": ""}).OK()["quiet_from"])
}

func TestBadUpdatesNameTheFieldAndChangeNothing(t *testing.T) {
	t.Parallel()
	user := apitest.New(t).NewUser()
	before := accountOf(user)
	for _, name := range []any{"a\nb", "a\x00b", "a\u202eb", strings.Repeat("я", 51), 7} {
		user.Call("user.profile.update", object{"display_name": name}).Refused("invalid_request", "display_name")
	}
	for field, values := range map[string][]any{
		"preferred_language":    {" ", "not a tag"},
		"time_zone":             {"", "Local", "Mars/Olympus"},
		"reminder_lead_minutes": {-1, 10081, 1.5, 1 << 40},
		"notify_turn":           {"pigeon", "", true},
		"quiet_from":            {"23:00", ""},
	} {
		for _, value := range values {
			user.Call("user.settings.update", object{"optional_mail": false, field: value}).Refused("invalid_request", field)
		}
	}
	for _, until := range []string{"", "24:00", "25:00", "dawn"} {
		user.Call("user.settings.update", object{"quiet_from": "00:00", "quiet_until": until}).Refused("invalid_request", "quiet_until")
	}
	assert.Equal(t, before, accountOf(user))
}

func TestAPlanHoldsBetweenItsDates(t *testing.T) {
	t.Parallel()
	a := apitest.New(t)
	user, now := a.NewUser(), a.Env.Now()
	grant := object{"user_id": user.UserID, "plan": "patron", "is_paid": true, "starts_at": now.Add(time.Hour), "ends_at": now}
	a.Admin().Call("admin.users.entitle", grant).Refused("invalid_request", "ends_at")
	grant["ends_at"] = "9999-12-31T23:59:59-05:00"
	a.Admin().Call("admin.users.entitle", grant).Refused("invalid_request", "ends_at", "9999")
	grant["ends_at"] = now.Add(3 * time.Hour)
	a.Admin().Call("admin.users.entitle", grant).OK()

	for _, want := range []struct {
		plan  string
		names int32
	}{{"free", 1}, {"patron", 5}, {"free", 1}} {
		got := accountOf(user)
		assert.Equal(t, want.plan, got.Entitlement.Plan)
		assert.Equal(t, want.names, got.Limits.RegisteredRaceNames)
		a.Advance(2 * time.Hour)
	}
}

func TestAnOverrideHoldsUntilItExpiresOrIsRemoved(t *testing.T) {
	t.Parallel()
	a := apitest.New(t)
	user, admin := a.NewUser(), a.Admin()
	defaults := accountOf(user).Limits
	admin.Call("admin.users.override_limit", object{"user_id": user.UserID, "limit_code": "max_fun", "value": 1}).Refused("invalid_request", "limit_code")
	admin.Call("admin.users.override_limit", object{"user_id": user.UserID, "limit_code": "max_memberships", "value": -1}).Refused("invalid_request", "value")
	admin.Call("admin.users.override_limit", object{"user_id": uuid.New(), "limit_code": "max_memberships", "value": 1}).Refused("not_found")

	admin.Call("admin.users.override_limit", object{"user_id": user.UserID, "limit_code": "max_owned_games", "value": 0}).OK()
	admin.Call("admin.users.override_limit", object{
		"user_id": user.UserID, "limit_code": "max_memberships", "value": 99, "expires_at": a.Env.Now().Add(time.Hour),
	}).OK()
	want := defaults
	want.OwnedGames, want.Memberships = 0, 99
	assert.Equal(t, want, accountOf(user).Limits)

	a.Advance(time.Hour)
	admin.Call("admin.users.restore_limit", object{"user_id": user.UserID, "limit_code": "max_owned_games"}).OK()
	assert.Equal(t, defaults, accountOf(user).Limits)
	assert.Empty(t, accountOf(user).LimitOverrides)
}

func TestAdminsPageThroughAndFindUsers(t *testing.T) {
	t.Parallel()
	a := apitest.New(t)
	var want, got []uuid.UUID
	for range 5 {
		want = append(want, a.NewUser().UserID)
	}
	a.Database.Exec(t, "UPDATE accounts SET created_at = '2026-01-01'") // ties must not skip or repeat a row

	for cursor, more := "", true; more; more = cursor != "" {
		page := apitest.Into[paging.List[account.User]](a.Admin().Call("admin.users.list", object{"limit": 2, "cursor": cursor}))
		require.LessOrEqual(t, len(page.Items), 2)
		for _, user := range page.Items {
			got = append(got, user.UserID)
		}
		cursor = page.NextCursor
	}
	assert.ElementsMatch(t, want, got)

	known := accountOf(a.User(want[0]))
	for _, search := range []object{{"email": strings.ToUpper(known.Email)}, {"user_name": known.UserName}} {
		items := a.Admin().Call("admin.users.list", search).Items()
		require.Len(t, items, 1)
		assert.Equal(t, known.UserID.String(), items[0]["user_id"])
	}
	assert.Empty(t, a.Admin().Call("admin.users.list", object{"email": "nobody@example.org"}).Items())
	a.Admin().Call("admin.users.list", object{"cursor": "!"}).Refused("invalid_request", "cursor")
	a.Admin().Call("admin.users.list", object{"limit": 201}).Refused("invalid_request", "limit")
}
