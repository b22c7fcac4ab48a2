package download_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/internal/upkeep/download"
)

type object = apitest.Object

// war is a game in which Ann leads Vega and Bob leads Lyra.
type war struct {
	*apitest.API
	t        *testing.T
	id       any
	ann, bob *apitest.Caller
}

func newWar(t *testing.T) war {
	t.Parallel()
	a := apitest.New(t)
	w := war{API: a, t: t, ann: a.NewUser(), bob: a.NewUser()}
	w.id = w.ann.Call("lobby.game.create", object{"game_name": "Orion", "race_name": "Vega", "turn_schedule": "@daily"}).OK()["game_id"]
	w.bob.Call("lobby.invite.redeem", object{"code": w.ann.Call("lobby.invite.create", object{"game_id": w.id}).OK()["code"], "race_name": "Lyra"}).OK()
	w.Database.Exec(t, `INSERT INTO seats (game_id, race_index, race_name, user_id, bot, initial_planets, initial_population, planets, population, industry, alive, rank)
		SELECT game_id, (user_id = $1)::int, race_name, user_id, false, 1, 1, 1, 1, 1, true, 1 FROM memberships`, w.bob.UserID)
	return w
}

func (w war) order(race, turn int, commands string) {
	w.Database.Exec(w.t, "INSERT INTO orders (game_id, turn, race_index, revision, commands, ready, saved_at) VALUES ($1, $2, $3, 1, $4, true, now())",
		w.id, turn, race, []byte(commands))
}

func (w war) download(who *apitest.Caller) (sections map[string][]object, whole string, pages int) {
	sections = map[string][]object{}
	for request := (object{}); request != nil; pages++ {
		answer := who.Call("user.account.export", request)
		page := apitest.Into[download.AccountExport](answer)
		assert.Equal(w.t, 1, page.Version)
		assert.Less(w.t, len(answer.Body), 2<<20)
		for name, rows := range page.Sections {
			for _, encoded := range rows {
				var row object
				require.NoError(w.t, json.Unmarshal(encoded, &row))
				sections[name] = append(sections[name], row)
			}
		}
		whole, request = whole+string(answer.Body), nil
		if page.NextCursor != "" {
			request = object{"cursor": page.NextCursor}
		}
	}
	return sections, whole, pages
}

func TestADownloadHoldsTheCallersDataAndNobodyElses(t *testing.T) {
	w := newWar(t)
	w.bob.Header.Set("X-Forwarded-For", "192.0.2.7")
	w.ann.Header.Set("X-Forwarded-For", "192.0.2.9")
	w.bob.Call("diplomail.send", object{"game_id": w.id, "recipient_race_name": "Vega", "body": "Peace?"}).OK()
	reply := object{"message_id": w.ann.Call("diplomail.send", object{"game_id": w.id, "recipient_race_name": "Lyra", "body": "Never."}).OK()["message_id"]}
	w.order(0, 0, "[{\"rename_planet\": {\"name\": \"Terra\xff\\u0000\"}}]")
	w.order(1, 0, `["bob's plan"]`)
	code := w.ann.Call("lobby.invite.create", object{"game_id": w.id}).OK()["code"]
	link := w.Admin().Call("admin.sign_in_links.create", object{"email": w.ann.Email}).OK()["url"].(string)
	challenge := w.Gateway().Call("auth.send_email_code", object{"email": w.ann.Email}).OK()["challenge_id"]
	w.Admin().Call("admin.users.entitle", object{"user_id": w.ann.UserID, "plan": "patron", "is_paid": true}).OK()
	before, _, _ := w.download(w.ann)

	w.bob.Call("diplomail.read", reply).OK()
	w.bob.Call("user.abuse.report", reply).OK()
	w.bob.Call("user.mutes.add", reply).OK()
	mine, whole, pages := w.download(w.ann)
	assert.Equal(t, before, mine, "Ann cannot tell that she was read, reported and muted")
	assert.Equal(t, 1, pages)
	assert.Subset(t, mine["account"][0], object{"user_id": w.ann.UserID.String(), "email": w.ann.Email})
	assert.Subset(t, mine["letters_sent"][0], object{"body": "Never.", "recipient_race_name": "Lyra", "sender_ip": "192.0.2.9"})
	assert.Subset(t, mine["letters_received"][0], object{"body": "Peace?", "sender_race_name": "Lyra"})
	assert.Equal(t, []any{object{"rename_planet": object{"name": "Terra\uFFFD\x00"}}}, mine["orders"][0]["commands"])
	for _, name := range []string{"plan", "admin_actions", "login_codes", "emails", "sign_in_links", "hosted_games", "memberships", "seats", "orders"} {
		assert.Len(t, mine[name], 1, name)
	}
	for _, secret := range []any{w.bob.Email, "192.0.2.7", "bob's plan", code, challenge, link[strings.Index(link, "#")+1:], `"` + apitest.AdminName + `"`, "page_"} {
		assert.NotContains(t, whole, secret)
	}
	his, _, _ := w.download(w.bob)
	assert.Subset(t, his["reports_sent"][0]["evidence"], object{"body": "Never."})
	assert.Len(t, his["mutes"], 1)

	w.Database.Exec(t, "UPDATE seats SET taken_at = now() WHERE user_id = $1", w.bob.UserID)
	his, _, _ = w.download(w.bob)
	assert.Empty(t, his["orders"], "those are his predecessor's")
}

func TestALargeDownloadComesInPagesThatLoseAndRepeatNothing(t *testing.T) {
	w := newWar(t)
	const turns, letters = 12, 450
	for turn := range turns {
		w.order(0, turn, fmt.Sprintf("[%q]", strings.Repeat("x", 300_000)))
	}
	w.Database.Exec(t, `INSERT INTO diplomail_messages
		SELECT gen_random_uuid(), $1, $1, 'Orion', 'personal', 'player', $2, '', 'Vega', '', '', 'single', n, repeat('я', 2000), 'ru', now()
		FROM generate_series(1, $3::int) n`, w.id, w.ann.UserID, letters)

	mine, _, pages := w.download(w.ann)
	assert.GreaterOrEqual(t, pages, 5)
	require.Len(t, mine["orders"], turns)
	for turn, order := range mine["orders"] {
		assert.EqualValues(t, turn, order["turn"])
	}
	subjects := map[any]bool{}
	for _, letter := range mine["letters_sent"] {
		subjects[letter["subject"]] = true
	}
	assert.Len(t, mine["letters_sent"], letters)
	assert.Len(t, subjects, letters)

	for _, cursor := range []string{"!", "bm90aGluZw", "b3JkZXJzIAA", "b3JkZXJzIP8"} {
		w.ann.Call("user.account.export", object{"cursor": cursor}).Refused("invalid_request", "cursor")
	}
	w.Database.Exec(t, "UPDATE allowances SET spent_until = $1::timestamptz + interval '1 day' WHERE kind = 'export'", w.Env.Now())
	w.ann.Call("user.account.export", nil).Refused("rate_limited", "1000")
}
