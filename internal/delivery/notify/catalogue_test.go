package notify_test

import (
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/internal/delivery/notify"
)

func samples(game uuid.UUID, at time.Time) map[string]notify.Payload {
	id := uuid.New()
	application := notify.ApplicationSubmitted{GameID: game, ApplicationID: id, RaceName: "Lyra"}
	return map[string]notify.Payload{
		"lobby.invite.received":        notify.InviteReceived{GameID: game, InviteID: id, ExpiresAt: at},
		"lobby.invite.revoked":         notify.InviteRevoked{GameID: game, InviteID: id},
		"lobby.application.submitted":  application,
		"lobby.application.approved":   notify.ApplicationApproved(application),
		"lobby.application.rejected":   notify.ApplicationRejected(application),
		"lobby.membership.removed":     notify.MembershipRemoved{GameID: game, Reason: notify.ReasonRemoved},
		"lobby.membership.blocked":     notify.MembershipBlocked{GameID: game, Reason: notify.ReasonBlocked},
		"lobby.race_name.pending":      notify.RaceNamePending{GameID: game, RaceName: "Lyra", ExpiresAt: at},
		"lobby.race_name.registered":   notify.RaceNameRegistered{RaceName: "Lyra"},
		"lobby.race_name.expired":      notify.RaceNameExpired{RaceName: "Lyra"},
		"lobby.game.updated":           notify.GameUpdated{GameID: game},
		"server.maintenance.changed":   notify.MaintenanceChanged{},
		"game.started":                 notify.GameStarted{GameID: game, NextTurnAt: at},
		"game.turn.ready":              notify.TurnReady{GameID: game, Turn: 3},
		"game.turn.reminder":           notify.TurnReminder{GameID: game, NextTurnAt: at},
		"game.deadline.moved":          notify.DeadlineMoved{GameID: game, Turn: 3, NextTurnAt: at, Reason: "outage"},
		"game.schedule.changed":        notify.ScheduleChanged{GameID: game, Turn: 3},
		"game.deadline.missed":         notify.DeadlineMissed{GameID: game, Turn: 3},
		"game.bot.stepped_in":          notify.BotSteppedIn{GameID: game, Turn: 3},
		"game.removal.near":            notify.RemovalNear{GameID: game, Turn: 5, TurnsLeft: 5},
		"game.over_budget":             notify.OverBudget{GameID: game, Turn: 3},
		"lobby.game.inherited":         notify.GameInherited{GameID: game},
		"game.paused":                  notify.GamePaused{GameID: game, Turn: 3, Reason: "owner"},
		"game.vote.opened":             notify.VoteOpened{GameID: game, Reason: "draw", RaceName: "Vega", ExpiresAt: at},
		"game.finished":                notify.GameFinished{GameID: game, Turn: 3},
		"game.generation.failed":       notify.GenerationFailed{GameID: game, Turn: 3, Reason: "panic"},
		"runtime.start_failed":         notify.StartFailed{GameID: game, Reason: "no such image"},
		"diplomail.message.received":   notify.MessageReceived{GameID: game, MessageID: id, RaceName: "Lyra"},
		"diplomail.translator.refused": notify.TranslatorRefused{},
		"abuse.reported":               notify.AbuseReported{},
	}
}

func TestEveryKindTakesTheChannelsThatTheManualLists(t *testing.T) {
	f := newFixture(t)
	manual, err := os.ReadFile("../../../docs/messaging.md")
	require.NoError(t, err)
	documented := map[string]string{}
	for _, row := range regexp.MustCompile("(?m)^\\| `([a-z_.]+)` \\| ((?:push|admin mail)[^|]*) \\|").FindAllStringSubmatch(string(manual), -1) {
		documented[row[1]] = row[2]
	}
	delete(documented, "mail.dead_lettered") // Only the courier produces it.
	payloads := samples(f.gameID, f.Env.Now().Add(time.Hour))
	require.Len(t, documented, len(payloads))

	for kind, payload := range payloads {
		english, russian, unsubscribed := f.NewUser(), f.NewUser(), f.NewUser()
		russian.Call("user.settings.update", apitest.Object{"preferred_language": "ru-RU"}).OK()
		unsubscribed.Call("user.settings.update", apitest.Object{"optional_mail": false}).OK()
		adminMail := len(f.mail(admins))
		f.tell(payload, english, russian, unsubscribed)

		var channels []string
		for _, event := range f.events(english) {
			channels = append(channels, "push")
			assert.Equal(t, kind, event["event_type"])
			assertFitsTheStream(t, event["payload"])
		}
		for _, letter := range f.mail(english.Email) {
			optional := len(f.mail(unsubscribed.Email)) == 0
			channels = append(channels, map[bool]string{true: "optional mail", false: "mail"}[optional])
			assert.Equal(t, optional, letter.Header.Has("List-Unsubscribe"), kind)
			assert.Regexp(t, "^[^а-я]+$", letter.Subject+letter.Text, kind)
			assert.Regexp(t, "[а-я]", f.mail(russian.Email)[0].Subject, kind)
			for _, text := range []string{letter.Text, f.mail(russian.Email)[0].Text} {
				assert.NotContains(t, strings.ReplaceAll(text, gameName, ""), "{", kind)
				assert.Contains(t, text, "\nhttps://galaxy.example/", kind)
			}
		}
		for _, letter := range f.mail(admins)[adminMail:] {
			channels = append(channels, "admin mail")
			assert.NotEmpty(t, letter.Subject, kind)
		}
		assert.Equal(t, documented[kind], strings.Join(channels, ", "), kind)
	}
	assert.Empty(t, f.Admin().Call("admin.notifications.malformed", nil).Items())
}

func assertFitsTheStream(t *testing.T, payload any) {
	schema, err := os.ReadFile("../../../wire/fbs/events.fbs")
	require.NoError(t, err)
	for field := range payload.(apitest.Object) {
		assert.Contains(t, string(schema), "\n  "+field+": ", "FlatBuffers clients would lose this field")
	}
}
