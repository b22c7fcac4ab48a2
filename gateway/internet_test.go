package gateway_test

import (
	"context"
	"crypto/rand"
	"crypto/tls"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"connectrpc.com/connect"
	"github.com/stretchr/testify/require"

	"galaxy/gateway"
	"galaxy/wire/edgev1"
	"galaxy/wire/edgev1/edgev1connect"
)

// exposed is a gateway whose listener speaks TLS, as under `galaxy up --domain`.
type exposed struct {
	*node
	address, logFile string
	client           *http.Client
	trust            *tls.Config
}

func (f *fixture) startExposed(overrides ...string) exposed {
	lender := httptest.NewTLSServer(nil)
	f.tb.Cleanup(lender.Close)
	listener, err := tls.Listen("tcp", "127.0.0.1:0", lender.TLS)
	require.NoError(f.tb, err)
	logFile, err := os.Create(filepath.Join(f.tb.TempDir(), "log"))
	require.NoError(f.tb, err)
	log := slog.New(slog.NewTextHandler(logFile, &slog.HandlerOptions{Level: slog.LevelDebug}))

	settings := f.settings(append(overrides, "GATEWAY_DOMAIN=galaxy.test")...)
	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan error, 1)
	go func() { done <- gateway.Run(ctx, settings, listener, log) }()
	e := exposed{
		node: &node{url: "https://" + listener.Addr().String()}, address: listener.Addr().String(), logFile: logFile.Name(),
		client: lender.Client(), trust: lender.Client().Transport.(*http.Transport).TLSClientConfig,
	}
	e.edge = edgev1connect.NewEdgeServiceClient(e.client, e.url, connect.WithAcceptCompression("gzip", nil, nil))
	f.tb.Cleanup(func() {
		e.client.CloseIdleConnections()
		cancel()
		require.NoError(f.tb, <-done)
		require.NoError(f.tb, logFile.Close())
	})
	require.Eventually(f.tb, func() bool { return e.get(f.tb, "/readyz").status == http.StatusOK }, patience, 10*time.Millisecond)
	return e
}

