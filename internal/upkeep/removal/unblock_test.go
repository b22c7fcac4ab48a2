package removal_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/db/dbtest"
	"galaxy/internal/delivery/email/emailtest"
	"galaxy/internal/platform/progress"
	"galaxy/internal/upkeep/removal"
)

func block(a *apitest.API, user *apitest.Caller) {
	a.Admin().Call("admin.users.sanction", object{"user_id": user.UserID, "sanction_code": "permanent_block"}).OK()
}

func unblock(a *apitest.API, user *apitest.Caller) apitest.Answer {
	return a.Admin().Call("admin.users.unblock", object{"user_id": user.UserID})
}

func TestALiftedBlockLeavesAnAccountThatCanPlayAndBeBlockedAgain(t *testing.T) {
	t.Parallel()
	a := apitest.New(t)
	user, host := a.NewUser(), a.NewUser()
	game := object{"game_id": host.Call("lobby.game.create", newGame("Hosts")).OK()["game_id"]}
	join := func() {
		user.Call("lobby.invite.redeem", object{"code": host.Call("lobby.invite.create", game).OK()["code"], "race_name": "Guests"}).OK()
	}
	membership := func() string {
		return dbtest.Value[string](t, a.Database, "SELECT status FROM memberships WHERE user_id = $1", user.UserID)
	}
	farewells := func() []string {
		return dbtest.Column[string](t, a.Database, "SELECT status FROM mail_deliveries WHERE kind = 'lobby.membership.removed' ORDER BY status")
	}
	join()
	block(a, user)
	unblock(a, user).Refused("conflict", "remove-user/")
	cascade(t, a, user)

	for range 2 {
		assert.Subset(t, unblock(a, user).OK(), object{"permanent_block": false, "sanctions": []any{}, "email": user.Email})
	}
	assert.Equal(t, "removed", membership())
	assert.Empty(t, user.Call("user.notifications.list", nil).Items())
	emailtest.Drain(t, a.Env)
	assert.Equal(t, []string{"expired"}, farewells())
	a.Gateway().Call("auth.send_email_code", object{"email": user.Email}).OK()
	join()
	cascade(t, a, user)
	assert.Equal(t, "active", membership(), "a late workflow of the first block does nothing")

	block(a, user)
	require.NoError(t, removal.New(a.Env).Run(t.Context(), user.UserID, progress.CompleteRemoval))
	assert.Equal(t, "blocked", membership(), "nor does its last step cut the second block short")
	assert.Equal(t, []string{"expired", "pending"}, farewells())
}

func TestADeletedAccountIsForgottenOnceItsBlockIsLifted(t *testing.T) {
	t.Parallel()
	a := apitest.New(t)
	user := a.NewUser()
	block(a, user)
	cascade(t, a, user)
	a.Admin().Call("admin.users.delete", object{"user_id": user.UserID}).OK()
	a.Gateway().Call("auth.send_email_code", object{"email": user.Email}).Refused("invalid_request", "cannot sign in")

	lifted := unblock(a, user).OK()
	assert.Empty(t, lifted["email"])
	assert.Contains(t, lifted, "deleted_at")
	a.Gateway().Call("auth.send_email_code", object{"email": user.Email}).OK()
}
