package gateway_test

import (
	"bytes"
	"context"
	"crypto/ed25519"
	"crypto/rand"
	"encoding/base64"
	"encoding/json"
	"io"
	"log/slog"
	"net"
	"net/http"
	"strings"
	"sync"
	"testing"
	"time"

	"connectrpc.com/connect"
	"github.com/redis/go-redis/v9"
	"github.com/stretchr/testify/require"

	"galaxy/client"
	"galaxy/gateway"
	"galaxy/internal/platform/config"
	"galaxy/internal/platform/redistest"
	"galaxy/wire/bus"
	"galaxy/wire/edgev1"
	"galaxy/wire/edgev1/edgev1connect"
	"galaxy/wire/envelope"
)

const patience = time.Minute

var (
	serverSeed = bytes.Repeat([]byte{1}, ed25519.SeedSize)
	serverKey  = ed25519.NewKeyFromSeed(serverSeed).Public().(ed25519.PublicKey)
)

// fixture is a gateway between a real Redis and an api that the test scripts.
type fixture struct {
	*node
	tb    testing.TB
	api   *scriptedAPI
	redis *redistest.Server
	bus   *redis.Client
}

type node struct {
	url  string
	edge edgev1connect.EdgeServiceClient
	stop func()
}

func newFixture(tb testing.TB, settings ...string) *fixture {
	if t, ok := tb.(*testing.T); ok {
		t.Parallel()
	}
	f := &fixture{tb: tb, api: newScriptedAPI(tb), redis: redistest.New(tb)}
	f.bus = redis.NewClient(&redis.Options{Addr: f.redis.Addr()})
	tb.Cleanup(func() { _ = f.bus.Close() })
	f.node = f.startGateway(settings...)
	return f
}

func (f *fixture) settings(overrides ...string) config.Gateway {
	environ := map[string]string{
		"GATEWAY_API_URL": f.api.URL, "GATEWAY_API_TOKEN": apiToken, "GATEWAY_REDIS_URL": f.redis.URL(),
		"GATEWAY_SIGNING_KEY": base64.StdEncoding.EncodeToString(serverSeed),
	}
	for _, setting := range overrides {
		name, value, _ := strings.Cut(setting, "=")
		environ[name] = value
	}
	settings, err := config.Load[config.Gateway](environ)
	require.NoError(f.tb, err)
	return settings
}

func (f *fixture) startGateway(overrides ...string) *node {
	settings := f.settings(overrides...)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(f.tb, err)

	ctx, cancel := context.WithCancel(context.Background())
	done := make(chan error, 1)
	go func() { done <- gateway.Run(ctx, settings, listener, slog.New(slog.DiscardHandler)) }()
	transport := &http.Transport{}
	n := &node{url: "http://" + listener.Addr().String(), stop: sync.OnceFunc(func() {
		transport.CloseIdleConnections()
		cancel()
		require.NoError(f.tb, <-done)
	})}
	n.edge = edgev1connect.NewEdgeServiceClient(&http.Client{Transport: transport}, n.url,
		connect.WithAcceptCompression("gzip", nil, nil))
	f.tb.Cleanup(n.stop)
	f.awaitStatus(n.url+"/readyz", http.StatusOK)
	return n
}

func (f *fixture) awaitStatus(url string, status int) {
	require.Eventually(f.tb, func() bool { return f.http(http.MethodGet, url, "").status == status }, patience, 10*time.Millisecond)
}

func (f *fixture) ctx() context.Context {
	ctx, cancel := context.WithTimeout(f.tb.Context(), patience)
	f.tb.Cleanup(cancel)
	return ctx
}

type reply struct {
	status int
	header http.Header
	body   string
}

func (f *fixture) http(method, url, body string, headers ...string) reply {
	request, err := http.NewRequestWithContext(f.tb.Context(), method, url, strings.NewReader(body))
	require.NoError(f.tb, err)
	for i := 0; i < len(headers); i += 2 {
		request.Header.Add(headers[i], headers[i+1])
	}
	response, err := http.DefaultTransport.RoundTrip(request)
	require.NoError(f.tb, err)
	defer response.Body.Close()
	content, err := io.ReadAll(response.Body)
	require.NoError(f.tb, err)
	return reply{response.StatusCode, response.Header, string(content)}
}

func (f *fixture) publish(message bus.Message) {
	encoded, err := json.Marshal(message)
	require.NoError(f.tb, err)
	require.NoError(f.tb, f.bus.Publish(f.ctx(), bus.Channel, encoded).Err())
}

func (f *fixture) session(d *device, options ...client.Option) *client.Session {
	return client.New(f.url, options...).Resume(client.Device{SessionID: d.id.String(), Key: d.key})
}

// request is signed after the edits.
func (d *device) request(messageType, payload string, edits ...func(*edgev1.SignedRequest)) *edgev1.SignedRequest {
	request := &edgev1.SignedRequest{
		DeviceSessionId: d.id.String(), MessageType: messageType, TimestampMs: time.Now().UnixMilli(),
		RequestId: rand.Text(), PayloadFormat: envelope.JSON, PayloadBytes: []byte(payload),
	}
	for _, edit := range edits {
		edit(request)
	}
	envelope.SignRequest(d.key, request)
	return request
}

func (f *fixture) execute(on *node, request *edgev1.SignedRequest) (*edgev1.SignedResponse, error) {
	response, err := on.edge.ExecuteCommand(f.tb.Context(), connect.NewRequest(request))
	if err != nil {
		return nil, err
	}
	require.NoError(f.tb, envelope.VerifyResponse(serverKey, request.GetDeviceSessionId(), response.Msg))
	return response.Msg, nil
}

// outcome is the result code of an answer, or the code of a refusal.
func (f *fixture) outcome(on *node, request *edgev1.SignedRequest) string {
	response, err := f.execute(on, request)
	if err != nil {
		return connect.CodeOf(err).String()
	}
	return response.GetResultCode()
}

type rawStream struct {
	*connect.ServerStreamForClient[edgev1.SignedEvent]
	tb testing.TB
}

func (f *fixture) subscribe(d *device, payload string) rawStream {
	stream, err := f.edge.SubscribeEvents(f.ctx(), connect.NewRequest(d.request(envelope.Subscribe, payload)))
	require.NoError(f.tb, err)
	return rawStream{stream, f.tb}
}

// next returns the next event's type and cursor.
func (s rawStream) next() string {
	require.True(s.tb, s.Receive(), "the stream ended: %v", s.Err())
	return s.Msg().GetEventType() + "@" + s.Msg().GetCursor()
}

// end reads to the end of the stream and returns its code.
func (s rawStream) end() string {
	for s.Receive() {
	}
	return connect.CodeOf(s.Err()).String()
}