func (e exposed) get(tb testing.TB, path string) reply {
	response, err := e.client.Get(e.url + path)
	if err != nil {
		return reply{}
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	require.NoError(tb, err)
	return reply{response.StatusCode, response.Header, string(body)}
}

// begin sends the start of a request, and no more.
func (e exposed) begin(t *testing.T, text string) net.Conn {
	connection, err := tls.Dial("tcp", e.address, e.trust)
	require.NoError(t, err)
	t.Cleanup(func() { _ = connection.Close() })
	_, err = io.WriteString(connection, text)
	require.NoError(t, err)
	return connection
}

func TestThePublicPagesDoNotNameTheInbox(t *testing.T) {
	const inbox = "http://127.0.0.1:8025"
	f := newFixture(t, "GATEWAY_MAILBOX_URL="+inbox)
	require.Contains(t, f.http(http.MethodGet, f.url+"/api/v1/public/config", "").body, inbox)
	require.NotContains(t, f.startExposed().get(t, "/login").body, "no_mail", "with a relay")
	e := f.startExposed("GATEWAY_MAILBOX_URL=" + inbox)
	for _, path := range []string{"/api/v1/public/config", "/login"} {
		page := e.get(t, path)
		require.Equal(t, http.StatusOK, page.status)
		require.NotContains(t, page.body, "8025")
		require.Contains(t, page.body, `"no_mail":true`)
		require.Contains(t, page.header.Get("Strict-Transport-Security"), "max-age=")
	}
}

func TestOverTLSSlowClientsAreDroppedAndStreamsAreNot(t *testing.T) {
	f := newFixture(t)
	e := f.startExposed("GATEWAY_CLIENT_TIMEOUT=2s", "GATEWAY_PUSH_HEARTBEAT_INTERVAL=0s")
	f.node = e.node
	d := f.api.newDevice()
	stream := f.openStream(d)

	silent, err := net.Dial("tcp", e.address)
	require.NoError(t, err)
	defer silent.Close()
	for i, connection := range []net.Conn{
		silent, e.begin(t, "GET / HTTP/1.1\r\n"),
		e.begin(t, "POST /galaxy.edge.v1.EdgeService/ExecuteCommand HTTP/1.1\r\nHost: x\r\nContent-Type: application/json\r\nContent-Length: 99\r\n\r\n{"),
	} {
		require.NoError(t, connection.SetReadDeadline(time.Now().Add(patience)))
		_, err := io.ReadAll(connection)
		require.NoError(t, err, "the gateway closes connection %d", i)
	}
	f.publish(f.api.record(d, bulky))
	require.Equal(t, turn+"1", stream.next())

	log, err := os.ReadFile(e.logFile)
	require.NoError(t, err)
	require.Contains(t, string(log), `level=DEBUG msg="http: TLS handshake error from (address)`)
	require.NotContains(t, string(log), "127.0.0.1")
}

func TestHTTP2CannotBeSmuggledInsideTLS(t *testing.T) {
	e := newFixture(t).startExposed()
	answer, err := io.ReadAll(e.begin(t, "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n"))
	require.NoError(t, err)
	require.Regexp(t, `^HTTP/1\.1 4`, string(answer))
}

func TestANetworkThatKeepsForgingLosesItsConnectionsButNoPlayerIsLockedOut(t *testing.T) {
	f := newFixture(t, "GATEWAY_RATE_LIMIT_SCALE=0.001") // One of each, and then none for long.
	d := f.api.newDevice()
	forged := d.request("user.account.get", "{}")
	forged.Signature[0]++
	require.Equal(t, "unauthenticated", f.outcome(f.node, forged))

	var closes bool
	watching := edgev1connect.NewEdgeServiceClient(doer(func(request *http.Request) (*http.Response, error) {
		response, err := http.DefaultClient.Do(request)
		closes = err == nil && response.Close
		return response, err
	}), f.url)
	require.Equal(t, "resource_exhausted", f.outcome(&node{edge: watching}, forged))
	require.True(t, closes)
	require.Equal(t, "ok", f.outcome(&node{edge: watching}, d.request("user.account.get", "{}")))
	require.False(t, closes)
}

type doer func(*http.Request) (*http.Response, error)

func (d doer) Do(request *http.Request) (*http.Response, error) { return d(request) }

func TestUnfinishedLargeRequestsHoldOnlyTheirNetworksShareOfMemory(t *testing.T) {
	f := newFixture(t)
	e := f.startExposed("GATEWAY_TRUSTED_PROXIES=127.0.0.1", "GATEWAY_CLIENT_TIMEOUT=2m")
	d := f.api.newDevice()
	send := func(from string, size int) string {
		call := connect.NewRequest(&edgev1.SignedRequest{DeviceSessionId: d.id.String(), RequestId: rand.Text(), PayloadBytes: make([]byte, size)})
		call.Header().Set("X-Forwarded-For", from)
		_, err := e.edge.ExecuteCommand(f.ctx(), call)
		return connect.CodeOf(err).String()
	}
	const read, refused, large = "invalid_argument", "resource_exhausted", 200 << 10

	var unfinished []net.Conn
	require.Eventually(t, func() bool {
		unfinished = append(unfinished, e.begin(t, fmt.Sprintf("POST /galaxy.edge.v1.EdgeService/ExecuteCommand HTTP/1.1\r\nHost: x\r\n"+
			"X-Forwarded-For: 192.0.2.1\r\nContent-Type: application/proto\r\nContent-Length: %d\r\n\r\n%s", 2<<20, strings.Repeat("x", large))))
		return send("192.0.2.1", large) == refused
	}, patience, time.Millisecond)
	require.Greater(t, len(unfinished), 40)
	require.Equal(t, read, send("192.0.2.1", 16<<10))
	require.Equal(t, read, send("192.0.2.2", large))

	for _, connection := range unfinished {
		require.NoError(t, connection.Close())
	}
	require.Eventually(t, func() bool { return send("192.0.2.1", 2<<20) == read }, patience, 10*time.Millisecond)
}
