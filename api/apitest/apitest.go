// Package apitest runs the real api for a test and calls it as a gateway or an admin would.
// Every accepted request and every answer is checked against the OpenAPI document.
package apitest

import (
	"context"
	"crypto/rand"
	"net"
	"net/http"
	"strings"
	"testing"

	"github.com/google/uuid"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/crypto/bcrypt"

	"galaxy/api"
	"galaxy/db"
	"galaxy/db/store"
	"galaxy/internal/identity/account"
	"galaxy/internal/platform/platformtest"
)

// The first admin of every test api.
const (
	AdminName     = "root"
	AdminPassword = "a password for tests"
)

// Object is a JSON object, for payloads and for answers that need no type.
type Object = map[string]any

// API is a running api on its own database and Redis.
type API struct {
	*platformtest.Platform
	URL    string
	t      testing.TB
	client *http.Client
}

// New starts an api that ends with the test.
func New(t testing.TB, settings ...platformtest.Settings) *API {
	t.Helper()
	p := platformtest.New(t, settings...)
	// At its usual cost, this one hash would take longer than most tests.
	hash, err := bcrypt.GenerateFromPassword([]byte(AdminPassword), bcrypt.MinCost)
	require.NoError(t, err)
	_, err = p.Env.DB.InsertAdmin(t.Context(), store.InsertAdminParams{Username: AdminName, PasswordHash: hash, CreatedAt: p.Env.Now()})
	require.NoError(t, err)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)

	a := &API{Platform: p, URL: "http://" + listener.Addr().String(), t: t, client: &http.Client{Transport: &http.Transport{}}}
	ctx, stop := context.WithCancel(context.Background())
	stopped := make(chan error, 1)
	go func() {
		stopped <- api.Run(ctx, p.Env, listener)
		_ = listener.Close()
	}()
	t.Cleanup(func() {
		a.client.CloseIdleConnections()
		stop()
		assert.NoError(t, <-stopped)
	})
	a.Gateway().Call("service.health", nil).OK()
	return a
}

// Caller makes requests as one party. Its Header may be changed.
type Caller struct {
	UserID uuid.UUID
	Email  string
	Header http.Header
	api    *API
	t      testing.TB
}

// Gateway calls the public and internal surfaces.
func (a *API) Gateway() *Caller {
	return &Caller{api: a, t: a.t, Header: http.Header{"X-Gateway-Token": {a.Env.Config.GatewayToken}}}
}

// Admin calls the admin surface as the first admin.
func (a *API) Admin() *Caller { return a.AdminWith(AdminName, AdminPassword) }

// AdminWith calls the admin surface with other credentials.
func (a *API) AdminWith(username, password string) *Caller {
	request := http.Request{Header: http.Header{}}
	request.SetBasicAuth(username, password)
	return &Caller{api: a, t: a.t, Header: request.Header}
}

// User calls the user surface as an existing account.
func (a *API) User(id uuid.UUID) *Caller {
	caller := a.Gateway()
	caller.UserID = id
	caller.Header.Set("X-User-ID", id.String())
	return caller
}

// NewUser creates an English-speaking account in UTC, without the round trip of a login code.
func (a *API) NewUser() *Caller {
	a.t.Helper()
	email := strings.ToLower(rand.Text()) + "@example.org"
	id, err := db.Get(a.t.Context(), a.Env.DB, func(tx *db.Tx) (uuid.UUID, error) {
		return account.New(a.Env).Ensure(a.t.Context(), tx, account.Newcomer{Email: email, Language: "en", TimeZone: "UTC"})
	})
	require.NoError(a.t, err)
	caller := a.User(id)
	caller.Email = email
	return caller
}

// In returns the same caller, reporting failures to a subtest.
func (c *Caller) In(t testing.TB) *Caller {
	copied := *c
	copied.t = t
	return &copied
}
