package auth_test

import (
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/db/dbtest"
	"galaxy/internal/identity/auth"
	"galaxy/internal/platform/platformtest"
)

func (s site) issue(email string) auth.SignInLink {
	return apitest.Into[auth.SignInLink](s.Admin().Call("admin.sign_in_links.create", object{"email": email}))
}

func (s site) use(link auth.SignInLink) apitest.Answer {
	return s.gateway.Call("auth.use_link", object{"secret": link.URL, "client_public_key": newKey()})
}

func TestALinkSignsOneDeviceInAndLeavesATrail(t *testing.T) {
	t.Parallel()
	s := newSite(t, platformtest.Settings{"BACKEND_PUBLIC_URL": "https://galaxy.example/"})
	link := s.issue(" Ann@Example.org ")
	page, secret, _ := strings.Cut(link.URL, "#")
	assert.Equal(t, "https://galaxy.example/auth/link", page)
	for _, pasted := range []string{secret, strings.ToLower(secret), "(" + link.URL + ").", link.URL + "%29"} {
		assert.Equal(t, object{"email": "ann@example.org"}, s.gateway.Call("auth.preview_link", object{"secret": pasted}).OK())
	}
	for _, broken := range []string{"", page, link.URL[:len(link.URL)-1]} {
		s.gateway.Call("auth.preview_link", object{"secret": broken}).Refused("invalid_request", "secret")
	}

	request := object{"secret": secret, "client_public_key": newKey(), "locale": "ru", "time_zone": "Asia/Tokyo"}
	first := s.gateway.Call("auth.use_link", request)
	ann := s.userOf(first)
	assert.Subset(t, ann.Call("user.account.get", nil).OK(), object{"email": "ann@example.org", "preferred_language": "ru", "time_zone": "Asia/Tokyo"})
	assert.Equal(t, first.OK(), s.gateway.Call("auth.use_link", request).OK(), "a lost answer")
	s.use(link).Refused("invalid_request", "used")
	s.gateway.Call("auth.preview_link", request).Refused("invalid_request", "used")

	audit := s.Admin().Call("admin.audit.list", nil).Items()[0]
	assert.Equal(t, "admin.sign_in_links.create", audit["operation"])
	listed := s.Admin().Call("admin.sign_in_links.list", nil).Items()[0]
	assert.Subset(t, listed, object{
		"status": "used", "created_by": apitest.AdminName, "request_id": audit["request_id"],
		"user_id": ann.UserID.String(), "device_session_id": first.OK()["device_session_id"],
	})
	stored := dbtest.Value[string](t, s.Database, "SELECT (SELECT l::text FROM sign_in_links l) || (SELECT a::text FROM admin_audit a)")
	assert.NotContains(t, stored, secret)
	assert.NotContains(t, stored, "example.org")
	assert.Zero(t, dbtest.Value[int](t, s.Database, "SELECT count(*) FROM mail_deliveries"))

	assert.Equal(t, ann.UserID, s.userOf(s.use(s.issue("ann@example.org"))).UserID, "her second device")
}

func TestOfDevicesThatRaceForALinkOneGetsIn(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	link := s.issue("ann@example.org")
	var racing sync.WaitGroup
	var signedIn atomic.Int32
	for range 8 {
		racing.Go(func() {
			if s.use(link).Code() == "ok" {
				signedIn.Add(1)
			}
		})
	}
	racing.Wait()
	assert.EqualValues(t, 1, signedIn.Load())
	assert.Equal(t, 1, dbtest.Value[int](t, s.Database, "SELECT count(*) FROM device_sessions"))
}

func TestWhatEndsALink(t *testing.T) {
	t.Parallel()
	s := newSite(t)
	admin := s.Admin()
	for name, end := range map[string]func(*apitest.Caller, auth.SignInLink){
		"a later link": func(user *apitest.Caller, _ auth.SignInLink) { s.issue(user.Email) },
		"revoking": func(_ *apitest.Caller, link auth.SignInLink) {
			assert.Equal(t, "revoked", admin.Call("admin.sign_in_links.revoke", object{"link_id": link.LinkID}).OK()["status"])
		},
		"signing out everywhere": func(user *apitest.Caller, _ auth.SignInLink) { user.Call("user.sessions.revoke_all", nil).OK() },
		"deletion":               func(user *apitest.Caller, _ auth.SignInLink) { user.Call("user.account.delete", nil).OK() },
		"a new address": func(user *apitest.Caller, _ auth.SignInLink) {
			admin.Call("admin.users.change_email", object{"user_id": user.UserID, "email": "moved@example.org"}).OK()
		},
		"a block": func(user *apitest.Caller, _ auth.SignInLink) {
			admin.Call("admin.users.sanction", object{"user_id": user.UserID, "sanction_code": "permanent_block"}).OK()
			admin.Call("admin.sign_in_links.create", object{"email": strings.Replace(user.Email, "@", "+again@", 1)}).Refused("invalid_request", "cannot sign in")
		},
		"time": func(*apitest.Caller, auth.SignInLink) { s.Advance(72 * time.Hour) },
	} {
		user := s.NewUser()
		link := s.issue(user.Email)
		end(user, link)
		assert.Contains(t, string(s.use(link).Body), "sign_in_link_dead", name)
	}

	s.Advance(72 * time.Hour)
	_, err := auth.Expire(t.Context(), s.Env)
	require.NoError(t, err)
	assert.Empty(t, dbtest.Column[string](t, s.Database, "SELECT email FROM sign_in_links WHERE email <> ''"))
	for _, hours := range []int{0, -1, 721} {
		admin.Call("admin.sign_in_links.create", object{"email": "ann@example.org", "hours": hours}).Refused("invalid_request", "hours")
	}
}
