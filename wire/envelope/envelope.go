// Package envelope signs and verifies the edge's requests, responses and events.
package envelope

import (
	"bytes"
	"crypto/ed25519"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"strconv"

	"galaxy/wire/edgev1"
)

// Payload formats.
const (
	JSON        = "json"
	FlatBuffers = "flatbuffers"
)

// The message and event types that the gateway handles itself.
const (
	Subscribe  = "gateway.subscribe"
	ServerTime = "gateway.server_time"
	Heartbeat  = "gateway.heartbeat"
	Refetch    = "gateway.refetch"
)

const (
	// ResultOK is the result code of a request that succeeded.
	ResultOK = "ok"
	// ServerTimeHeader comes with the refusal of a stale request, so that the client can correct its clock.
	ServerTimeHeader = "Galaxy-Server-Time-Ms"
)

// The two ways in which verification fails.
var (
	ErrHash      = errors.New("payload_hash is not the SHA-256 of payload_bytes")
	ErrSignature = errors.New("the signature does not match")
)

// SignRequest fills in the request's hash and signature.
func SignRequest(key ed25519.PrivateKey, r *edgev1.SignedRequest) {
	r.PayloadHash = hash(r.GetPayloadBytes())
	r.Signature = ed25519.Sign(key, requestInput(r))
}

// VerifyRequest checks the request's hash and signature.
func VerifyRequest(key ed25519.PublicKey, r *edgev1.SignedRequest) error {
	return verify(key, r, requestInput(r))
}

// SignResponse fills in the hash and signature of a response meant for one device.
func SignResponse(key ed25519.PrivateKey, deviceSessionID string, r *edgev1.SignedResponse) {
	r.PayloadHash = hash(r.GetPayloadBytes())
	r.Signature = ed25519.Sign(key, responseInput(deviceSessionID, r))
}

// VerifyResponse checks that the gateway wrote the response, and for this device.
func VerifyResponse(key ed25519.PublicKey, deviceSessionID string, r *edgev1.SignedResponse) error {
	return verify(key, r, responseInput(deviceSessionID, r))
}

// SignEvent fills in the hash and signature of an event meant for one device.
func SignEvent(key ed25519.PrivateKey, deviceSessionID string, e *edgev1.SignedEvent) {
	e.PayloadHash = hash(e.GetPayloadBytes())
	e.Signature = ed25519.Sign(key, eventInput(deviceSessionID, e))
}

// VerifyEvent checks that the gateway wrote the event, and for this device.
func VerifyEvent(key ed25519.PublicKey, deviceSessionID string, e *edgev1.SignedEvent) error {
	return verify(key, e, eventInput(deviceSessionID, e))
}

type signed interface {
	GetPayloadBytes() []byte
	GetPayloadHash() []byte
	GetSignature() []byte
}

func verify(key ed25519.PublicKey, message signed, input []byte) error {
	if !bytes.Equal(hash(message.GetPayloadBytes()), message.GetPayloadHash()) {
		return ErrHash
	}
	if len(key) != ed25519.PublicKeySize || !ed25519.Verify(key, input, message.GetSignature()) {
		return ErrSignature
	}
	return nil
}

func requestInput(r *edgev1.SignedRequest) []byte {
	return join("galaxy-request-v1", r.GetDeviceSessionId(), r.GetMessageType(), decimal(r.GetTimestampMs()),
		r.GetRequestId(), r.GetPayloadFormat(), string(r.GetPayloadHash()))
}

func responseInput(deviceSessionID string, r *edgev1.SignedResponse) []byte {
	return join("galaxy-response-v1", deviceSessionID, r.GetRequestId(), decimal(r.GetTimestampMs()),
		r.GetResultCode(), r.GetPayloadFormat(), string(r.GetPayloadHash()))
}

func eventInput(deviceSessionID string, e *edgev1.SignedEvent) []byte {
	return join("galaxy-event-v1", deviceSessionID, e.GetEventType(), e.GetEventId(), e.GetCursor(),
		e.GetCorrelationId(), decimal(e.GetTimestampMs()), e.GetPayloadFormat(), string(e.GetPayloadHash()))
}

// join puts each field behind its length, so that no two lists of fields give the same bytes.
func join(fields ...string) []byte {
	joined := make([]byte, 0, 256)
	for _, field := range fields {
		joined = binary.BigEndian.AppendUint32(joined, uint32(len(field)))
		joined = append(joined, field...)
	}
	return joined
}

func decimal(n int64) string { return strconv.FormatInt(n, 10) }

func hash(payload []byte) []byte {
	sum := sha256.Sum256(payload)
	return sum[:]
}
