package removal_test

import (
	"fmt"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/db/dbtest"
	"galaxy/internal/platform/progress"
	"galaxy/internal/platform/wake"
	"galaxy/internal/upkeep/removal"
)

type object = apitest.Object

func cascade(t *testing.T, a *apitest.API, user *apitest.Caller) {
	for _, step := range []progress.RemovalStep{
		progress.EndMemberships, progress.CloseRequests, progress.CancelOwnedGames, progress.ReleaseRaceNames, progress.NotifyRemoved, progress.CompleteRemoval,
	} {
		require.NoError(t, removal.New(a.Env).Run(t.Context(), user.UserID, step))
	}
}

func newGame(race string) object {
	return object{"game_name": "Orion", "race_name": race, "turn_schedule": "@daily"}
}

func TestNothingDoneAtTheSameMomentSurvives(t *testing.T) {
	t.Parallel()
	a := apitest.New(t)
	for round := range 8 {
		user, host := a.NewUser(), a.NewUser()
		game := object{"game_id": host.Call("lobby.game.create", newGame("Hosts")).OK()["game_id"]}
		host.Call("lobby.game.open_enrollment", game).OK()
		code := host.Call("lobby.invite.create", game).OK()["code"]

		var racing sync.WaitGroup
		racing.Go(func() { user.Call("lobby.invite.redeem", object{"code": code, "race_name": "Guests"}) })
		user.Call("user.settings.update", object{"notify_turn": "email", "quiet_from": "23:00", "quiet_until": "07:00"}).OK()
		racing.Go(func() { user.Call("user.profile.update", object{"display_name": "Ada"}) })
		racing.Go(func() {
			host.Call("lobby.invite.create", object{"game_id": game["game_id"], "invited_user_id": user.UserID})
		})
		for i := range round {
			racing.Go(func() { user.Call("lobby.game.create", newGame(fmt.Sprint("Race ", i))) })
		}
		user.Call("user.account.delete", nil).OK()
		cascade(t, a, user)
		racing.Wait()

		assert.Empty(t, dbtest.Column[string](t, a.Database, `
			SELECT 'membership' FROM memberships WHERE user_id = $1 AND status = 'active'
			UNION ALL SELECT 'game' FROM games WHERE owner_user_id = $1 AND status <> 'cancelled'
			UNION ALL SELECT 'invite' FROM invites WHERE invited_user_id = $1 AND status = 'pending'
			UNION ALL SELECT 'name' FROM race_name_reservations WHERE user_id = $1
			UNION ALL SELECT 'habits' FROM accounts WHERE user_id = $1 AND (quiet_from || quiet_until <> '' OR notify_turn <> 'push')
			UNION ALL SELECT 'profile' FROM accounts WHERE user_id = $1 AND email || display_name <> ''`, user.UserID))
		user.Call("lobby.game.create", newGame("Ghosts")).Refused("forbidden")
	}
}

func TestAnAccountIsRemovedOnceAndOnlyWhenAskedFor(t *testing.T) {
	t.Parallel()
	a := apitest.New(t)
	user := a.NewUser()
	game := object{"game_id": user.Call("lobby.game.create", newGame("Vega")).OK()["game_id"]}
	cascade(t, a, user)
	assert.Equal(t, "draft", user.Call("lobby.game.get", game).OK()["status"])

	sanction := object{"user_id": user.UserID, "sanction_code": "warning", "reason": "cheating"}
	a.Admin().Call("admin.users.sanction", sanction).Refused("invalid_request", "sanction_code")
	sanction["sanction_code"] = "permanent_block"
	a.Admin().Call("admin.users.sanction", sanction).OK()
	assert.Len(t, a.Admin().Call("admin.users.sanction", sanction).OK()["sanctions"], 1)
	a.Admin().Call("admin.users.delete", object{"user_id": user.UserID}).OK()
	assert.Equal(t, 1, dbtest.Value[int](t, a.Database, "SELECT count(*) FROM outbox WHERE kind = 'remove-user'"))

	pending, err := removal.New(a.Env).Unfinished(t.Context())
	require.NoError(t, err)
	assert.Equal(t, []wake.Pending{{Target: wake.RemoveUser.For(user.UserID)}}, pending)
	cascade(t, a, user)
	pending, err = removal.New(a.Env).Unfinished(t.Context())
	require.NoError(t, err)
	assert.Empty(t, pending)
}
