package admin_test

import (
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/api/apitest"
	"galaxy/db/dbtest"
	"galaxy/internal/identity/admin"
	"galaxy/internal/platform/platformtest"
)

type object = apitest.Object

const password = "a second password"

func whoAmI(caller *apitest.Caller) apitest.Answer {
	return caller.Call("admin.admins.get", object{"username": apitest.AdminName})
}

func TestBadCredentialsAreChallengedAlike(t *testing.T) {
	t.Parallel()
	a := apitest.New(t)
	whoAmI(a.AdminWith(" ROOT", apitest.AdminPassword)).OK()
	for _, caller := range []*apitest.Caller{a.Gateway(), a.AdminWith("root", "wrong"), a.AdminWith("nobody", password), a.AdminWith("\x00", "")} {
		answer := whoAmI(caller)
		answer.Refused("unauthorized", "name or password is wrong")
		assert.Contains(t, answer.Header.Get("WWW-Authenticate"), `Basic realm="galaxy-admin"`)
	}
}

func TestGuessingIsBraked(t *testing.T) {
	t.Parallel()
	a := apitest.New(t)
	whoAmI(a.Admin()).OK()
	guesses := 0
	for ; whoAmI(a.AdminWith("root", "wrong")).Status == http.StatusUnauthorized; guesses++ {
		require.Less(t, guesses, 40)
	}
	assert.GreaterOrEqual(t, guesses, 10)

	a.Advance(-time.Hour) // holds the brake, however slowly this test runs
	braked := whoAmI(a.Admin())
	braked.Refused("rate_limited")
	assert.NotEmpty(t, braked.Header.Get("Retry-After"))
	a.Advance(time.Hour + time.Minute)
	whoAmI(a.Admin()).OK()
}

func TestAnAdminsLife(t *testing.T) {
	t.Parallel()
	a := apitest.New(t)
	root, ops := a.Admin(), object{"username": "ops"}
	root.Call("admin.admins.create", object{"username": "o p s", "password": password}).Refused("invalid_request", "username")
	root.Call("admin.admins.create", object{"username": "ops", "password": "short"}).Refused("invalid_request", "password")
	root.Call("admin.admins.create", object{"username": "ops", "password": strings.Repeat("x", 73)}).Refused("invalid_request", "password")
	root.Call("admin.admins.create", object{"username": "Ops", "password": password}).OK()
	root.Call("admin.admins.create", object{"username": "ops", "password": password}).Refused("conflict")
	assert.True(t, strings.HasPrefix(dbtest.Value[string](t, a.Database, "SELECT encode(password_hash, 'escape') FROM admin_accounts WHERE username = 'ops'"), "$2a$"))
	whoAmI(a.AdminWith("ops", password)).OK()

	root.Call("admin.admins.disable", ops).OK()
	whoAmI(a.AdminWith("ops", password)).Refused("unauthorized")
	assert.Len(t, root.Call("admin.admins.list", nil).Items(), 2)
	root.Call("admin.admins.enable", ops).OK()
	whoAmI(a.AdminWith("ops", password)).OK()

	reset := root.Call("admin.admins.reset_password", object{"username": "ops", "password": "a third password"})
	assert.NotContains(t, reset.OK(), "password")
	whoAmI(a.AdminWith("ops", password)).Refused("unauthorized")
	whoAmI(a.AdminWith("ops", "a third password")).OK()
	root.Call("admin.admins.enable", object{"username": "nobody"}).Refused("not_found")
}

func TestBootstrapLeavesARotatedPassword(t *testing.T) {
	t.Parallel()
	a := apitest.New(t, platformtest.Settings{"BACKEND_ADMIN_BOOTSTRAP_USER": "first", "BACKEND_ADMIN_BOOTSTRAP_PASSWORD": apitest.AdminPassword})
	first := a.AdminWith("first", apitest.AdminPassword)
	first.Call("admin.admins.reset_password", object{"username": "first", "password": password}).OK()
	require.NoError(t, admin.New(a.Env).Bootstrap(t.Context()))
	whoAmI(first).Refused("unauthorized")
	whoAmI(a.AdminWith("first", password)).OK()
}

func TestTheLastAdminCannotBeDisabledEvenInARace(t *testing.T) {
	t.Parallel()
	a := apitest.New(t)
	a.Admin().Call("admin.admins.disable", object{"username": "root"}).Refused("conflict", "last enabled admin")
	a.Admin().Call("admin.admins.create", object{"username": "ops", "password": password}).OK()

	var racing sync.WaitGroup
	for _, name := range []string{"root", "ops"} {
		racing.Go(func() { a.Admin().Call("admin.admins.disable", object{"username": name}) })
	}
	racing.Wait()
	assert.Equal(t, 1, dbtest.Value[int](t, a.Database, "SELECT count(*) FROM admin_accounts WHERE disabled_at IS NULL"))
}

func TestWritesAreAuditedWithoutSecrets(t *testing.T) {
	t.Parallel()
	a := apitest.New(t)
	a.Admin().Call("admin.admins.disable", object{"username": "root"}).Refused("conflict")
	a.Admin().Call("admin.admins.create", object{"username": "ops", "password": password}).OK()
	whoAmI(a.Admin()).OK()

	answer := a.Admin().Call("admin.audit.list", nil)
	entries := answer.Items()
	require.Len(t, entries, 2)
	assert.Subset(t, entries[0], object{"username": "root", "operation": "admin.admins.create", "status": 201.0, "details": object{"username": "ops"}})
	assert.Subset(t, entries[1], object{"path": "/api/v1/admin/admin-accounts/root/disable", "status": 409.0})
	assert.NotContains(t, string(answer.Body), password)
}
