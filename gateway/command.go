package gateway

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"net/http"
	"regexp"
	"time"

	"connectrpc.com/connect"

	"galaxy/gateway/internal/devices"
	"galaxy/gateway/internal/upstream"
	"galaxy/internal/platform/tracing"
	"galaxy/wire/edgev1"
	"galaxy/wire/envelope"
	"galaxy/wire/fbs"
	"galaxy/wire/routing"
)

// mayRevokeCaller lists the messages after which the caller's next request must not beat Redis's announcement.
var mayRevokeCaller = map[string]bool{
	"user.sessions.revoke": true, "user.sessions.revoke_all": true, "user.account.delete": true,
}

var plainIDPattern = regexp.MustCompile(`^[\w.-]{1,64}$`)

// ExecuteCommand verifies one message, has the api decide it, and signs the answer.
func (s *server) ExecuteCommand(
	ctx context.Context, call *connect.Request[edgev1.SignedRequest],
) (*connect.Response[edgev1.SignedResponse], error) {
	started, request := time.Now(), call.Msg
	// A client's own traceparent is not believed: it could have every request sampled.
	ctx, span := tracing.Start(ctx, "gateway", knownType(request.GetMessageType()))
	response, err := s.execute(ctx, request, call.Header())
	span.Note("galaxy.result", response.GetResultCode())
	defer span.End(err)
	if err != nil {
		refused := s.refusal(ctx, err)
		observeMessage(request.GetMessageType(), refused.Code().String(), started)
		return nil, refused
	}
	response.RequestId, response.TimestampMs = request.GetRequestId(), s.guard.NowMs()
	envelope.SignResponse(s.key, request.GetDeviceSessionId(), response)
	observeMessage(request.GetMessageType(), response.GetResultCode(), started)
	return connect.NewResponse(response), nil
}

func (s *server) execute(ctx context.Context, request *edgev1.SignedRequest, header http.Header) (*edgev1.SignedResponse, error) {
	device, err := s.verify(ctx, request)
	if err != nil {
		return nil, err
	}
	route, known := routing.Lookup(request.GetMessageType())
	if !known {
		return nil, connect.NewError(connect.CodeUnimplemented, fmt.Errorf("unknown message type %q", request.GetMessageType()))
	}
	payload, err := jsonPayload(request)
	if err != nil {
		return nil, err
	}
	call, err := upstream.Routed(route, payload)
	if errors.Is(err, upstream.ErrNotObject) {
		return nil, malformed(err)
	}
	if err != nil {
		// The api would say the same, had the call a path.
		return jsonResponse("invalid_request", errorBody("invalid_request", err.Error())), nil
	}

	call.Header = userHeader(callerOf(ctx), device, request.GetRequestId(), header)
	answer, err := s.api.Do(ctx, call)
	if mayRevokeCaller[route.MessageType] {
		s.devices.Doubt(device.ID)
	}
	if err != nil {
		return nil, fmt.Errorf("%s, request_id %s: %w", route.MessageType, call.Header.Get("X-Request-Id"), err)
	}
	return responseTo(request, answer)
}

func userHeader(from caller, device devices.Device, requestID string, incoming http.Header) http.Header {
	// A request id may be any text, but it goes on into headers, logs and workflow histories.
	if !plainIDPattern.MatchString(requestID) {
		sum := sha256.Sum256([]byte(requestID))
		requestID = hex.EncodeToString(sum[:16])
	}
	header := forwardedHeader(from.ip, requestID, incoming)
	header["X-User-Id"] = []string{device.UserID.String()}
	header["X-Device-Session-Id"] = []string{device.ID.String()}
	return header
}

func responseTo(request *edgev1.SignedRequest, answer upstream.Answer) (*edgev1.SignedResponse, error) {
	if answer.ErrorCode != "" {
		return jsonResponse(answer.ErrorCode, answer.Body), nil
	}
	if len(answer.Body) == 0 {
		answer.Body = []byte("{}")
	}
	if request.GetPayloadFormat() == envelope.JSON {
		return jsonResponse(envelope.ResultOK, answer.Body), nil
	}
	_, table, _ := fbs.Message(request.GetMessageType())
	payload, err := table.EncodeKnown(answer.Body)
	return &edgev1.SignedResponse{ResultCode: envelope.ResultOK, PayloadFormat: envelope.FlatBuffers, PayloadBytes: payload}, err
}

func jsonResponse(resultCode string, payload []byte) *edgev1.SignedResponse {
	return &edgev1.SignedResponse{ResultCode: resultCode, PayloadFormat: envelope.JSON, PayloadBytes: payload}
}
