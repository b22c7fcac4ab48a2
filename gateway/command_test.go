package gateway_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"connectrpc.com/connect"
	"github.com/google/uuid"
	"github.com/stretchr/testify/require"
	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	"galaxy/client"
	"galaxy/wire/edgev1"
	"galaxy/wire/edgev1/edgev1connect"
	"galaxy/wire/envelope"
)

const getAccount = "user.account.get"

type signedRequest = edgev1.SignedRequest

var protocols = map[string][]client.Option{
	"Connect": nil, "gRPC": {client.WithGRPC()}, "gRPC-Web": {client.WithGRPCWeb()}, "FlatBuffers": {client.WithFlatBuffers()},
}

func TestEveryProtocolReachesTheAPIAsTheUser(t *testing.T) {
	f := newFixture(t)
	d := f.api.newDevice()
	large := strings.Repeat("compressible ", 10_000)
	f.api.answerWith(http.StatusOK, `{"text":"`+large+`"}`)
	for name, options := range protocols {
		var answer object
		require.NoError(t, f.session(d, options...).Call(f.ctx(), getAccount, nil, &answer), name)
		require.Equal(t, large, answer["text"], name)
	}

	body := protojson.Format(d.request(getAccount, "", func(r *signedRequest) { r.RequestId = "r-1" }))
	answer := f.http(http.MethodPost, f.url+edgev1connect.EdgeServiceExecuteCommandProcedure, body,
		"Content-Type", "application/json", "X-User-ID", uuid.NewString(), "X-Forwarded-For", "203.0.113.9", "Cookie", "a=b")
	require.Regexp(t, `"resultCode":\s*"ok"`, answer.body)
	header := f.api.lastCall().header
	for name, want := range map[string]string{
		"X-User-ID": d.userID.String(), "X-Device-Session-ID": d.id.String(), "X-Gateway-Token": apiToken,
		"X-Forwarded-For": "127.0.0.1", "X-Request-ID": "r-1", "Cookie": "",
	} {
		require.Equal(t, want, strings.Join(header.Values(name), ","), name)
	}
	f.api.with(func() { require.Equal(t, 1, f.api.lookups, "the device is cached") })
}

func TestRefusals(t *testing.T) {
	f := newFixture(t)
	d, stranger := f.api.newDevice(), f.api.newDevice()
	signedWith := func(edit func(*signedRequest)) *signedRequest { return d.request(getAccount, "{}", edit) }
	changed := func(edit func(*signedRequest)) *signedRequest {
		request := d.request(getAccount, "{}")
		edit(request)
		return request
	}
	shifted := func(by time.Duration) *signedRequest {
		return signedWith(func(r *signedRequest) { r.TimestampMs += by.Milliseconds() })
	}
	for want, requests := range map[string][]*signedRequest{
		"unauthenticated": {
			changed(func(r *signedRequest) { r.Signature[0] ^= 1 }),
			changed(func(r *signedRequest) { r.Signature = r.Signature[:10] }),
			changed(func(r *signedRequest) { r.MessageType = "user.account.delete" }),
			signedWith(func(r *signedRequest) { r.DeviceSessionId = stranger.id.String() }),
			signedWith(func(r *signedRequest) { r.DeviceSessionId = uuid.NewString() }),
			signedWith(func(r *signedRequest) { r.DeviceSessionId = "../check" }),
		},
		"invalid_argument": {
			{},
			changed(func(r *signedRequest) { r.PayloadBytes = []byte(`{"a":1}`) }),
			signedWith(func(r *signedRequest) { r.RequestId = "" }),
			signedWith(func(r *signedRequest) { r.RequestId = strings.Repeat("x", 129) }),
			signedWith(func(r *signedRequest) { r.PayloadFormat = "xml" }),
			signedWith(func(r *signedRequest) { r.PayloadFormat = envelope.FlatBuffers }),
			d.request(getAccount, "{"), d.request(getAccount, "[]"), d.request(getAccount, strings.Repeat("[", 500_000)),
			d.request(getAccount, strings.Repeat(" ", 2<<20+1)),
		},
		"failed_precondition": {
			shifted(-6 * time.Minute), shifted(6 * time.Minute),
			signedWith(func(r *signedRequest) { r.TimestampMs = -1 << 63 }),
		},
		"unimplemented": {d.request("user.account.steal", "{}"), d.request(envelope.Subscribe, "{}")},
	} {
		for i, request := range requests {
			require.Equal(t, want, f.outcome(f.node, request), "case %d", i)
		}
	}
	require.Empty(t, f.api.received())

	_, err := f.execute(f.node, shifted(time.Hour))
	var refusal *connect.Error
	require.ErrorAs(t, err, &refusal)
	serverTime, err := strconv.ParseInt(refusal.Meta().Get("Galaxy-Server-Time-Ms"), 10, 64)
	require.NoError(t, err)
	require.WithinDuration(t, time.Now(), time.UnixMilli(serverTime), patience)

	require.Equal(t, "ok", f.outcome(f.node, shifted(4*time.Minute)))
	require.Equal(t, "ok", f.outcome(f.node, signedWith(func(r *signedRequest) { r.RequestId = "\r\n" + strings.Repeat("я", 126) })))
	require.Regexp(t, "^[0-9a-f]{32}$", f.api.lastCall().header.Get("X-Request-ID"))
}

