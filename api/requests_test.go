package api_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/api"
	"galaxy/api/apitest"
)

func TestEveryRouteIsDocumented(t *testing.T) {
	t.Parallel()
	a := apitest.New(t)
	operations, err := api.Operations()
	require.NoError(t, err)
	require.NotEmpty(t, operations)
	for _, op := range operations {
		assert.Contains(t, a.Operations(op.Surface), op.ID, "run `go generate ./api`")
	}
}

func TestOnlyAGatewayIsBelieved(t *testing.T) {
	t.Parallel()
	a := apitest.New(t)
	user := a.NewUser()
	user.Call("user.account.get", nil).OK()
	a.Gateway().Call("user.account.get", nil).Refused("unauthorized", "X-User-ID")

	operations, err := api.Operations()
	require.NoError(t, err)
	user.Header.Set("X-Gateway-Token", "a guess")
	for _, op := range operations {
		user.Do(op.Method, strings.NewReplacer("{", "", "}", "").Replace(op.Path), "").Refused("unauthorized")
	}
}

func TestMalformedRequestsSayWhatIsWrong(t *testing.T) {
	t.Parallel()
	a := apitest.New(t)
	user, admin := a.NewUser(), a.Admin()
	const profile = "/api/v1/user/account/profile"

	user.Do(http.MethodPatch, profile, `{"display_name": "Ada",}`).Refused("invalid_request", "not valid JSON", "byte 24")
	user.Do(http.MethodPatch, profile, `["Ada"]`).Refused("invalid_request", "JSON object")
	user.Do(http.MethodPatch, profile, "{\"display_name\": \"\xc0\xe4\xe0\"}").Refused("invalid_request", "UTF-8")
	user.Do(http.MethodPatch, profile, strings.Repeat("[", 50_000)).Refused("invalid_request")
	user.Do(http.MethodPatch, profile, strings.Repeat(" ", 65<<10)).Refused("request_too_large", "65536")
	user.Do(http.MethodPut, profile, "").Refused("method_not_allowed")
	user.Do(http.MethodGet, "/api/v1/user/nothing", "").Refused("not_found")
	admin.Do(http.MethodGet, "/api/v1/admin/users/7", "").Refused("invalid_request", "user_id", "UUID")
	admin.Do(http.MethodGet, "/api/v1/admin/users?limit=ten", "").Refused("invalid_request", "limit")
	admin.Do(http.MethodGet, "/api/v1/admin/users?user_name=%00", "").Refused("invalid_request", "user_name")
	admin.Do(http.MethodGet, "/api/v1/admin/users?emial=a", "").Refused("invalid_request", "emial")
	admin.Do(http.MethodPost, "/api/v1/admin/admin-accounts", `{"username": "ops"}`).Refused("invalid_request", "password: is required")

	saved := user.Do(http.MethodPatch, profile, "\ufeff{\r\n\"display_name\": \"Ada\"}\r\n")
	assert.Equal(t, "Ada", saved.OK()["display_name"])
}

func TestAFaultIsNotShownToTheCaller(t *testing.T) {
	t.Parallel()
	a := apitest.New(t)
	user := a.NewUser()
	a.Database.Exec(t, "ALTER TABLE entitlements RENAME TO hidden")
	answer := user.Call("user.account.get", nil)
	answer.Refused("internal_error")
	assert.NotContains(t, string(answer.Body), "entitlements")
}
