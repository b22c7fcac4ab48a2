package notify_test

import (
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/db/dbtest"
	"galaxy/internal/delivery/notify"
	"galaxy/internal/platform/metrics"
)

func (f *fixture) newUserWith(settings apitest.Object) *apitest.Caller {
	user := f.NewUser()
	user.Call("user.settings.update", settings).OK()
	return user
}

func (f *fixture) letter() notify.Payload {
	return notify.MessageReceived{GameID: f.gameID, MessageID: uuid.New(), RaceName: "Lyra"}
}

func TestAQuickGameIsMailedOnceAnHourAndOnlyOnRequest(t *testing.T) {
	f := newFixture(t)
	asking := f.newUserWith(apitest.Object{"notify_turn": "email", "notify_letter": "both"})
	russian := f.newUserWith(apitest.Object{"notify_turn": "both", "preferred_language": "ru"})
	unasked, unsubscribed := f.NewUser(), f.newUserWith(apitest.Object{"notify_turn": "email", "optional_mail": false})
	for turn := range int32(15) {
		f.tell(notify.TurnReady{GameID: f.gameID, Turn: turn + 1}, asking, russian, unasked, unsubscribed)
		f.tell(f.letter(), asking, russian, unasked, unsubscribed)
		f.Advance(5*time.Minute + time.Second)
		f.mail("")
	}
	mails := f.mail(asking.Email)
	require.Len(t, mails, 2)
	assert.Contains(t, mails[0].Text, "“"+gameName+"”: turn 1 is ready.")
	assert.Contains(t, mails[1].Text, "turn 13 is ready.\n\n“"+gameName+"”: unread letters: 12.")
	assert.Equal(t, 1, strings.Count(mails[1].Text, "is ready"))
	assert.Contains(t, f.mail(russian.Email)[1].Text, "ход 13 готов.\n\nОткрыть Galaxy:\nhttps://galaxy.example/games/"+f.gameID.String()+"/play")
	assert.Empty(t, f.mail(unasked.Email))
	assert.Empty(t, f.mail(unsubscribed.Email))

	link, err := url.Parse(strings.Trim(mails[1].Header.Get("List-Unsubscribe"), "<>"))
	require.NoError(t, err)
	f.Gateway().Call("public.unsubscribe", apitest.Object{"token": link.Query().Get("token")}).OK()
	f.Advance(time.Hour)
	assert.Len(t, f.mail(asking.Email), 2, "the link stops the mail that is being gathered")
	assert.Len(t, f.mail(russian.Email), 3)
}

func TestNoMailTellsOfWhatItsReaderHasSeen(t *testing.T) {
	f := newFixture(t)
	user := f.newUserWith(apitest.Object{"notify_turn": "email", "notify_letter": "email"})
	letter := notify.MessageReceived{GameID: f.gameID, MessageID: uuid.New()}
	f.tell(notify.TurnReady{GameID: f.gameID, Turn: 3}, user)
	f.tell(letter, user)
	f.Database.Exec(t, "INSERT INTO turns_seen (game_id, user_id, turn) VALUES ($1, $2, 3)", f.gameID, user.UserID)
	f.Database.Exec(t, `
		WITH sent AS (INSERT INTO diplomail_messages VALUES ($1, $1, $2, '', 'personal', 'player', NULL, '', '', '', '', 'single', '', '', 'en', now()))
		INSERT INTO diplomail_recipients VALUES ($1, $3, $2, '', '', 'en', '', now(), now())`, letter.MessageID, f.gameID, user.UserID)
	f.Advance(2 * time.Minute)
	assert.Empty(t, f.mail(user.Email))

	f.tell(f.letter(), user)
	f.Advance(2 * time.Minute)
	assert.Len(t, f.mail(user.Email), 1, "a mail that never left does not delay the next")
}

func TestAChoiceStopsOneKindOfMail(t *testing.T) {
	f := newFixture(t)
	user, at := f.newUserWith(apitest.Object{"notify_start": "push"}), f.Env.Now().Add(time.Hour)
	f.tell(notify.GameStarted{GameID: f.gameID, NextTurnAt: at}, user)
	assert.Equal(t, []string{"email skipped", "push published"}, f.latestRoutes())
	f.tell(notify.TurnReminder{GameID: f.gameID, NextTurnAt: at}, user)
	require.Len(t, f.mail(user.Email), 1)

	f.tell(notify.TurnReminder{GameID: f.gameID, NextTurnAt: at}, user)
	user.Call("user.settings.update", apitest.Object{"notify_reminder": "none"}).OK()
	assert.Len(t, f.mail(user.Email), 1)
	assert.Len(t, f.events(user), 3, "the list in the client has them all")
}

func TestQuietHoursHoldMailButNoWarning(t *testing.T) {
	f := newFixture(t)
	now := f.Env.Now()
	night := apitest.Object{"notify_letter": "email", "quiet_from": now.Add(-time.Hour).Format("15:04"), "quiet_until": now.Add(4 * time.Hour).Format("15:04")}
	user := f.newUserWith(night)
	f.tell(notify.TurnReminder{GameID: f.gameID, Turn: 1, NextTurnAt: now.Add(time.Hour)}, user)
	f.tell(notify.GameStarted{GameID: f.gameID, NextTurnAt: now.Add(24 * time.Hour)}, user)
	f.tell(notify.RemovalNear{GameID: f.gameID, Turn: 5, TurnsLeft: 5}, user)
	for range 3 {
		f.tell(f.letter(), user)
		f.Advance(time.Hour + time.Minute)
		require.Len(t, f.mail(user.Email), 1)
	}
	vitals, err := metrics.ReadVitals(t.Context(), f.Env.DB, f.Env.Now())
	require.NoError(t, err)
	assert.Zero(t, vitals.MailAge, "held mail raises no alert")

	f.Advance(time.Hour)
	f.mail("")
	assert.ElementsMatch(t, []string{"game.removal.near", "game.started", "game.news"},
		dbtest.Column[string](t, f.Database, "SELECT kind FROM mail_deliveries WHERE status = 'sent'"))
	assert.Contains(t, f.mail(user.Email)[1].Text+f.mail(user.Email)[2].Text, "unread letters: 3.")
}
