package envelope_test

import (
	"bytes"
	"crypto/ed25519"
	"crypto/sha256"
	"encoding/base64"
	"testing"

	"github.com/stretchr/testify/require"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"

	"galaxy/wire/edgev1"
	"galaxy/wire/envelope"
)

const device = "00000000-0000-4000-8000-000000000001"

var (
	key    = ed25519.NewKeyFromSeed(bytes.Repeat([]byte{7}, 32))
	public = key.Public().(ed25519.PublicKey)
)

func signed() (*edgev1.SignedRequest, *edgev1.SignedResponse, *edgev1.SignedEvent) {
	request := &edgev1.SignedRequest{
		DeviceSessionId: device, MessageType: "user.account.get", TimestampMs: 1800000000000,
		RequestId: "r-1", PayloadFormat: "json", PayloadBytes: []byte("{}"),
	}
	response := &edgev1.SignedResponse{RequestId: "r-1", TimestampMs: 5, ResultCode: "ok", PayloadFormat: "json", PayloadBytes: []byte("{}")}
	event := &edgev1.SignedEvent{
		EventType: "t", EventId: "e", Cursor: "12", CorrelationId: "c", TimestampMs: 5, PayloadFormat: "json", PayloadBytes: []byte("{}"),
	}
	envelope.SignRequest(key, request)
	envelope.SignResponse(key, device, response)
	envelope.SignEvent(key, device, event)
	return request, response, event
}

func TestSignaturesAreThoseOfTheProtocol(t *testing.T) {
	request, response, event := signed()
	require.Equal(t, "3OgHuFnOKGKn4D3KftNjnQ4TLQvWadjazK6Gpu+wkclY53R99sG+Ej61mmaufMqLDiohXodptmdfovmsYETbDA==",
		base64.StdEncoding.EncodeToString(request.GetSignature()))

	hash := sha256.Sum256([]byte("{}"))
	tail := "\x00\x00\x00\x04json\x00\x00\x00\x20" + string(hash[:])
	require.True(t, ed25519.Verify(public, []byte("\x00\x00\x00\x12galaxy-response-v1\x00\x00\x00\x24"+device+
		"\x00\x00\x00\x03r-1\x00\x00\x00\x015\x00\x00\x00\x02ok"+tail), response.GetSignature()))
	require.True(t, ed25519.Verify(public, []byte("\x00\x00\x00\x0fgalaxy-event-v1\x00\x00\x00\x24"+device+
		"\x00\x00\x00\x01t\x00\x00\x00\x01e\x00\x00\x00\x0212\x00\x00\x00\x01c\x00\x00\x00\x015"+tail), event.GetSignature()))
}

func TestEveryFieldIsCovered(t *testing.T) {
	request, response, event := signed()
	for message, verify := range map[proto.Message]func() error{
		request:  func() error { return envelope.VerifyRequest(public, request) },
		response: func() error { return envelope.VerifyResponse(public, device, response) },
		event:    func() error { return envelope.VerifyEvent(public, device, event) },
	} {
		reflected := message.ProtoReflect()
		fields := reflected.Descriptor().Fields()
		for i := range fields.Len() {
			field := fields.Get(i)
			original := reflected.Get(field)
			require.NoError(t, verify())
			reflected.Set(field, map[protoreflect.Kind]protoreflect.Value{
				protoreflect.StringKind: protoreflect.ValueOf("other"),
				protoreflect.Int64Kind:  protoreflect.ValueOf(int64(6)),
				protoreflect.BytesKind:  protoreflect.ValueOf([]byte("other")),
			}[field.Kind()])
			require.Error(t, verify(), field.FullName())
			reflected.Set(field, original)
		}
	}
	require.ErrorIs(t, envelope.VerifyResponse(public, "another device", response), envelope.ErrSignature)
	require.ErrorIs(t, envelope.VerifyEvent(public, "another device", event), envelope.ErrSignature)
	require.ErrorIs(t, envelope.VerifyRequest(nil, request), envelope.ErrSignature)
}
