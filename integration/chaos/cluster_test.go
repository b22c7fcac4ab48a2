//go:build linux

package chaos_test

import (
	"fmt"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	containertypes "github.com/docker/docker/api/types/container"
	"github.com/google/uuid"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/stretchr/testify/require"

	"galaxy/client"
	"galaxy/deploy/mailbox"
	"galaxy/integration/harness"
	"galaxy/internal/game/hosting/container"
	"galaxy/internal/game/hosting/container/dockertest"
)

// site is what the players and the checks know of an installation. The inbox lives in the test, so that no fault empties it.
type site struct {
	front    *frontProxy
	database *pgxpool.Pool
	inbox    mailbox.Mailbox
	// inboxURL shows the mail that smtpURL takes.
	inboxURL, smtpURL string
}

func newSite(t *testing.T, address, databaseURL string) *site {
	s := &site{front: startFrontProxy(t, address)}
	smtp, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	go func() { _ = s.inbox.ServeSMTP(t.Context(), smtp) }()
	page := httptest.NewServer(s.inbox.Handler())
	t.Cleanup(page.Close)
	s.inboxURL, s.smtpURL = page.URL, "smtp://"+smtp.Addr().String()
	s.database, err = pgxpool.New(t.Context(), databaseURL)
	require.NoError(t, err)
	t.Cleanup(s.database.Close)
	return s
}

// direct lets no HTTP_PROXY come between the test and its own servers.
var direct = &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 64}}

func newClient(url string) *client.Client { return client.New(url, client.WithHTTPClient(direct)) }

// databaseSetting is for a galaxy command.
func (s *site) databaseSetting() []string {
	return []string{"BACKEND_DATABASE_URL=" + s.database.Config().ConnString()}
}

// cluster is two nodes on a replicated Postgres and one Docker daemon. `galaxy up` serves them only Redis and
// Temporal, which has a Postgres of its own.
type cluster struct {
	*harness.Galaxy
	*site
	network      *network
	postgres     *replicated
	nodes        [2]node
	clock        *wallClock // of node 1
	daemon       dockertest.Daemon
	installation uuid.UUID
}

// node is a machine with a process of each role. Its links to the servers and to its own api pass through proxies.
type node struct {
	harness.Machine
	roles map[string]*harness.Role
	links map[string][]*link
}

func startCluster(t *testing.T) *cluster {
	c := &cluster{network: newNetwork(t), daemon: dockertest.Daemons(t)[0]}
	var image string
	build := t.TempDir()
	sideBySide(t,
		func() { c.clock = newWallClock(t, build) },
		func() { image = c.daemon.EngineImage(t) },
		func() { c.Galaxy = harness.Start(t, harness.Without("gateway", "api", "worker")) },
		func() { c.postgres = startReplicated(t) },
	)
	c.site = newSite(t, c.network.freeAddress(), c.postgres.url(c.postgres.addresses()...))
	output, err := harness.Run(t, c.databaseSetting(), "migrate")
	require.NoError(t, err, output)
	require.NoError(t, c.database.QueryRow(t.Context(), "SELECT installation_id FROM installation").Scan(&c.installation))
	c.daemon.CleanUpAfter(t, c.installation)
	installWitness(t, c.site)

	var settings [2][]string
	for i, program := range []string{harness.Binary(t), c.clock.program} {
		machine := c.network.machines[i]
		n := node{harness.Machine{Host: machine.address, Program: machine.enter(program)}, map[string]*harness.Role{}, map[string][]*link{}}
		settings[i] = append(c.linkToServers(t, n), c.clock.setting(), "BACKEND_LOG_LEVEL=warn", "NO_PROXY=*", "BACKEND_DATABASE_DISK=",
			"BACKEND_ENGINE_DRIVER=docker", "BACKEND_ENGINE_IMAGE="+image, "BACKEND_DOCKER_HOSTS="+c.daemon.Address+"?publish="+c.network.servers,
			"BACKEND_MAIL_RETRY_MAX=5s", "BACKEND_SMTP_TIMEOUT=10s", fmt.Sprint("BACKEND_OUTAGE_SILENCE=", outageSilence), "GATEWAY_PROBE_URL="+c.front.url())
		for _, name := range []string{"api", "worker"} {
			n.roles[name] = c.StartRoleOn(t, n.Machine, name, settings[i]...)
		}
		c.nodes[i] = n
	}
	for i, n := range c.nodes {
		apis := c.linkURL(t, n, "api", n.roles["api"].URL) + "," + c.nodes[1-i].roles["api"].URL
		n.roles["gateway"] = c.StartRoleOn(t, n.Machine, "gateway", append(settings[i], "GATEWAY_API_URL="+apis)...)
	}
	c.front.sendTo(c.gateways()...)
	c.clock.requireThatItMoves(t, c.nodes[1].roles["api"].URL)
	t.Cleanup(func() { c.keepLogs(t) })
	return c
}

func (c *cluster) linkToServers(t *testing.T, n node) (settings []string) {
	var databases []string
	for _, address := range c.postgres.addresses() {
		databases = append(databases, c.link(t, n, "postgres", address))
	}
	redis := c.linkURL(t, n, "redis", c.RedisURL)
	return []string{
		"BACKEND_DATABASE_URL=" + c.postgres.url(databases...),
		"BACKEND_REDIS_URL=" + redis, "GATEWAY_REDIS_URL=" + redis,
		"BACKEND_TEMPORAL_ADDRESS=" + c.link(t, n, "temporal", c.Temporal),
		"BACKEND_SMTP_URL=" + c.linkURL(t, n, "smtp", c.smtpURL),
	}
}

// link puts a proxy in front of a server, and returns its address.
func (c *cluster) link(t *testing.T, n node, name, target string) string {
	proxy := openLink(t, name, c.network.freeAddress(), target)
	n.links[name] = append(n.links[name], proxy)
	return proxy.Listen
}

func (c *cluster) linkURL(t *testing.T, n node, name, target string) string {
	location, err := url.Parse(target)
	require.NoError(t, err)
	return strings.Replace(target, location.Host, c.link(t, n, name, location.Host), 1)
}

func (c *cluster) gateways() []*harness.Role {
	return []*harness.Role{c.nodes[0].roles["gateway"], c.nodes[1].roles["gateway"]}
}

func (c *cluster) containers(t *testing.T) []containertypes.Summary {
	return c.daemon.Containers(t, container.InstallationLabel, c.installation)
}

// keepLogs is for `go test -artifacts`.
func (c *cluster) keepLogs(t *testing.T) {
	for i, n := range c.nodes {
		for name, role := range n.roles {
			require.NoError(t, os.WriteFile(filepath.Join(t.ArtifactDir(), fmt.Sprint(name, i, ".log")), []byte(role.Output()), 0o600))
		}
	}
}
