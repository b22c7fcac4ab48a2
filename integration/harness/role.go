package harness

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"testing"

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
	require.Contains(tb, listenSettings, name)
	address, metrics := FreeAddress(tb), FreeAddress(tb)
	role := &Role{URL: "http://" + address, Metrics: "http://" + metrics}
	role.Process = &Process{
		binary: g.binary,
		args:   []string{name},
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
