package diplomail_test

import (
	"errors"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/db"
	"galaxy/internal/base/ref"
	"galaxy/internal/diplomacy/diplomail"
)

func TestAMessageIsReadThenDeletedForItsReaderAlone(t *testing.T) {
	g := newGame(t)
	reader, other := g.join("Lyra", "en"), g.join("Draco", "en")
	g.pay(g.owner)
	sent := messageOf(g.call(g.owner, "diplomail.broadcast", object{"body": english}))
	assert.Equal(t, []object{{"game_id": g.id.String(), "game_name": "Orion", "unread": 1.0}}, reader.Call("diplomail.unread_counts", nil).Items())

	assert.Nil(t, messageOf(reader.Call("diplomail.get", refTo(sent))).ReadAt)
	reader.Call("diplomail.delete", refTo(sent)).Refused("conflict", "read")
	read := messageOf(reader.Call("diplomail.read", refTo(sent)))
	require.NotNil(t, read.ReadAt)
	assert.Equal(t, read, messageOf(reader.Call("diplomail.read", refTo(sent))))
	assert.Empty(t, reader.Call("diplomail.unread_counts", nil).Items())

	for range 2 {
		reader.Call("diplomail.delete", refTo(sent)).OK()
	}
	assert.Empty(t, g.inbox(reader))
	reader.Call("diplomail.get", refTo(sent)).Refused("not_found")
	assert.EqualValues(t, 1, g.unread(other))
	sent.SkippedBots = nil
	assert.Equal(t, sent, messageOf(g.owner.Call("diplomail.get", refTo(sent))), "there are no read receipts")
}

func TestFoldersArePagedNewestFirst(t *testing.T) {
	g := newGame(t)
	reader := g.join("Lyra", "en")
	for _, body := range []string{"1", "2", "3"} {
		g.send(g.owner, "Lyra", body).OK()
	}
	for folder, who := range map[string]*apitest.Caller{"diplomail.inbox": reader, "diplomail.sent": g.owner} {
		first := g.call(who, folder, object{"limit": 2})
		var bodies []any
		for _, item := range append(first.Items(), g.call(who, folder, object{"cursor": first.OK()["next_cursor"]}).Items()...) {
			bodies = append(bodies, item["body"])
			assert.Equal(t, "Lyra", item["recipient_race_name"])
		}
		assert.Equal(t, []any{"3", "2", "1"}, bodies, folder)
		g.call(g.NewUser(), folder).Refused("not_found")
		g.call(who, folder, object{"game_id": uuid.New()}).Refused("not_found")
	}
}

func TestAFormerMemberKeepsTheirMailAndLearnsWhy(t *testing.T) {
	g := newGame(t)
	for operation, c := range map[string]struct{ race, language, event, subject string }{
		"lobby.membership.remove": {"Lyra", "de", "membership.removed", "You were removed from the game"},
		"lobby.membership.block":  {"Draco", "ru-RU", "membership.blocked", "Вас заблокировали в игре"},
		"lobby.membership.leave":  {"Hydra", "en", "membership.removed", "You left the game"},
	} {
		player, actor := g.join(c.race, c.language), g.owner
		if operation == "lobby.membership.leave" {
			actor = player
		}
		g.send(g.owner, c.race, english).OK()
		g.call(actor, operation, object{"user_id": player.UserID}).OK()

		inbox := g.inbox(player)
		require.Len(t, inbox, 2)
		assert.Equal(t, []string{"admin", "system", c.event, c.subject}, []string{inbox[0].Kind, inbox[0].SenderKind, inbox[0].SystemEvent, inbox[0].Subject})
		player.Call("diplomail.read", refTo(inbox[0])).OK()
		former := []object{{"game_id": g.id.String(), "game_name": "Orion", "race_name": c.race}}
		assert.Equal(t, former, player.Call("diplomail.former_mailboxes", nil).Items())
	}
	assert.Empty(t, g.inbox(g.owner))
}

func TestOnlyAPlayersOwnDevicesHearWhatTheyDoWithTheirMail(t *testing.T) {
	g := newGame(t)
	reader := g.join("Lyra", "en")
	heard := func() []int {
		return []int{g.events(g.owner, "diplomail.mailbox.changed"), g.events(reader, "diplomail.mailbox.changed")}
	}
	sent := messageOf(g.send(g.owner, "Lyra", english))
	assert.Equal(t, []int{1, 0}, heard())
	for i, operation := range []string{"diplomail.read", "diplomail.delete"} {
		reader.Call(operation, refTo(sent)).OK()
		reader.Call(operation, refTo(sent)).OK()
		assert.Equal(t, []int{1, i + 1}, heard())
	}
	assert.Empty(t, reader.Call("diplomail.former_mailboxes", nil).Items())
}

func TestNotificationsStaySeenWhateverOrderDevicesReportIn(t *testing.T) {
	g := newGame(t)
	reader := g.join("Lyra", "en")
	for range 2 {
		g.Advance(time.Minute)
		g.send(g.owner, "Lyra", english).OK()
	}
	notifications := reader.Call("user.notifications.list", nil).Items()
	for _, who := range []*apitest.Caller{reader, g.owner} {
		for _, notification := range notifications {
			who.Call("user.notifications.mark_seen", object{"notification_id": notification["notification_id"]}).OK()
		}
	}
	assert.Equal(t, object{"seen_until": notifications[0]["created_at"]}, reader.Call("user.notifications.seen", nil).OK())
	assert.Equal(t, 1, g.events(reader, "user.notifications.changed"))
	assert.Empty(t, g.owner.Call("user.notifications.seen", nil).OK())
}

func TestSystemMailIsInEachReadersLanguage(t *testing.T) {
	g := newGame(t)
	reader, mail := g.join("Звезда", "ru"), diplomail.New(g.Env)
	require.NoError(t, g.Env.DB.InTx(t.Context(), func(tx *db.Tx) error {
		ctx := t.Context()
		return errors.Join(
			mail.GamePaused(ctx, tx, g.id, true), mail.BotTookOver(ctx, tx, g.id, reader.UserID),
			mail.AbsenceWarning(ctx, tx, g.id, reader.UserID, 4), mail.RemovedForAbsence(ctx, tx, g.id, reader.UserID),
			mail.MemberBlocked(ctx, tx, g.id, uuid.New()))
	}))
	g.call(g.owner, "lobby.game.cancel").OK()

	var events []string
	for _, message := range g.inbox(reader) {
		events = append(events, message.SystemEvent)
		assert.Equal(t, "ru", message.BodyLang)
		assert.Contains(t, message.Body, "«Orion»")
	}
	require.Equal(t, []string{"game.cancelled", "absence.removed", "absence.warning", "absence.bot_took_over", "game.paused"}, events)
	assert.Contains(t, g.inbox(reader)[2].Body, "Осталось ходов: 4.")
	assert.Equal(t, 5, g.pushed(reader))
	require.Len(t, g.inbox(g.owner), 2)
	assert.Contains(t, g.inbox(g.owner)[1].Body, "until an administrator resumes it")
}

func TestAStrangerLearnsOfAPublicGameOnlyOnceItIsOpen(t *testing.T) {
	g := newGame(t)
	g.id = apitest.Into[ref.GameRef](g.Admin().Call("admin.games.create", object{"game_name": "Open", "turn_schedule": "@daily"})).GameID
	g.call(g.NewUser(), "diplomail.inbox").Refused("not_found")
	g.call(g.Admin(), "admin.games.open_enrollment").OK()
	g.call(g.NewUser(), "diplomail.inbox").Refused("forbidden")
	g.send(g.NewUser(), "Lyra", english).Refused("forbidden")
}
