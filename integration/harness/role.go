package harness

import (
	"cmp"
	"context"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"galaxy/deploy/datadir"
	"galaxy/deploy/doctor"
)

// Role is a gateway, api or worker in a process of its own.
type Role struct {
	*Process
	// URL and Metrics are base URLs.
	URL, Metrics string
}

var listenSettings = map[string]string{"gateway": "GATEWAY_LISTEN", "api": "BACKEND_API_LISTEN", "worker": "BACKEND_WORKER_LISTEN"}

// Settings returns the NAME=VALUE settings with which `up` runs its roles.
func (g *Galaxy) Settings(tb testing.TB) []string {
	tb.Helper()
	settings, err := datadir.ReadSettings(g.Dir)
	require.NoError(tb, err)
	env := make([]string, 0, len(settings))
	for name, value := range settings {
		env = append(env, name+"="+value)
	}
	return env
}

// StartRole runs one more "gateway", "api" or "worker" on the installation's servers, with further settings.
// A gateway uses the apis started here so far, or else that of `up`. The first gateway and api take the
// place of those that Without left out, in SignIn, Admin and the like.
func (g *Galaxy) StartRole(tb testing.TB, name string, env ...string) *Role {
	tb.Helper()
	return g.StartRoleOn(tb, Machine{Program: g.program}, name, env...)
}

// Machine is where a role runs.
type Machine struct {
	// Host is the address on which its roles listen; by default loopback.
	Host string
	// Program is its build of galaxy, behind any command that enters the machine and then becomes that program.
	Program []string
}

func (m Machine) freeAddress(tb testing.TB) string {
	tb.Helper()
	loopback, port, _ := strings.Cut(FreeAddress(tb), ":")
	return cmp.Or(m.Host, loopback) + ":" + port
}

// StartRoleOn is StartRole on another machine.
func (g *Galaxy) StartRoleOn(tb testing.TB, machine Machine, name string, env ...string) *Role {
	tb.Helper()
	require.Contains(tb, listenSettings, name)
	address, metrics := machine.freeAddress(tb), machine.freeAddress(tb)
	role := &Role{URL: "http://" + address, Metrics: "http://" + metrics}
	role.Process = &Process{
		program: machine.Program,
		args:    []string{name},
		Env: slices.Concat(g.Settings(tb), []string{
			listenSettings[name] + "=" + address,
			"GALAXY_METRICS_LISTEN=" + metrics,
			"GATEWAY_API_URL=" + cmp.Or(strings.Join(g.apis, ","), g.API),
		}, env),
		ready: func() bool { return doctor.Ready(context.Background(), role.URL) == nil },
	}
	role.startFor(tb)
	switch name {
	case "gateway":
		g.Gateway = cmp.Or(g.Gateway, role.URL)
	case "api":
		g.API, g.apis = cmp.Or(g.API, role.URL), append(g.apis, role.URL)
	}
	return role
}

// Revive starts a role that has ended as a supervisor would: again and again, until it answers. It need not be ready.
func (r *Role) Revive(tb testing.TB) {
	tb.Helper()
	defer func(ready func() bool) { r.ready = ready }(r.ready)
	r.ready = func() bool {
		response, err := (&http.Client{Transport: unpooled.Transport, Timeout: time.Second}).Get(r.URL + "/healthz")
		return err == nil && response.Body.Close() == nil
	}
	for deadline := time.Now().Add(Patience); ; time.Sleep(time.Second) {
		err := r.start()
		if err == nil {
			return
		}
		require.True(tb, time.Now().Before(deadline), err)
	}
}
