package diplomail_test

import (
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/db/dbtest"
	"galaxy/internal/base/paging"
	"galaxy/internal/diplomacy/diplomail"
)

func TestAMultiGameBroadcastLeavesOneEntryInEachGame(t *testing.T) {
	first := newGame(t)
	second, ended, admin := first.another(), first.another(), first.Admin()
	ended.call(ended.owner, "lobby.game.cancel").OK()
	broadcast := func(scope string, games ...uuid.UUID) apitest.Answer {
		return admin.Call("admin.diplomail.broadcast", object{"scope": scope, "game_ids": append([]uuid.UUID{}, games...), "body": english})
	}
	broadcast("selected").Refused("invalid_request", "game_ids")
	broadcast("all_running", first.id).Refused("invalid_request", "game_ids")
	broadcast("selected", first.id, uuid.Max).Refused("not_found", uuid.Max.String())
	require.Empty(t, first.inbox(first.owner))

	assert.Len(t, broadcast("all_running").Items(), 2)
	entry := first.inbox(first.owner)[0]
	assert.Equal(t, "multi_game_broadcast", entry.BroadcastScope)
	first.owner.Call("diplomail.read", refTo(entry)).OK()
	first.owner.Call("diplomail.delete", refTo(entry)).OK()
	assert.Len(t, second.inbox(second.owner), 1)

	assert.Len(t, broadcast("selected", second.id, second.id).Items(), 1)
	assert.Len(t, second.inbox(second.owner), 2)
	assert.Empty(t, first.inbox(first.owner))
}

func TestAdminsSeeMessagesAsTheyWereWhenSent(t *testing.T) {
	g := newGame(t)
	sender, other := g.join("Lyra", "en"), g.another()
	sender.Header.Set("X-Forwarded-For", "203.0.113.7")
	handle := sender.Call("user.account.get", nil).OK()["user_name"]
	g.send(sender, "Vega", english).OK()
	g.call(sender, "lobby.membership.leave").OK()
	other.call(g.Admin(), "admin.diplomail.send", object{"target": "all", "body": english}).OK()
	g.Database.Exec(t, "UPDATE games SET game_name = 'Renamed'")
	g.Database.Exec(t, "UPDATE accounts SET preferred_language = 'fi', deleted_at = now()")

	list := func(filter object) []diplomail.MessageRecord {
		return apitest.Into[paging.List[diplomail.MessageRecord]](g.Admin().Call("admin.diplomail.list", filter)).Items
	}
	assert.Len(t, list(nil), 3)
	assert.Len(t, list(object{"game_id": g.id}), 2)
	assert.Len(t, list(object{"game_id": g.id, "sender_kind": "system"}), 1)
	assert.Equal(t, apitest.AdminName, list(object{"sender_kind": "admin"})[0].SenderUsername)
	personal := list(object{"kind": "personal"})
	require.Len(t, personal, 1)
	got := personal[0]
	assert.Equal(t, []any{"Orion", handle, "203.0.113.7", "Vega", "en"},
		[]any{got.GameName, got.SenderUsername, got.SenderIP, got.Recipients[0].RaceName, got.Recipients[0].PreferredLanguage})
}

func TestAPurgeTakesOnlyGamesThatEndedLongAgo(t *testing.T) {
	old := newGame(t)
	recent, live := old.another(), old.another()
	old.Admin().Call("admin.diplomail.broadcast", object{"scope": "all_running", "body": english}).OK()
	old.call(old.owner, "lobby.game.cancel").OK()
	old.Advance(300 * 24 * time.Hour)
	recent.call(recent.owner, "lobby.game.cancel").OK()
	old.Advance(70 * 24 * time.Hour)

	purge := func(years int) apitest.Answer {
		return old.Admin().Call("admin.diplomail.purge", object{"older_than_years": years})
	}
	purge(0).Refused("invalid_request", "older_than_years")
	purge(1<<40).Refused("invalid_request", "older_than_years")
	assert.Zero(t, purge(2).OK()["messages_deleted"])
	assert.Equal(t, object{"messages_deleted": 2.0, "games": 1.0}, purge(1).OK())
	assert.ElementsMatch(t, []uuid.UUID{recent.id, live.id}, dbtest.Column[uuid.UUID](t, old.Database, "SELECT DISTINCT game_id FROM diplomail_recipients"))
}
