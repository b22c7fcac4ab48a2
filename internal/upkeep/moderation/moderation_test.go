package moderation_test

import (
	"fmt"
	"maps"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/db/dbtest"
	"galaxy/internal/delivery/email/emailtest"
	"galaxy/internal/platform/progress"
	"galaxy/internal/upkeep/moderation"
	"galaxy/internal/upkeep/removal"
)

type object = apitest.Object

// table is a game that the troll owns as Vega, and in which Ann leads Lyra.
type table struct {
	*apitest.API
	t          *testing.T
	game       any
	troll, ann *apitest.Caller
}

func newTable(t *testing.T) table {
	t.Parallel()
	a := apitest.New(t)
	g := table{API: a, t: t, troll: a.NewUser(), ann: a.NewUser()}
	g.game = g.newGame()
	g.join(g.ann, "Lyra")
	return g
}

func (g table) newGame() any {
	return g.troll.Call("lobby.game.create", object{"game_name": "Orion", "race_name": "Vega", "turn_schedule": "@daily"}).OK()["game_id"]
}

func (g table) call(who *apitest.Caller, operation string, fields object) apitest.Answer {
	payload := object{"game_id": g.game}
	maps.Copy(payload, fields)
	return who.Call(operation, payload)
}

func (g table) join(who *apitest.Caller, race string) {
	who.Call("lobby.invite.redeem", object{"code": g.call(g.troll, "lobby.invite.create", nil).OK()["code"], "race_name": race}).OK()
}

func (g table) write(body string) object {
	return object{"message_id": g.call(g.troll, "diplomail.send", object{"recipient_race_name": "Lyra", "body": body}).OK()["message_id"]}
}

func (g table) inbox() (bodies []any) {
	for _, letter := range g.call(g.ann, "diplomail.inbox", nil).Items() {
		bodies = append(bodies, letter["body"])
	}
	return bodies
}

func (g table) notices() int { return len(g.ann.Call("user.notifications.list", nil).Items()) }

func (g table) unread() any { return g.ann.Call("diplomail.unread_counts", nil).OK()["total"] }

func (g table) delete(who *apitest.Caller) {
	who.Call("user.account.delete", nil).OK()
	require.NoError(g.t, removal.New(g.Env).Run(g.t.Context(), who.UserID, progress.CompleteRemoval))
}

func (g table) reports(query object) []object {
	return g.Admin().Call("admin.reports.list", query).Items()
}

func TestAMuteHidesLettersAndInvitesUntilItIsUndone(t *testing.T) {
	g := newTable(t)
	first := g.write("one")
	for range 2 {
		g.ann.Call("user.mutes.add", first).OK()
	}
	before := g.notices()
	g.write("two")
	g.call(g.troll, "diplomail.announce", object{"target": "user", "recipient_race_name": "Lyra", "body": "three"}).OK()
	invite := g.troll.Call("lobby.invite.create", object{"game_id": g.newGame(), "invited_user_id": g.ann.UserID}).OK()

	assert.Empty(t, g.inbox())
	assert.Zero(t, g.unread())
	assert.Empty(t, g.ann.Call("lobby.my.invites", nil).Items())
	assert.Equal(t, before, g.notices())
	assert.Zero(t, dbtest.Value[int](t, g.Database, "SELECT count(*) FROM mail_deliveries"))
	assert.Equal(t, "pending", invite["status"])
	assert.Len(t, g.call(g.troll, "diplomail.sent", nil).Items(), 3)
	assert.Empty(t, g.troll.Call("user.mutes.list", nil).Items())

	mutes := g.ann.Call("user.mutes.list", nil).Items()
	require.Len(t, mutes, 1)
	assert.Subset(t, mutes[0], object{"user_id": g.troll.UserID.String(), "race_name": "Vega"})
	g.ann.Call("user.mutes.remove", object{"user_id": g.troll.UserID}).OK()
	assert.ElementsMatch(t, []any{"one", "two", "three"}, g.inbox())
	assert.Len(t, g.ann.Call("lobby.my.invites", nil).Items(), 1)

	g.ann.Call("user.mutes.add", object{"invite_id": invite["invite_id"]}).OK()
	assert.Empty(t, g.inbox())
}

func TestAMuteOvertakesTheMailThatWaits(t *testing.T) {
	g := newTable(t)
	invite := g.troll.Call("lobby.invite.create", object{"game_id": g.newGame(), "invited_user_id": g.ann.UserID}).OK()
	g.ann.Call("user.mutes.add", object{"invite_id": invite["invite_id"]}).OK()
	emailtest.Drain(t, g.Env)
	assert.Equal(t, "expired", dbtest.Value[string](t, g.Database, "SELECT status FROM mail_deliveries"))
}

func TestAnnouncementsPassAMuteWhileTheMuterPlays(t *testing.T) {
	g := newTable(t)
	g.call(g.ann, "user.mutes.add", object{"user_id": g.troll.UserID}).OK()
	before := g.notices()
	g.call(g.troll, "diplomail.announce", object{"target": "all", "body": "We start on Monday"}).OK()
	official := g.call(g.Admin(), "admin.diplomail.send", object{"target": "user", "recipient_race_name": "Lyra", "body": "Noted"}).OK()
	assert.ElementsMatch(t, []any{"We start on Monday", "Noted"}, g.inbox())
	assert.Equal(t, before+2, g.notices())
	for _, operation := range []string{"user.mutes.add", "user.abuse.report"} {
		g.ann.Call(operation, object{"message_id": official["message_id"]}).Refused("invalid_request", "no other player")
	}

	g.call(g.ann, "lobby.membership.leave", nil).OK()
	assert.NotContains(t, g.inbox(), "We start on Monday")
	assert.Len(t, g.inbox(), 2, "the admin's letter, and the game's own on her leaving")
}

