package gateway_test

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"testing"
	"time"

	"connectrpc.com/connect"
	"github.com/prometheus/client_golang/prometheus/promhttp"
	"github.com/stretchr/testify/require"
	"google.golang.org/protobuf/encoding/protojson"

	"galaxy/client"
	"galaxy/wire/edgev1/edgev1connect"
	"galaxy/wire/envelope"
	"galaxy/wire/fbs"
)

const (
	greeting = envelope.ServerTime + "@"
	turn     = "game.turn.ready@"
)

func TestAStreamGreetsThenDeliversAndBeats(t *testing.T) {
	f := newFixture(t, "GATEWAY_PUSH_HEARTBEAT_INTERVAL=50ms")
	d := f.api.newDevice()
	f.api.record(d, "before")

	stream := f.subscribe(d, "")
	require.Equal(t, greeting+"1", stream.next())
	require.NoError(t, envelope.VerifyEvent(serverKey, d.id.String(), stream.Msg()))
	require.Equal(t, envelope.FlatBuffers, stream.Msg().GetPayloadFormat())
	payload, err := fbs.Event(envelope.ServerTime).Decode(stream.Msg().GetPayloadBytes(), 100)
	require.NoError(t, err)
	require.Regexp(t, `^\{"server_time_ms":\d{13}\}$`, string(payload))

	require.Equal(t, envelope.Heartbeat+"@", stream.next())
	require.Empty(t, stream.Msg().GetSignature())
	stream.next() // A heartbeat is counted after it is written.
	metrics := httptest.NewRecorder()
	promhttp.Handler().ServeHTTP(metrics, httptest.NewRequest(http.MethodGet, "/metrics", nil))
	require.Regexp(t, `(?m)^galaxy_gateway_heartbeats_total\{outcome="sent"\} [1-9]`, metrics.Body.String())

	for name, options := range protocols {
		events, err := f.session(d, options...).Subscribe(f.ctx(), "")
		require.NoError(t, err, name)
		f.publish(f.api.record(f.api.newDevice(), "someone else's"))
		f.publish(f.api.record(d, name))
		event, err := events.Next(f.ctx())
		require.NoError(t, err, name)
		require.JSONEq(t, fmt.Sprintf(`{"game_id":%q,"turn":%s}`, name, event.Cursor), string(event.Payload))
		events.Close()
	}
}

func TestAStreamOutlivesTheTimeoutsOfARequest(t *testing.T) {
	f := newFixture(t)
	f.node = f.startGateway("GATEWAY_CLIENT_TIMEOUT=1s", "GATEWAY_PUSH_HEARTBEAT_INTERVAL=2500ms")
	var cleartextHTTP2 http.Protocols
	cleartextHTTP2.SetUnencryptedHTTP2(true)
	var streams []rawStream
	for _, f.edge = range []edgev1connect.EdgeServiceClient{
		f.edge,
		edgev1connect.NewEdgeServiceClient(http.DefaultClient, f.url, connect.WithGRPCWeb()),
		edgev1connect.NewEdgeServiceClient(&http.Client{Transport: &http.Transport{Protocols: &cleartextHTTP2}}, f.url, connect.WithGRPC()),
	} {
		streams = append(streams, f.subscribe(f.api.newDevice(), "{}"))
	}
	for _, stream := range streams {
		require.Equal(t, []string{greeting + "0", envelope.Heartbeat + "@", envelope.Heartbeat + "@"},
			[]string{stream.next(), stream.next(), stream.next()})
	}
	f.stop()
	for _, stream := range streams {
		require.Equal(t, "unavailable", stream.end())
	}
}

