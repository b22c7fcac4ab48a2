package auth_test

import (
	"fmt"
	"maps"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"galaxy/api/apitest"
	"galaxy/db/dbtest"
	"galaxy/internal/platform/platformtest"
)

var closed = platformtest.Settings{"BACKEND_SIGN_UP": "invited"}

// invite returns an invite to a new game, and that game's owner.
func (s site) invite(terms object) (object, *apitest.Caller) {
	host := s.NewUser()
	request := object{"game_id": host.Call("lobby.game.create", object{"game_name": "Orion", "race_name": "Vega", "turn_schedule": "@daily"}).OK()["game_id"]}
	maps.Copy(request, terms)
	return host.Call("lobby.invite.create", request).OK(), host
}

func TestAClosedServerTellsOnlyWhoeverHasProvenAnAddress(t *testing.T) {
	t.Parallel()
	s := newSite(t, closed)
	known := s.NewUser()
	member, newcomer := s.send(object{"email": known.Email}), s.send(object{"email": "new@example.org"})
	assert.NotEmpty(t, newcomer.code)
	assert.Equal(t, s.confirm(member, object{"code": "wrong"}).Body, s.confirm(newcomer, object{"code": "wrong"}).Body)
	assert.Equal(t, known.UserID, s.userOf(s.confirm(member, object{"invite_code": "stale"})).UserID)

	s.confirm(newcomer, nil).Refused("forbidden", "invite link", "admin")
	assert.Equal(t, 1, dbtest.Value[int](t, s.Database, "SELECT count(*) FROM accounts"))

	invite, _ := s.invite(nil)
	pasted := fmt.Sprint("https://galaxy.example/invite/", invite["code"], ".")
	guest := s.userOf(s.confirm(newcomer, object{"invite_code": pasted}))
	guest.Call("lobby.invite.redeem", object{"code": pasted, "race_name": "Lyra"}).OK()
}

func TestAnInviteAdmitsAsManyAccountsAsItHasUses(t *testing.T) {
	t.Parallel()
	s := newSite(t, closed)
	invite, _ := s.invite(object{"max_uses": 3})
	var sent []challenge
	for i := range 6 {
		sent = append(sent, s.send(object{"email": fmt.Sprintf("guest%d@example.org", i)}))
	}
	var racing sync.WaitGroup
	var admitted atomic.Int32
	for _, c := range sent {
		racing.Go(func() {
			if s.confirm(c, object{"invite_code": invite["code"]}).Code() == "ok" {
				admitted.Add(1)
			}
		})
	}
	racing.Wait()
	assert.EqualValues(t, 3, admitted.Load())
}

func TestOnlyAnOpenInviteForAnyoneAdmits(t *testing.T) {
	t.Parallel()
	s := newSite(t, closed)
	expired, _ := s.invite(object{"expires_at": s.Env.Now().Add(time.Minute)})
	addressed, _ := s.invite(object{"invited_user_id": s.NewUser().UserID})
	revoked, host := s.invite(nil)
	host.Call("lobby.invite.revoke", object{"invite_id": revoked["invite_id"]}).OK()
	orphaned, host := s.invite(nil)
	host.Call("user.account.delete", nil).OK()
	s.Advance(time.Minute)

	sent := s.send(object{"email": "new@example.org"})
	for _, invite := range []object{expired, addressed, revoked, orphaned, {"code": "made up"}} {
		s.confirm(sent, object{"invite_code": invite["code"]}).Refused("forbidden", "ask for another")
	}
	s.issue("new@example.org")
	s.confirm(sent, nil).OK()
	s.use(s.issue("other@example.org")).OK()
}

func TestSingleSignOnNeedsAnInviteToo(t *testing.T) {
	t.Parallel()
	m := startMock(t, google)
	s := vendorSite{newSite(t, closed, platformtest.Settings{
		"BACKEND_OIDC_ISSUER": m.URL, "BACKEND_OIDC_CLIENT_ID": "galaxy", "BACKEND_OIDC_CLIENT_SECRET": clientSecret,
	}), m}
	s.finish(s.visit(nil)).Refused("forbidden", "invitation")
	invite, _ := s.invite(nil)
	visit := s.visit(nil)
	visit["invite_code"] = invite["code"]
	ada := s.userOf(s.finish(visit))
	assert.Equal(t, ada.UserID, s.userOf(s.finish(s.visit(nil))).UserID)

	sent, linking := s.beginLink(object{"sub": "2", "email_verified": false}, "bob@example.org")
	s.confirm(sent, linking).Refused("forbidden", "invitation")
	invite, _ = s.invite(nil)
	linking["invite_code"] = invite["code"]
	s.confirm(sent, linking).OK()
}