func TestWhatAMuteHidStaysAwayWhenItsWriterIsDeleted(t *testing.T) {
	g := newTable(t)
	g.ann.Call("user.mutes.add", g.write("insult")).OK()
	g.delete(g.troll)
	assert.Empty(t, g.ann.Call("user.mutes.list", nil).Items())
	assert.NotContains(t, g.inbox(), "insult")
	assert.EqualValues(t, len(g.inbox()), g.unread())
}

func TestAReportKeepsWhatItsReporterSawUntilItIsClosed(t *testing.T) {
	g := newTable(t)
	g.troll.Call("user.profile.update", object{"display_name": "Rude name"}).OK()
	letter := g.write("insult")
	letter["comment"] = "Again,\nand again"
	filed := g.ann.Call("user.abuse.report", letter).OK()
	assert.Equal(t, filed, g.ann.Call("user.abuse.report", letter).OK())
	g.Advance(time.Second)
	g.call(g.ann, "user.abuse.report", object{"user_id": g.troll.UserID}).OK()
	assert.Equal(t, 1, dbtest.Value[int](t, g.Database, "SELECT count(*) FROM notifications WHERE kind = 'abuse.reported' AND created_at < $1", g.Env.Now().Add(-time.Second/2)))

	g.troll.Call("user.profile.update", object{"display_name": "Angel"}).OK()
	g.delete(g.troll)
	g.Admin().Call("admin.games.erase", object{"game_id": g.game}).OK()
	open := g.reports(object{"status": "open", "reported_user_id": g.troll.UserID})
	require.Len(t, open, 2)
	assert.Subset(t, open[0], object{"reporter_user_id": g.ann.UserID.String(), "comment": "Again, and again"})
	assert.Subset(t, open[0]["evidence"], object{"kind": "letter", "body": "insult", "race_name": "Vega", "game_name": "Orion"})
	assert.Subset(t, open[1]["evidence"], object{"kind": "name", "display_name": "Rude name"})

	for _, resolution := range []string{"warned", "a repeat"} {
		closed := g.Admin().Call("admin.reports.close", object{"report_id": filed["report_id"], "resolution": resolution}).OK()
		assert.Subset(t, closed, object{"status": "closed", "closed_by": apitest.AdminName, "resolution": "warned"})
	}
	assert.Len(t, g.reports(object{"status": "closed"}), 1)
	for _, wait := range []time.Duration{0, 366 * 24 * time.Hour} {
		g.Advance(wait)
		pruned, err := moderation.New(g.Env).Prune(t.Context())
		require.NoError(t, err)
		assert.Equal(t, 1, pruned)
	}
}

func TestAReportForgetsItsDeletedReporter(t *testing.T) {
	g := newTable(t)
	g.call(g.ann, "user.abuse.report", object{"comment": "I am Ann"}).OK()
	g.delete(g.ann)
	report := g.reports(nil)[0]
	assert.NotContains(t, report, "reporter_user_id")
	assert.Subset(t, report, object{"comment": "", "reported_user_id": g.troll.UserID.String()})
}

func TestOnlyWhatTheCallerCanSeeIsMutedOrReported(t *testing.T) {
	g := newTable(t)
	bob, stranger, letter := g.NewUser(), g.NewUser(), g.write("for Ann alone")
	g.join(bob, "Rigel")
	invite := object{"invite_id": g.call(g.troll, "lobby.invite.create", object{"invited_user_id": g.NewUser().UserID}).OK()["invite_id"]}
	for _, operation := range []string{"user.mutes.add", "user.abuse.report"} {
		bob.Call(operation, letter).Refused("not_found")
		bob.Call(operation, invite).Refused("not_found")
		g.call(bob, operation, object{"user_id": stranger.UserID}).Refused("not_found")
		g.call(stranger, operation, nil).Refused("not_found")
		g.call(stranger, operation, object{"user_id": bob.UserID}).Refused("not_found")
		bob.Call(operation, object{"user_id": g.troll.UserID}).Refused("invalid_request", "game_id")
		g.call(g.ann, operation, letter).Refused("invalid_request", "one of")
	}
	g.call(bob, "user.abuse.report", object{"comment": strings.Repeat("я", 501)}).Refused("invalid_request", "comment")
	assert.Empty(t, g.reports(nil))
}

func TestReportsAndMutesAreLimited(t *testing.T) {
	g := newTable(t)
	for i := range 20 {
		g.ann.Call("user.abuse.report", g.write(fmt.Sprint(i))).OK()
	}
	last := g.write("one more")
	g.ann.Call("user.abuse.report", last).Refused("rate_limited", "20")
	g.Advance(2 * time.Hour)
	g.ann.Call("user.abuse.report", last).OK()

	for range 100 {
		g.ann.Call("user.mutes.add", last).OK()
		g.ann.Call("user.mutes.remove", object{"user_id": g.troll.UserID}).OK()
	}
	g.ann.Call("user.mutes.add", last).Refused("rate_limited", "100")
	g.Database.Exec(t, `WITH crowd AS (
		INSERT INTO accounts (user_id, user_name, email, preferred_language, time_zone, created_at)
		SELECT gen_random_uuid(), n, n, 'en', 'UTC', now() FROM generate_series(1, 500) n RETURNING user_id)
		INSERT INTO mutes SELECT $1, user_id, '', now() FROM crowd`, g.ann.UserID)
	g.ann.Call("user.mutes.add", last).Refused("limit_exceeded", "500")
}