func TestAStreamInJSONOverEitherHTTP1(t *testing.T) {
	f := newFixture(t)
	for _, version := range []string{"1.0", "1.1"} {
		d := f.api.newDevice()
		request := protojson.Format(d.request(envelope.Subscribe, "{}"))
		connection, err := net.Dial("tcp", strings.TrimPrefix(f.url, "http://"))
		require.NoError(t, err)
		defer connection.Close()
		require.NoError(t, connection.SetDeadline(time.Now().Add(patience)))
		_, err = fmt.Fprintf(connection, "POST %s HTTP/%s\r\nHost: x\r\nContent-Type: application/connect+json\r\nContent-Length: %d\r\n\r\n%s%s",
			edgev1connect.EdgeServiceSubscribeEventsProcedure, version, 5+len(request),
			binary.BigEndian.AppendUint32([]byte{0}, uint32(len(request))), request)
		require.NoError(t, err)
		response, err := http.ReadResponse(bufio.NewReader(connection), nil)
		require.NoError(t, err)
		defer response.Body.Close()
		frame := func(wantFlags byte) string {
			header := make([]byte, 5)
			_, err := io.ReadFull(response.Body, header)
			require.NoError(t, err)
			require.Equal(t, wantFlags, header[0])
			message := make([]byte, binary.BigEndian.Uint32(header[1:]))
			_, err = io.ReadFull(response.Body, message)
			require.NoError(t, err)
			return string(message)
		}

		require.Contains(t, frame(0), `"gateway.server_time"`)
		f.publish(f.api.record(d, "g"))
		require.Regexp(t, `"eventType":\s*"game.turn.ready"`, frame(0))
		f.publish(f.api.revoke(d))
		require.Contains(t, frame(2), `{"error":{"code":"unauthenticated"`)
		rest, err := io.ReadAll(response.Body)
		require.NoError(t, err, "the body ends properly")
		require.Empty(t, rest)
	}
}

func TestResuming(t *testing.T) {
	f := newFixture(t)
	d := f.api.newDevice()
	for range 450 {
		f.api.record(d, "g")
	}
	f.api.with(func() { f.api.pruned = 5 })

	resumed := f.subscribe(d, `{"after_cursor":"5","event_format":"json"}`)
	require.Equal(t, greeting+"5", resumed.next())
	for cursor := 6; cursor <= 450; cursor++ {
		require.Equal(t, turn+strconv.Itoa(cursor), resumed.next())
	}
	require.JSONEq(t, `{"game_id":"g","turn":450}`, string(resumed.Msg().GetPayloadBytes()))

	var streams []rawStream
	for _, cursor := range []string{"4", "451", "-1", "nonsense", "99999999999999999999"} {
		stream := f.subscribe(d, `{"after_cursor":"`+cursor+`"}`)
		require.Equal(t, []string{greeting + "450", envelope.Refetch + "@450"}, []string{stream.next(), stream.next()}, cursor)
		streams = append(streams, stream)
	}
	f.publish(f.api.record(d, "g"))
	for _, stream := range append(streams, resumed) {
		require.Equal(t, turn+"451", stream.next())
	}
}

func TestBadSubscriptions(t *testing.T) {
	f := newFixture(t, "GATEWAY_PUSH_MAX_STREAMS_PER_USER=2")
	d := f.api.newDevice()
	require.Equal(t, "invalid_argument", f.subscribe(d, `{"event_format":"xml"}`).end())
	require.Equal(t, "invalid_argument", f.subscribe(d, `{"after_cursor":5}`).end())

	first, second := f.subscribe(d, "{}"), f.subscribe(d, "{}")
	first.next()
	second.next()
	require.Equal(t, "resource_exhausted", f.subscribe(d, "{}").end())
	require.Equal(t, greeting+"0", f.subscribe(f.api.newDevice(), "{}").next())
}

func TestALeavingClientFreesItsPlace(t *testing.T) {
	f := newFixture(t, "GATEWAY_PUSH_MAX_STREAMS_PER_USER=1", "GATEWAY_PUSH_HEARTBEAT_INTERVAL=0s")
	d := f.api.newDevice()
	for name, options := range protocols {
		require.Eventually(t, func() bool {
			stream, err := f.session(d, options...).Subscribe(f.ctx(), "")
			if err == nil {
				stream.Close()
			}
			return err == nil
		}, patience, 10*time.Millisecond, name)
	}
}

func TestUnannouncedChangesAreFoundByTheRecheck(t *testing.T) {
	f := newFixture(t)
	reader, revoked, cached := f.api.newDevice(), f.api.newDevice(), f.api.newDevice()
	reading, ending := f.subscribe(reader, "{}"), f.subscribe(revoked, "{}")
	reading.next()
	ending.next()
	require.Equal(t, "ok", f.outcome(f.node, cached.request(getAccount, "{}")))

	f.api.revoke(revoked)
	f.api.revoke(cached)
	f.api.record(reader, "g")
	require.Equal(t, "unauthenticated", ending.end())
	require.Equal(t, turn+"1", reading.next())
	require.Equal(t, "unauthenticated", f.outcome(f.node, cached.request(getAccount, "{}")))
}

