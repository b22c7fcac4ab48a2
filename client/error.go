package client

import (
	"encoding/json"
	"errors"
	"net/http"

	"connectrpc.com/connect"
)

// Error is a refusal or a failure to get an answer.
type Error struct {
	// Code is the api's own ("conflict", "turn_already_closed") or the edge's ("unauthenticated",
	// "resource_exhausted"). A gateway that cannot be reached gives "unavailable".
	Code    string `json:"code"`
	Message string `json:"message"`

	cause     error
	temporary bool
}

func (e *Error) Error() string { return e.Code + ": " + e.Message }

func (e *Error) Unwrap() error { return e.cause }

// Code returns the code of an [Error], and "" for nil or any other error.
func Code(err error) string {
	if refusal, ok := errors.AsType[*Error](err); ok {
		return refusal.Code
	}
	return ""
}

// Temporary reports whether the same call may succeed later. The failed call may still have taken
// effect, so repeat only what is safe to repeat; an order is, when it carries base_revision.
func Temporary(err error) bool {
	refusal, ok := errors.AsType[*Error](err)
	return ok && refusal.temporary
}

func unreachable(cause error) *Error {
	return &Error{Code: connect.CodeUnavailable.String(), Message: cause.Error(), cause: cause, temporary: true}
}

// apiError reads the {"error": {...}} body that comes with any code but "ok".
func apiError(code string, payload []byte) *Error {
	var body struct {
		Error Error `json:"error"`
	}
	if json.Unmarshal(payload, &body) != nil || body.Error.Code == "" {
		body.Error = Error{Code: code, Message: "the answer gave no reason"}
	}
	body.Error.temporary = body.Error.Code == "service_unavailable" || body.Error.Code == "rate_limited"
	return &body.Error
}

func restError(status int, payload []byte) *Error {
	if status > http.StatusInternalServerError {
		return apiError("service_unavailable", payload)
	}
	return apiError(http.StatusText(status), payload)
}

// edgeError converts the error of an RPC. One that the gateway did not send is a broken connection.
func edgeError(err error) *Error {
	failure, ok := errors.AsType[*connect.Error](err)
	if !ok || !connect.IsWireError(err) {
		return unreachable(err)
	}
	converted := &Error{Code: failure.Code().String(), Message: failure.Message(), cause: err}
	switch failure.Code() {
	case connect.CodeUnavailable, connect.CodeResourceExhausted, connect.CodeFailedPrecondition,
		connect.CodeDeadlineExceeded, connect.CodeCanceled:
		converted.temporary = true
	default:
	}
	return converted
}
