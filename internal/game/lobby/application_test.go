package lobby_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"galaxy/api/apitest"
)

func TestAnApplicationIsApprovedRejectedOrWithdrawnOnce(t *testing.T) {
	w := newWorld(t)
	g := w.publicGame()
	for _, c := range []struct {
		operation, status string
		notices           []string
	}{
		{"admin.applications.approve", "approved", []string{"lobby.application.approved"}},
		{"admin.applications.reject", "rejected", []string{"lobby.application.rejected"}},
		{"lobby.application.withdraw", "withdrawn", nil},
	} {
		user, decider := w.NewUser(), w.Admin()
		if c.status == "withdrawn" {
			decider = user
		}
		application := g.application(user)
		assert.Equal(t, application["application_id"], g.seenBy(user).ApplicationID.String())
		w.NewUser().Call("lobby.application.withdraw", application).Refused("not_found")

		assert.Equal(t, c.status, decider.Call(c.operation, application).OK()["status"])
		w.Admin().Call("admin.applications.approve", application).Refused("conflict", "no longer pending")
		assert.ElementsMatch(t, c.notices, w.notices(user))
		assert.Equal(t, c.status == "approved", g.seenBy(user).MyRace != nil)
		assert.Equal(t, []any{c.status}, field(user.Call("lobby.my.applications", nil).Items(), "status"))
	}
	assert.Len(t, w.column(`SELECT kind FROM notifications JOIN notification_routes USING (notification_id)
		WHERE kind = 'lobby.application.submitted' AND channel = 'admin_email'`), 3)
	assert.Equal(t, []any{"approved", "rejected", "withdrawn"}, field(w.Admin().Call("admin.applications.list", g.ref()).Items(), "status"))
	assert.Len(t, w.Admin().Call("admin.applications.list", g.ref(object{"status": "rejected"})).Items(), 1)

	w.publicGame().application(w.NewUser())
	assert.Len(t, w.Admin().Call("admin.applications.all", nil).Items(), 4)
	assert.Equal(t, []any{"pending"}, field(w.Admin().Call("admin.applications.all", object{"status": "pending"}).Items(), "status"))
}

func TestWhoMayApplyAndWhen(t *testing.T) {
	w := newWorld(t)
	user := w.NewUser()
	w.privateGame(user).do("open_enrollment").apply(user, "Vega").Refused("conflict", "private")
	g := w.publicDraft(object{"bots": 1})
	g.apply(user, "Vega").Refused("conflict", "draft")

	application := g.do("open_enrollment").application(user)
	g.apply(user, "Vega").Refused("conflict", "already applied")
	w.Admin().Call("admin.applications.approve", application).OK()
	g.apply(user, "Vega").Refused("conflict", "member: ")

	persistent := w.NewUser()
	for range 5 {
		w.Admin().Call("admin.applications.reject", g.application(persistent)).OK()
	}
	g.apply(persistent, "Vega").Refused("limit_exceeded", "5 times")

	waiting := w.NewUser()
	g.application(waiting)
	g.do("ready_to_start").apply(w.NewUser(), "Vega").Refused("conflict", "ready_to_start")
	g.do("start").completeStart()
	assert.Equal(t, []string{"lobby.application.rejected"}, w.notices(waiting), "the start answers whoever still waits")
}

func TestApprovalsRaceForTheLastSeat(t *testing.T) {
	w := newWorld(t)
	g := w.publicGame(object{"max_players": 1})
	approval := func() func() apitest.Answer {
		application := g.application(w.NewUser())
		return func() apitest.Answer { return w.Admin().Call("admin.applications.approve", application) }
	}
	assert.ElementsMatch(t, []string{"ok", "conflict", "conflict"}, w.together(approval(), approval(), approval()))
	assert.Len(t, w.Admin().Call("admin.applications.list", g.ref(object{"status": "pending"})).Items(), 2)
	g.apply(w.NewUser(), "Vega").Refused("conflict", "max_players: ")
}
