package diplomail_test

import (
	"strings"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/internal/platform/platformtest"
)

func TestAPersonalMessageReachesOnlyItsRace(t *testing.T) {
	g := newGame(t)
	star, bystander := g.join("Звезда", "ru"), g.join("Lyra", "en")
	const body = " <script>alert('x')</script>\r\n\t&amp; " + english + "\n"
	sent := messageOf(g.call(g.owner, "diplomail.send", object{"recipient_race_name": " зВЕЗДА ", "subject": "Two\nlines", "body": body}))
	assert.Equal(t, "Звезда", sent.RecipientRaceName)

	require.Len(t, g.inbox(star), 1, "without a translator the original arrives at once")
	got := g.inbox(star)[0]
	assert.Equal(t, []string{"personal", "player", "single", "Vega", "Two lines", body, "en"},
		[]string{got.Kind, got.SenderKind, got.BroadcastScope, got.SenderRaceName, got.Subject, got.Body, got.BodyLang})
	assert.False(t, got.MachineTranslated)
	assert.Equal(t, 1, g.pushed(star))

	assert.Empty(t, g.inbox(bystander))
	assert.Zero(t, g.pushed(bystander))
	for _, operation := range []string{"diplomail.get", "diplomail.read", "diplomail.delete"} {
		bystander.Call(operation, refTo(sent)).Refused("not_found")
	}
}

func TestASendIsRefusedWithItsCause(t *testing.T) {
	g := newGame(t)
	g.join("Lyra", "en")
	gone := g.join("Draco", "en")
	g.call(gone, "lobby.membership.leave").OK()

	g.send(g.NewUser(), "Lyra", english).Refused("not_found", "no such game")
	g.send(gone, "Lyra", english).Refused("forbidden")
	g.send(g.owner, "Draco", english).Refused("not_found", "Draco")
	g.send(g.owner, "Vega", english).Refused("invalid_request", "yourself")
	g.send(g.owner, " ", english).Refused("invalid_request", "recipient_race_name")
	g.send(g.owner, "Lyra", " \n\u200b").Refused("invalid_request", "body")
	g.send(g.owner, "Lyra", "a\x00b").Refused("invalid_request", "NUL")
	g.call(g.owner, "diplomail.send", object{"game_id": uuid.New(), "recipient_race_name": "Lyra", "body": english}).Refused("not_found")
	assert.Empty(t, g.call(g.owner, "diplomail.sent").Items())
}

func TestALetterHasTheSameRoomInEveryScript(t *testing.T) {
	g := newGame(t)
	g.join("Lyra", "en")
	for _, character := range []string{"a", "я", "銀", "🚀"} {
		send := func(subject, body int) apitest.Answer {
			return g.call(g.owner, "diplomail.send", object{
				"recipient_race_name": "Lyra", "subject": strings.Repeat(character, subject), "body": strings.Repeat(character, body),
			})
		}
		send(256, 4096).OK()
		send(257, 1).Refused("invalid_request", "subject: must be at most 256 characters")
		send(0, 4097).Refused("invalid_request", "body: must be at most 4096 characters")
	}
}

func TestAnOperatorsLimitInBytesReplacesThatInCharacters(t *testing.T) {
	g := newGame(t, platformtest.Settings{"BACKEND_DIPLOMAIL_MAX_BODY_BYTES": "5000"})
	g.join("Lyra", "en")
	g.send(g.owner, "Lyra", strings.Repeat("a", 5000)).OK()
	g.send(g.owner, "Lyra", strings.Repeat("я", 2501)).Refused("invalid_request", "5000 bytes")
}

func TestARaceIsFoundAsAnyKeyboardSpellsIt(t *testing.T) {
	g := newGame(t)
	for race, spellings := range map[string][]string{
		"D'Arcy": {"D’Arcy", "d‘arcy"}, "Ёлка": {"Елка", "\u2068елка\u2069"}, "Al-Nair": {"Al–Nair", "al nair"},
		"ستاره\u200cها": {"ستارهها"}, "کیوان": {"كيوان"},
	} {
		g.join(race, "en")
		for _, typed := range spellings {
			assert.Equal(t, race, messageOf(g.send(g.owner, typed, english)).RecipientRaceName)
		}
	}
	g.seat(0, "D’Arcy", nil)
	g.send(g.owner, "d’arcy", english).Refused("recipient_is_bot")
	g.send(g.owner, "D`Arcy", english).Refused("not_found")
}

