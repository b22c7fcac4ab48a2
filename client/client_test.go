package client_test

import (
	"context"
	"crypto/ed25519"
	"errors"
	"net/http"
	"net/http/httptest"
	"strconv"
	"testing"
	"time"

	"connectrpc.com/connect"
	"github.com/stretchr/testify/require"

	"galaxy/client"
	"galaxy/wire/edgev1"
	"galaxy/wire/edgev1/edgev1connect"
	"galaxy/wire/envelope"
)

type (
	request = connect.Request[edgev1.SignedRequest]
	events  = connect.ServerStream[edgev1.SignedEvent]
)

var serverPublic, serverKey, _ = ed25519.GenerateKey(nil)

// oddEdge misbehaves in ways that the real gateway, which the gateway's own tests run, never does.
type oddEdge struct {
	execute   func(*edgev1.SignedRequest) (*edgev1.SignedResponse, error)
	subscribe func(*edgev1.SignedRequest, *events) error
}

func (e oddEdge) ExecuteCommand(_ context.Context, r *request) (*connect.Response[edgev1.SignedResponse], error) {
	response, err := e.execute(r.Msg)
	return connect.NewResponse(response), err
}

func (e oddEdge) SubscribeEvents(_ context.Context, r *request, stream *events) error {
	return e.subscribe(r.Msg, stream)
}

func (e oddEdge) session(t *testing.T) *client.Session {
	mux := http.NewServeMux()
	mux.Handle(edgev1connect.NewEdgeServiceHandler(e))
	server := httptest.NewServer(mux)
	t.Cleanup(server.Close)
	_, key, err := ed25519.GenerateKey(nil)
	require.NoError(t, err)
	return client.New(server.URL, client.WithServerKey(serverPublic)).Resume(client.Device{SessionID: "device", Key: key})
}

func answer(deviceID, requestID, code, payload string) *edgev1.SignedResponse {
	response := &edgev1.SignedResponse{RequestId: requestID, ResultCode: code, PayloadFormat: "json", PayloadBytes: []byte(payload)}
	envelope.SignResponse(serverKey, deviceID, response)
	return response
}

func event(eventType, cursor string) *edgev1.SignedEvent {
	signed := &edgev1.SignedEvent{EventType: eventType, Cursor: cursor, PayloadFormat: "json", PayloadBytes: []byte("{}")}
	envelope.SignEvent(serverKey, "device", signed)
	return signed
}

func TestOnlyTheAnswerToThisRequestIsBelieved(t *testing.T) {
	session := oddEdge{execute: func(r *edgev1.SignedRequest) (*edgev1.SignedResponse, error) {
		return map[string]*edgev1.SignedResponse{
			"other device":  answer("other", r.GetRequestId(), "ok", "{}"),
			"other request": answer("device", "earlier", "ok", "{}"),
			"refused":       answer("device", r.GetRequestId(), "conflict", `{"error":{"code":"conflict","message":"stale"}}`),
			"outage":        answer("device", r.GetRequestId(), "service_unavailable", `{"error":{"code":"service_unavailable"}}`),
		}[r.GetMessageType()], nil
	}}.session(t)
	require.ErrorIs(t, session.Call(t.Context(), "other device", nil, nil), envelope.ErrSignature)
	require.ErrorContains(t, session.Call(t.Context(), "other request", nil, nil), "another request")

	err := session.Call(t.Context(), "refused", nil, nil)
	require.EqualError(t, err, "conflict: stale")
	require.False(t, client.Temporary(err))
	require.True(t, client.Temporary(session.Call(t.Context(), "outage", nil, nil)))
}

func TestAWrongClockCostsOneRetry(t *testing.T) {
	calls := 0
	session := oddEdge{execute: func(r *edgev1.SignedRequest) (*edgev1.SignedResponse, error) {
		calls++
		serverTime := time.Now().Add(10 * time.Minute)
		if serverTime.Sub(time.UnixMilli(r.GetTimestampMs())).Abs() < 5*time.Minute && r.GetMessageType() != "always stale" {
			return answer("device", r.GetRequestId(), "ok", "{}"), nil
		}
		stale := connect.NewError(connect.CodeFailedPrecondition, errors.New("stale"))
		stale.Meta().Set(envelope.ServerTimeHeader, strconv.FormatInt(serverTime.UnixMilli(), 10))
		return nil, stale
	}}.session(t)
	require.NoError(t, session.Call(t.Context(), "first", nil, nil))
	require.NoError(t, session.Call(t.Context(), "second", nil, nil))
	require.Equal(t, 3, calls)
	require.Equal(t, "failed_precondition", client.Code(session.Call(t.Context(), "always stale", nil, nil)))
	require.Equal(t, 5, calls)
}

func TestAStreamReconnectsWhateverTheErrorButNotAfterAForgery(t *testing.T) {
	var asked []string
	session := oddEdge{subscribe: func(r *edgev1.SignedRequest, stream *events) error {
		asked = append(asked, string(r.GetPayloadBytes()))
		forged := event("forged", "9")
		forged.Cursor = "10"
		for _, next := range [][]*edgev1.SignedEvent{
			{event(envelope.ServerTime, "6"), {EventType: envelope.Heartbeat}, event("first", "7")},
			nil,
			{event(envelope.ServerTime, "99")}, // The refetch that should follow is cut off.
			{event(envelope.ServerTime, "7"), event("second", "8"), forged},
		}[len(asked)-1] {
			_ = stream.Send(next)
		}
		return []error{errors.New("unknown"), connect.NewError(connect.CodeInternal, nil), nil, nil}[len(asked)-1]
	}}.session(t)

	stream, err := session.Subscribe(t.Context(), "")
	require.NoError(t, err)
	require.Equal(t, "6", stream.Start())
	for _, want := range []string{"first", "second"} {
		got, err := stream.Next(t.Context())
		require.NoError(t, err)
		require.Equal(t, want, got.Type)
	}
	_, err = stream.Next(t.Context())
	require.ErrorIs(t, err, envelope.ErrSignature)
	for _, payload := range asked[1:] {
		require.Contains(t, payload, `"after_cursor":"7"`)
	}
}
