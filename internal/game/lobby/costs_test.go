package lobby_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestInvitingAndRevokingAgainAndAgainSendsAFewMails(t *testing.T) {
	w := newWorld(t)
	victim := w.NewUser()
	g := w.privateGame(w.NewUser(), object{"game_name": "Your account is blocked"})
	mails := func() []string {
		return w.column("SELECT subject FROM mail_deliveries WHERE user_id = $1", victim.UserID)
	}
	for range 20 {
		g.owner.Call("lobby.invite.revoke", object{"invite_id": g.invite(to(victim)).InviteID}).OK()
	}
	assert.Equal(t, slices.Repeat([]string{"You are invited to a game of Galaxy"}, 3), mails())

	w.privateGame(w.NewUser()).invite(to(victim))
	assert.Len(t, mails(), 4, "someone else's invite still goes out")
}

func TestAnAccountCausesOnlySoMuchMailInADay(t *testing.T) {
	w := newWorld(t)
	g := w.privateGame(w.NewUser())
	w.limit(g.owner, "max_mails_per_day", 2)
	g.invite(to(w.NewUser()))
	g.invite(to(w.NewUser()))
	g.owner.Call("lobby.invite.create", g.ref(to(w.NewUser()))).Refused("limit_exceeded", "max_mails_per_day", "link")
	g.invite()
	w.Advance(13 * time.Hour)
	g.invite(to(w.NewUser()))
}

func TestAFullBudgetRefusesWhatStoresMoreAndNeverWhatEndsSomething(t *testing.T) {
	w := newWorld(t)
	g := w.privateGame(w.NewUser())
	guest, other := g.join(w.NewUser()), g.join(w.NewUser())
	g.run().do("pause")
	w.limit(g.owner, "max_stored_megabytes", 0)

	g.do("resume")
	g.owner.Call("lobby.membership.remove", g.member(guest)).OK()
	for operation, request := range map[string]object{
		"lobby.game.create": settings(), "lobby.game.pause": g.ref(), "lobby.invite.create": g.ref(),
		"lobby.game.update": g.ref(object{"game_name": "New"}), "lobby.game.extend_deadline": g.ref(object{"minutes": 5}),
		"diplomail.send":     g.ref(object{"recipient_race_name": g.seenBy(other).MyRace.RaceName, "body": "Hello"}),
		"diplomail.announce": g.ref(object{"target": "all", "body": "Hello"}),
	} {
		g.owner.Call(operation, request).Refused("limit_exceeded", "max_stored_megabytes")
	}
	g.do("cancel")
}

func TestChangesHaveARateThatErasingDoesNotGiveBack(t *testing.T) {
	w := newWorld(t)
	g := w.privateGame(w.NewUser())
	w.Database.Exec(t, "UPDATE allowances SET spent_until = spent_until + interval '4 hours'")
	g.do("cancel", "erase")
	g.owner.Call("lobby.game.create", settings()).Refused("rate_limited", "wait 10s")
	w.Advance(time.Hour)
	w.privateGame(g.owner)
}

func TestOnlyAnAdminErasesAGameInWhichOthersPlayed(t *testing.T) {
	w := newWorld(t)
	g := w.privateGame(w.NewUser())
	guest := g.join(w.NewUser())
	g.run().owner.Call("lobby.membership.block", g.member(guest)).OK()
	w.Admin().Call("admin.games.erase", g.ref()).Refused("conflict")
	g.finish(grown(g.owner))
	assert.False(t, g.seenBy(g.owner).Erasable)
	g.try("erase").Refused("forbidden", "others played")

	w.Admin().Call("admin.games.erase", g.ref()).OK()
	g.try("get").Refused("not_found")
	assert.Len(t, tiers(g.owner), 1, "a name that was earned there stays")
}
