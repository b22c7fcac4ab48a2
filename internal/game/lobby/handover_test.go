package lobby_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/internal/game/lobby"
)

func (w *world) lastLetter(user caller) string {
	letters := w.column(`SELECT body FROM diplomail_messages m JOIN diplomail_recipients USING (message_id)
		WHERE user_id = $1 ORDER BY m.created_at DESC`, user.UserID)
	require.NotEmpty(w.t, letters)
	return letters[0]
}

func handle(user caller) string { return user.Call("user.account.get", nil).OK()["user_name"].(string) }

func TestAnAdminTakesAGameFromAnOwnerWhoKeepsPausingIt(t *testing.T) {
	w := newWorld(t)
	g := w.privateGame(w.NewUser())
	heir, third := g.join(w.NewUser()), g.join(w.NewUser())
	g.run().do("pause")
	w.Admin().Call("admin.games.hand_over", g.member(w.NewUser())).Refused("not_found", "not a member")
	w.Admin().Call("admin.games.hand_over", g.member(heir)).OK()

	heir.Call("lobby.game.resume", g.ref()).OK()
	g.try("pause").Refused("forbidden")
	assert.Contains(t, w.lastLetter(third), "An administrator has handed the game over to "+handle(heir))
	assert.Contains(t, w.notices(heir), "lobby.game.inherited")
}

func TestAnOwnerHandsOverAndTheirInvitesGoWithThem(t *testing.T) {
	w := newWorld(t)
	g := w.privateGame(w.NewUser(), object{"bots": 1})
	heir := g.join(w.NewUser())
	kept := g.run().invite(object{"seat": 2})
	w.limit(g.owner, "max_stored_megabytes", 0)
	g.try("hand_over", object{"user_id": g.owner.UserID}).Refused("conflict", "already")

	after := apitest.Into[lobby.Game](g.try("hand_over", object{"user_id": heir.UserID}))
	assert.False(t, after.IsOwner)
	assert.Empty(t, after.Actions)
	assert.True(t, g.seenBy(heir).IsOwner)
	assert.Contains(t, w.lastLetter(g.owner), handle(g.owner)+" has handed the game over to "+handle(heir))
	redeem(w.NewUser(), kept, "").Refused("conflict", "revoked")
	w.Admin().Call("admin.games.hand_over", w.publicGame().member(heir)).Refused("conflict", "public")
}

func TestTheHeirIsAMemberWhoStillPlays(t *testing.T) {
	w := newWorld(t)
	g := w.privateGame(w.NewUser())
	absent, present := g.join(w.NewUser()), g.join(w.NewUser())
	g.run()
	w.Database.Exec(t, "UPDATE seats SET misses = 3 WHERE user_id = $1", absent.UserID)
	w.Admin().Call("admin.games.ban_member", g.member(g.owner)).OK()
	assert.Equal(t, &present.UserID, g.get().OwnerUserID)
	assert.Equal(t, []string{"seat.vacated", "owner.changed"}, w.systemMail(absent))
}

func TestAGameEndsWithItsLastMember(t *testing.T) {
	w := newWorld(t)
	g := w.privateGame(w.NewUser(), object{"bots": 2})
	guest := g.join(w.NewUser())
	g.run().owner.Call("lobby.membership.leave", g.ref()).OK()
	assert.Equal(t, "running", g.get().Status)
	guest.Call("lobby.membership.leave", g.ref()).OK()
	assert.Equal(t, "cancelled", g.get().Status)
	assert.Equal(t, []string{"cancelled"}, w.column("SELECT status FROM runtime_records"))
}

func TestEveryChangeOfSeatIsAnnouncedWithWhoMadeIt(t *testing.T) {
	w := newWorld(t)
	g := w.privateGame(w.NewUser())
	rival, witness, puppet := g.join(w.NewUser()), g.join(w.NewUser()), w.NewUser()
	race := g.run().seenBy(rival).MyRace.RaceName

	g.owner.Call("lobby.membership.remove", g.member(rival)).OK()
	assert.Contains(t, w.lastLetter(witness), fmt.Sprintf("The owner, %s, has removed %s, who led %s.", handle(g.owner), handle(rival), race))
	g.join(puppet)
	assert.Equal(t, fmt.Sprintf("%s now leads %s, at the invitation of the owner, %s.", handle(puppet), race, handle(g.owner)), w.lastLetter(witness))
	puppet.Call("lobby.membership.leave", g.ref()).OK()
	assert.Contains(t, w.lastLetter(witness), handle(puppet)+", who led "+race+", has left")
	w.Admin().Call("admin.games.ban_member", g.member(g.join(w.NewUser()))).OK()
	assert.Contains(t, w.lastLetter(witness), "An administrator has removed")
	w.cascade(g.join(w.NewUser()), false)
	assert.Contains(t, w.lastLetter(witness), "The account of the player who led "+race+" is closed")
}

func TestANameGivenUpBeforeTheStartCarriesNoSecrets(t *testing.T) {
	w := newWorld(t)
	g, ann, bob := w.privateGame(w.NewUser(), object{"bots": 1}), w.NewUser(), w.NewUser()
	redeem(ann, g.invite(), "Terrans").OK()
	ann.Call("lobby.membership.leave", g.ref()).OK()
	redeem(bob, g.invite(), "Terrans").OK()
	redeem(ann, g.run().invite(object{"seat": 2}), "").OK()

	ann.Call("lobby.membership.leave", g.ref()).OK()
	bob.Call("lobby.membership.leave", g.ref()).OK()
	redeem(ann, g.invite(object{"seat": 1}), "").Refused("conflict", "secrets")
}

func TestOnlyAGiftIsHeldToTheHeirsLimitOfGames(t *testing.T) {
	w := newWorld(t)
	heir := w.NewUser()
	w.limit(heir, "max_owned_games", 1)
	started := func() game {
		g := w.privateGame(w.NewUser())
		g.join(heir)
		return g.run()
	}
	first, second, third := started(), started(), started()
	first.owner.Call("lobby.game.hand_over", first.member(heir)).OK()
	second.owner.Call("lobby.game.hand_over", second.member(heir)).Refused("limit_exceeded", "max_owned_games")
	assert.True(t, second.seenBy(second.owner).IsOwner)

	w.Admin().Call("admin.games.hand_over", second.member(heir)).OK()
	require.NoError(t, w.lobby.EndMemberships(t.Context(), third.owner.UserID, false))
	require.NoError(t, w.lobby.PassOnOwnedGames(t.Context(), third.owner.UserID))
	assert.True(t, second.seenBy(heir).IsOwner)
	assert.True(t, third.seenBy(heir).IsOwner)
}
