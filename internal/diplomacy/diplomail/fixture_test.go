package diplomail_test

import (
	"maps"
	"testing"

	"github.com/google/uuid"

	"galaxy/api/apitest"
	"galaxy/internal/base/paging"
	"galaxy/internal/base/ref"
	"galaxy/internal/diplomacy/diplomail"
	"galaxy/internal/platform/platformtest"
)

const (
	english = "Our scouts report a large enemy fleet gathering near your capital."
	russian = "Разведка сообщает, что у твоей столицы собирается большой вражеский флот."
)

type object = apitest.Object

// game is a private game that is open for enrollment. Its owner leads Vega.
type game struct {
	*apitest.API
	t     *testing.T
	id    uuid.UUID
	owner *apitest.Caller
}

func newGame(t *testing.T, settings ...platformtest.Settings) game {
	t.Parallel()
	a := apitest.New(t, settings...)
	return game{API: a, t: t, owner: a.NewUser()}.another()
}

// another is a new game of the same owner.
func (g game) another() game {
	created := g.owner.Call("lobby.game.create", object{"game_name": "Orion", "race_name": "Vega", "turn_schedule": "@every 24h", "max_players": 30})
	g.id = apitest.Into[ref.GameRef](created).GameID
	g.call(g.owner, "lobby.game.open_enrollment").OK()
	return g
}

func (g game) call(who *apitest.Caller, operation string, fields ...object) apitest.Answer {
	payload := object{"game_id": g.id}
	for _, more := range fields {
		maps.Copy(payload, more)
	}
	return who.Call(operation, payload)
}

func (g game) join(race, language string) *apitest.Caller {
	player := g.NewUser()
	player.Call("user.settings.update", object{"preferred_language": language}).OK()
	player.Call("lobby.invite.redeem", object{"code": g.call(g.owner, "lobby.invite.create").OK()["code"], "race_name": race}).OK()
	return player
}

func (g game) pay(player *apitest.Caller) {
	g.Admin().Call("admin.users.entitle", object{"user_id": player.UserID, "plan": "patron", "is_paid": true}).OK()
}

func (g game) send(from *apitest.Caller, race, body string) apitest.Answer {
	return g.call(from, "diplomail.send", object{"recipient_race_name": race, "subject": "News", "body": body})
}

func (g game) inbox(player *apitest.Caller) []diplomail.Message {
	return apitest.Into[paging.List[diplomail.Message]](g.call(player, "diplomail.inbox")).Items
}

func (g game) unread(player *apitest.Caller) int64 {
	return apitest.Into[diplomail.UnreadCounts](player.Call("diplomail.unread_counts", nil)).Total
}

// pushed counts the events that told a player of mail.
func (g game) pushed(player *apitest.Caller) int {
	return g.events(player, "diplomail.message.received")
}

func (g game) events(player *apitest.Caller, eventType string) (count int) {
	for _, event := range g.Gateway().Call("internal.events.list", object{"user_id": player.UserID, "after": 0}).Items() {
		if event["event_type"] == eventType {
			count++
		}
	}
	return count
}

// seat arranges a race of a started game. Without a user it is a bot's.
func (g game) seat(index int, race string, userID *uuid.UUID) {
	g.Database.Exec(g.t, `INSERT INTO seats (game_id, race_index, race_name, user_id, bot, initial_planets, initial_population, planets, population, industry, alive, rank)
		VALUES ($1, $2, $3, $4, true, 1, 1, 1, 1, 1, true, 1)`, g.id, index, race, userID)
}

func messageOf(answer apitest.Answer) diplomail.Message {
	return apitest.Into[diplomail.Message](answer)
}

func refTo(message diplomail.Message) object { return object{"message_id": message.MessageID} }
