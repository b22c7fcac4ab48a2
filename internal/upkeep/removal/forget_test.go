package removal_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/db/dbtest"
)

// erased gives each table that must forget a deleted user a row to forget. In it, u is that user,
// g their game, d their device, and o another user.
var erased = map[string]string{
	"abuse_reports":          "SELECT gen_random_uuid(), u, o, '{}'::jsonb, 'a'::bytea, '', now(), now() UNION SELECT gen_random_uuid(), o, u, '{}', 'b', '', now(), now()",
	"country_counters":       "SELECT u, 'DE', 1, now()",
	"mutes":                  "SELECT u, o, '', now() UNION SELECT o, u, '', now()",
	"oidc_identities":        "SELECT 'issuer', 'subject', u",
	"planet_notes":           "SELECT g, u, 1, 'Mine'",
	"player_records":         "SELECT u, 1, 1, 0, 0, 9, 0, 1, 25, 8",
	"race_name_claims":       "SELECT 'lyra', u, 'Lyra', g, NULL::timestamptz, now()",
	"race_name_reservations": "SELECT g, 'lyra', u, 'Lyra'",
	"turns_seen":             "SELECT g, u, 1",
	"vacations":              "SELECT u, now(), now(), false",
	"web_push_deliveries":    "SELECT gen_random_uuid(), g, o, u, g, 0, now(), now()",
	"web_push_subscriptions": "SELECT d, u, g, '', ''::bytea, ''::bytea, NULL::timestamptz, now()",
}

const (
	ofOthers  = "it is part of games that others played, and names the user only by id, handle or race"
	ofAdmins  = "it is the admins' record of what was done to the account"
	runsOut   = "a sweep deletes it within 30 days"
	onlyAMark = "it holds only a number or a time"
)

// kept says why a table's rows outlast a deletion.
var kept = map[string]string{
	"accounts":             "the row that other tables point to; all that tells who or where its user was is emptied",
	"account_removals":     ofAdmins,
	"allowances":           runsOut,
	"applications":         ofOthers,
	"device_sessions":      "a device that comes back is told that its account is deleted",
	"diplomail_messages":   "a letter belongs to its readers too",
	"diplomail_recipients": "a letter belongs to its sender too",
	"entitlements":         ofAdmins,
	"game_blocks":          ofOthers,
	"games":                ofOthers,
	"invites":              ofOthers,
	"limit_overrides":      ofAdmins,
	"login_challenges":     runsOut,
	"mail_deliveries":      runsOut,
	"memberships":          ofOthers,
	"notification_routes":  runsOut,
	"notifications_seen":   onlyAMark,
	"push_cursors":         onlyAMark,
	"push_events":          runsOut,
	"receipts":             runsOut,
	"sanctions":            ofAdmins,
	"seats":                ofOthers,
	"session_revocations":  ofAdmins,
	"sign_in_links":        ofAdmins,
	"storage_charges":      onlyAMark,
}

func TestEveryTableForgetsADeletedUserOrSaysWhyNot(t *testing.T) {
	t.Parallel()
	a := apitest.New(t)
	personal := dbtest.PersonalColumns(t, a.Database)
	require.ElementsMatch(t, slices.Collect(maps.Keys(personal)), slices.AppendSeq(slices.Collect(maps.Keys(erased)), maps.Keys(kept)),
		"each table with a user's rows is either erased or kept")

	user, other := a.NewUser(), a.NewUser()
	game := other.Call("lobby.game.create", newGame("Vega")).OK()["game_id"]
	link := a.Admin().Call("admin.sign_in_links.create", object{"email": user.Email}).OK()["url"]
	device := a.Gateway().Call("auth.use_link", object{"secret": link, "client_public_key": strings.Repeat("A", 43)}).OK()["device_session_id"]
	a.Admin().Call("admin.sign_in_links.create", object{"email": user.Email}).OK()
	rowsIn := func(table string) int {
		return dbtest.Value[int](t, a.Database, "SELECT count(*) FROM "+table+" t WHERE strpos(t::text, $1) > 0", user.UserID.String())
	}
	for table, rows := range erased {
		a.Database.Exec(t, "INSERT INTO "+table+" SELECT r.* FROM (SELECT $1::uuid u, $2::uuid g, $3::uuid d, $4::uuid o) ids, LATERAL ("+rows+") r",
			user.UserID, game, device, other.UserID)
		require.Positive(t, rowsIn(table), table)
	}

	traces := []string{user.Email, "Ann Example", "Asia/Tbilisi", "Sakartvelo", "Tablet of Ann", "192.0.2.77"}
	a.Database.Exec(t, `
		WITH account AS (UPDATE accounts SET display_name = $3, time_zone = $4, declared_country = $5 WHERE user_id = $1),
		     devices AS (UPDATE device_sessions SET device_name = $6 WHERE user_id = $1)
		INSERT INTO diplomail_messages
		VALUES (gen_random_uuid(), $2, $2, 'Game', 'personal', 'player', $1, '', 'Vega', $7, '', 'single', '', 'Peace?', 'en', now())`,
		user.UserID, game, traces[1], traces[2], traces[3], traces[4], traces[5])

	user.Call("user.account.delete", nil).OK()
	cascade(t, a, user)
	for table := range erased {
		assert.Zero(t, rowsIn(table), table)
	}
	for table := range kept {
		if kept[table] != runsOut {
			assert.Empty(t, dbtest.Column[string](t, a.Database,
				"SELECT trace FROM "+table+" t, unnest($1::text[]) trace WHERE strpos(t::text, trace) > 0", traces), table)
		}
	}
}