func TestSendingIsLimitedByTheHour(t *testing.T) {
	g := newGame(t, platformtest.Settings{"BACKEND_DIPLOMAIL_MAX_PER_HOUR": "2"})
	lyra := g.join("Lyra", "en")
	g.send(g.owner, "Lyra", english).OK()
	g.send(g.owner, "Lyra", english).OK()
	g.send(g.owner, "Lyra", english).Refused("rate_limited", "2 messages")
	g.send(lyra, "Vega", english).OK()
	g.Advance(time.Hour)
	g.send(g.owner, "Lyra", english).OK()
}

func TestBotsGetNoMailAndTheSenderIsTold(t *testing.T) {
	g := newGame(t)
	g.pay(g.owner)
	g.seat(0, "Cygnus", nil)
	g.send(g.owner, "cygnus", english).Refused("recipient_is_bot", "Cygnus")
	g.call(g.owner, "diplomail.broadcast", object{"body": english}).Refused("conflict", "bots")

	absent := g.join("Lyra", "en")
	g.seat(1, "Lyra", &absent.UserID)
	assert.Equal(t, []string{"Cygnus"}, messageOf(g.call(g.owner, "diplomail.broadcast", object{"body": english})).SkippedBots)
	assert.Len(t, g.inbox(absent), 1)
}

func TestABroadcastNeedsAPaidPlanAndTakesReplies(t *testing.T) {
	g := newGame(t)
	author, reader, stranger := g.join("Lyra", "en"), g.join("Draco", "en"), g.NewUser()
	g.call(author, "diplomail.broadcast", object{"body": english}).Refused("forbidden", "paid")
	g.pay(author)
	g.pay(stranger)
	g.call(stranger, "diplomail.broadcast", object{"body": english}).Refused("not_found", "no such game")

	sent := messageOf(g.call(author, "diplomail.broadcast", object{"body": english}))
	assert.Equal(t, 2, sent.RecipientCount)
	assert.Empty(t, g.inbox(author))
	got := g.inbox(reader)[0]
	assert.Equal(t, []any{sent.MessageID, "personal", "game_broadcast"}, []any{got.MessageID, got.Kind, got.BroadcastScope})
	g.send(reader, got.SenderRaceName, english).OK()
	assert.Len(t, g.inbox(author), 1)
}

func TestAnAnnouncementReachesItsChosenAudience(t *testing.T) {
	g := newGame(t)
	active, removed, blocked := g.join("Lyra", "en"), g.join("Draco", "en"), g.join("Hydra", "en")
	g.call(g.owner, "lobby.membership.remove", object{"user_id": removed.UserID}).OK()
	g.call(g.owner, "lobby.membership.block", object{"user_id": blocked.UserID}).OK()
	everyone := map[string]*apitest.Caller{"Vega": g.owner, "Lyra": active, "Draco": removed, "Hydra": blocked}
	reached := func(answer apitest.Answer) (races []string) {
		sent := messageOf(answer)
		for race, player := range everyone {
			if inbox := g.inbox(player); len(inbox) > 0 && inbox[0].MessageID == sent.MessageID {
				assert.Equal(t, "admin", inbox[0].Kind)
				races = append(races, race)
			}
		}
		return races
	}
	all, one := object{"target": "all", "body": english}, object{"target": "user", "body": english}

	assert.ElementsMatch(t, []string{"Lyra"}, reached(g.call(g.owner, "diplomail.announce", all)))
	assert.ElementsMatch(t, []string{"Lyra", "Draco"}, reached(g.call(g.owner, "diplomail.announce", all, object{"recipients": "active_and_removed"})))
	assert.ElementsMatch(t, []string{"Draco"}, reached(g.call(g.owner, "diplomail.announce", one, object{"recipient_race_name": "Draco"})))
	assert.ElementsMatch(t, []string{"Hydra"}, reached(g.call(g.Admin(), "admin.diplomail.send", one, object{"recipient_user_id": blocked.UserID})))
	assert.Len(t, reached(g.call(g.Admin(), "admin.diplomail.send", all, object{"recipients": "all_members"})), 4)
	assert.NotContains(t, string(g.call(active, "diplomail.inbox").Body), apitest.AdminName, "an admin's name is half of a login")

	g.call(active, "diplomail.announce", all).Refused("forbidden", "owner")
	g.call(g.owner, "diplomail.announce", one).Refused("invalid_request", "recipient_user_id")
	g.call(g.owner, "diplomail.announce", all, object{"recipient_race_name": "Lyra"}).Refused("invalid_request", "target")
	g.call(g.owner, "diplomail.announce", one, object{"recipient_user_id": g.NewUser().UserID}).Refused("not_found")
}