func TestRevocationEndsStreamsAndRequests(t *testing.T) {
	f := newFixture(t)
	for name, options := range protocols {
		d := f.api.newDevice()
		session := f.session(d, options...)
		stream, err := session.Subscribe(f.ctx(), "")
		require.NoError(t, err)
		// Only Redis tells of it, so no recheck can stand in.
		f.publish(f.api.revoke(&device{id: d.id}))
		_, err = stream.Next(f.ctx())
		require.Equal(t, "unauthenticated", client.Code(err), name)
		require.Equal(t, "unauthenticated", client.Code(session.Call(f.ctx(), getAccount, nil, nil)), name)
	}
}

func TestWhatHappensWhileRedisIsDownIsMadeUpFor(t *testing.T) {
	f := newFixture(t)
	reader, revoked := f.api.newDevice(), f.api.newDevice()
	reading, ending := f.subscribe(reader, "{}"), f.subscribe(revoked, "{}")
	reading.next()
	ending.next()

	f.redis.Stop()
	f.awaitStatus(f.url+"/readyz", http.StatusServiceUnavailable)
	f.api.revoke(revoked)
	f.api.record(reader, "g")
	f.redis.Start()
	f.awaitStatus(f.url+"/readyz", http.StatusOK)

	require.Equal(t, "unauthenticated", f.outcome(f.node, revoked.request(getAccount, "{}")))
	require.Equal(t, "unauthenticated", ending.end())
	require.Equal(t, turn+"1", reading.next())

	heard := f.api.record(f.api.newDevice(), "never in this user's log")
	heard.Events[0].UserID, heard.Events[0].Cursor = reader.userID, 2
	f.publish(heard)
	require.Equal(t, turn+"2", reading.next(), "the gateway hears Redis again")
}

// bulky makes 1,000 events overflow the socket buffers between the gateway and a client.
var bulky = strings.Repeat("x", 12<<10)

func (f *fixture) openStream(d *device) rawStream {
	stream := f.subscribe(d, `{"event_format":"json"}`)
	stream.next()
	return stream
}

func TestAClientThatStopsReadingSlowsNobodyAndCatchesUp(t *testing.T) {
	f := newFixture(t, "GATEWAY_CLIENT_TIMEOUT=2m", "GATEWAY_PUSH_HEARTBEAT_INTERVAL=0s")
	d := f.api.newDevice()
	stalled, attentive := f.openStream(d), f.openStream(d)
	for cursor := 1; cursor <= 1000; cursor++ {
		f.publish(f.api.record(d, bulky))
		require.Equal(t, turn+strconv.Itoa(cursor), attentive.next())
	}
	for cursor := 1; cursor <= 1000; cursor++ {
		require.Equal(t, turn+strconv.Itoa(cursor), stalled.next())
	}
}

func TestAClientThatNeverReadsIsDisconnected(t *testing.T) {
	f := newFixture(t, "GATEWAY_CLIENT_TIMEOUT=2s", "GATEWAY_PUSH_MAX_STREAMS_PER_USER=1")
	for _, f.edge = range []edgev1connect.EdgeServiceClient{
		f.edge,
		edgev1connect.NewEdgeServiceClient(http.DefaultClient, f.url, connect.WithGRPCWeb(), connect.WithAcceptCompression("gzip", nil, nil)),
	} {
		d := f.api.newDevice()
		f.openStream(d)
		for range 999 {
			f.api.record(d, bulky)
		}
		f.publish(f.api.record(d, bulky))
		require.Eventually(t, func() bool { return f.subscribe(d, "{}").Receive() }, patience/2, 100*time.Millisecond)
	}
}

func TestShutdownFinishesRequestsAndSendsStreamsElsewhere(t *testing.T) {
	f := newFixture(t)
	d := f.api.newDevice()
	stream := f.subscribe(d, "{}")
	stream.next()

	arrived, release, outcome := make(chan struct{}), make(chan struct{}), make(chan string)
	f.api.with(func() {
		f.api.answer = func(http.ResponseWriter, *http.Request) {
			close(arrived)
			<-release
		}
	})
	go func() { outcome <- f.outcome(f.node, d.request(getAccount, "{}")) }()
	<-arrived
	go f.stop()
	require.Equal(t, "unavailable", stream.end())
	close(release)
	require.Equal(t, "ok", <-outcome)
}