func TestARequestRunsOnceAcrossGateways(t *testing.T) {
	f := newFixture(t)
	nodes, d := []*node{f.node, f.startGateway()}, f.api.newDevice()
	request := d.request(getAccount, "{}")

	forged := proto.CloneOf(request)
	forged.Signature[0] ^= 1
	require.Equal(t, "unauthenticated", f.outcome(f.node, forged), "a forgery does not use up the id")

	var replays atomic.Int32
	var senders sync.WaitGroup
	for i := range 10 {
		senders.Go(func() {
			if f.outcome(nodes[i%2], proto.CloneOf(request)) == "already_exists" {
				replays.Add(1)
			}
		})
	}
	senders.Wait()
	require.EqualValues(t, 9, replays.Load())
	require.Len(t, f.api.received(), 1)

	sameID := func(r *signedRequest) { r.RequestId = request.GetRequestId() }
	require.Equal(t, "already_exists", f.outcome(f.node, d.request(getAccount, "{}", sameID,
		func(r *signedRequest) { r.DeviceSessionId = strings.ToUpper(r.GetDeviceSessionId()) })))
	require.Equal(t, "ok", f.outcome(f.node, f.api.newDevice().request(getAccount, "{}", sameID)))
}

func TestNoReplayAfterRedisLosesItsMarks(t *testing.T) {
	for name, lose := range map[string]func(f *fixture, send func()){
		"flush": func(f *fixture, send func()) {
			send()
			require.NoError(f.tb, f.bus.FlushAll(f.ctx()).Err())
		},
		"restart": func(f *fixture, send func()) {
			send()
			f.redis.Restart()
		},
		"restart from an old snapshot": func(f *fixture, send func()) {
			require.NoError(f.tb, f.bus.Save(f.ctx()).Err())
			send()
			f.redis.Restart()
		},
	} {
		t.Run(name, func(t *testing.T) {
			f := newFixture(t)
			d := f.api.newDevice()
			request := d.request(getAccount, "{}")
			lose(f, func() {
				require.Equal(t, "ok", f.outcome(f.node, request))
				require.Eventually(t, func() bool { return time.Now().UnixMilli() > request.GetTimestampMs() }, patience, time.Millisecond)
			})
			require.Eventually(t, func() bool { return f.outcome(f.node, request) == "failed_precondition" }, patience, 10*time.Millisecond)
			require.Len(t, f.api.received(), 1)
			require.NoError(t, f.session(d).Call(f.ctx(), getAccount, nil, nil))
		})
	}
}

func TestWithoutRedisNothingIsServed(t *testing.T) {
	f := newFixture(t)
	d := f.api.newDevice()
	require.Equal(t, "ok", f.outcome(f.node, d.request(getAccount, "{}")))
	f.redis.Stop()
	require.Equal(t, "unavailable", f.outcome(f.node, d.request(getAccount, "{}")))
	require.Equal(t, http.StatusServiceUnavailable, f.sendCode("a@example.com").status)
	f.awaitStatus(f.url+"/readyz", http.StatusServiceUnavailable)
	f.awaitStatus(f.url+"/healthz", http.StatusOK)
	require.Len(t, f.api.received(), 1)
}

func TestOnlyTheAPIsOwnVerdictsAreSigned(t *testing.T) {
	f := newFixture(t)
	d := f.api.newDevice()
	for _, c := range []struct {
		status              int
		body, code, payload string
	}{
		{http.StatusNoContent, "", "ok", "{}"},
		{http.StatusConflict, `{"error":{"code":"conflict","message":"no"}}`, "conflict", `{"error":{"code":"conflict","message":"no"}}`},
	} {
		f.api.answerWith(c.status, c.body)
		response, err := f.execute(f.node, d.request(getAccount, "{}"))
		require.NoError(t, err)
		require.Equal(t, []string{c.code, c.payload}, []string{response.GetResultCode(), string(response.GetPayloadBytes())})
	}

	f.api.answerWith(http.StatusBadGateway, "<html>internal.example</html>")
	_, err := f.execute(f.node, d.request(getAccount, "{}"))
	require.EqualError(t, err, "unavailable: the service is temporarily unavailable")

	f.api.Close()
	require.Equal(t, "unavailable", f.outcome(f.node, f.api.newDevice().request(getAccount, "{}")), "an outage signs nobody out")
}

func TestAStoppedAPIIsPassedOver(t *testing.T) {
	f := newFixture(t)
	stopped := newScriptedAPI(t)
	stopped.Close()
	both, d := f.startGateway("GATEWAY_API_URL="+stopped.URL+", "+f.api.URL), f.api.newDevice()
	for range 4 {
		require.Equal(t, "ok", f.outcome(both, d.request("user.profile.update", "{}")))
	}
}

func TestOneUsersFloodIsLimited(t *testing.T) {
	f := newFixture(t, "GATEWAY_RATE_LIMIT_SCALE=0.00001")
	d := f.api.newDevice()
	require.Equal(t, "ok", f.outcome(f.node, d.request(getAccount, "{}")))
	require.Equal(t, "resource_exhausted", f.outcome(f.node, d.request(getAccount, "{}")))
	require.Equal(t, "resource_exhausted", f.outcome(f.node, (&device{id: uuid.New(), key: d.key}).request(getAccount, "{}")))
	f.api.with(func() { require.Equal(t, 1, f.api.lookups, "made-up devices do not reach the database") })
}

func TestAnOverCompressedRequestIsRefused(t *testing.T) {
	f := newFixture(t)
	var member bytes.Buffer
	writer := gzip.NewWriter(&member)
	_, err := writer.Write(make([]byte, 4<<20))
	require.NoError(t, err)
	require.NoError(t, writer.Close())
	answer := f.http(http.MethodPost, f.url+edgev1connect.EdgeServiceExecuteCommandProcedure, strings.Repeat(member.String(), 50),
		"Content-Type", "application/proto", "Content-Encoding", "gzip")
	require.Contains(t, answer.body, "resource_exhausted")
	require.Contains(t, answer.body, "too large once decompressed", "it was not inflated to its end")

	compressing := edgev1connect.NewEdgeServiceClient(http.DefaultClient, f.url, connect.WithSendGzip())
	_, err = compressing.ExecuteCommand(f.ctx(), connect.NewRequest(f.api.newDevice().request(getAccount, "{}")))
	require.NoError(t, err)
}

// The fuzzer holds a device's key, so it reaches the payload's decoders as well as the envelope's.
func FuzzEnvelope(f *testing.F) {
	fx := newFixture(f, "GATEWAY_RATE_LIMIT_SCALE=1000000")
	d := fx.api.newDevice()
	for _, request := range []*signedRequest{
		d.request(getAccount, `{"limit":5}`),
		d.request("user.sessions.revoke", fmt.Sprintf(`{"device_session_id":%q}`, d.id)),
		d.request("user.games.order", "\x08\x00\x00\x00\x04\x00\x04\x00\x04\x00\x00\x00", func(r *signedRequest) { r.PayloadFormat = envelope.FlatBuffers }),
	} {
		encoded, err := proto.Marshal(request)
		require.NoError(f, err)
		f.Add(encoded)
	}
	f.Fuzz(func(t *testing.T, body []byte) {
		local := *fx
		local.tb = t
		fx.api.with(func() { fx.api.calls = nil })
		var request signedRequest
		if proto.Unmarshal(body, &request) != nil {
			answer := local.http(http.MethodPost, fx.url+edgev1connect.EdgeServiceExecuteCommandProcedure, string(body), "Content-Type", "application/proto")
			require.Equal(t, http.StatusBadRequest, answer.status)
			return
		}
		outcome := local.outcome(fx.node, d.request(request.GetMessageType(), string(request.GetPayloadBytes()),
			func(r *signedRequest) { r.PayloadFormat = request.GetPayloadFormat() }))
		require.Contains(t, []string{"ok", "invalid_request", "invalid_argument", "unimplemented"}, outcome)
		for _, call := range fx.api.received() {
			require.Regexp(t, `^/api/v1/user(/[\w-]+)*($|\?)`, call.target)
		}
	})
}
