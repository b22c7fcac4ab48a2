package gateway

import (
	"context"
	"errors"
	"fmt"
	"time"
	"unicode/utf8"

	"github.com/google/uuid"

	"galaxy/gateway/internal/devices"
	"galaxy/gateway/internal/guard"
	"galaxy/gateway/internal/hub"
	"galaxy/gateway/internal/upstream"
	"galaxy/wire/edgev1"
	"galaxy/wire/envelope"
	"galaxy/wire/fbs"
)

const maxNameLength = 128

// verify lets a request through only if it is well formed, signed by an active device, fresh, new
// and within its user's rate. A request that is not authentic spends nothing of that user's.
func (s *server) verify(ctx context.Context, request *edgev1.SignedRequest) (devices.Device, error) {
	if err := checkShape(request); err != nil {
		return devices.Device{}, malformed(err)
	}
	device, err := s.activeDevice(ctx, request.GetDeviceSessionId())
	if err != nil {
		return devices.Device{}, err
	}
	if err := envelope.VerifyRequest(device.PublicKey, request); err != nil {
		return devices.Device{}, s.countForgery(ctx, err)
	}
	err = s.guard.Admit(ctx, string(device.ID[:]), request.GetRequestId(), request.GetTimestampMs(),
		guard.Bucket{Limit: guard.RequestsPerUser, Subject: string(device.UserID[:])})
	if err == nil {
		s.notePlayer(callerOf(ctx))
	}
	return device, err
}

// countForgery makes a network that keeps forging pay a new connection for each try. It does not stop
// checking, or a rival on a player's network could lock that player out.
func (s *server) countForgery(ctx context.Context, forgery error) error {
	from := callerOf(ctx)
	limited, over := errors.AsType[*guard.LimitedError](s.guard.Take(ctx, perNetwork(guard.ForgeriesPerIP, from.ip)))
	if !over {
		return forgery
	}
	from.header.Set("Connection", "close")
	return limited
}

func checkShape(request *edgev1.SignedRequest) error {
	for _, field := range [][2]string{
		{"device_session_id", request.GetDeviceSessionId()},
		{"message_type", request.GetMessageType()},
		{"request_id", request.GetRequestId()},
	} {
		if name, value := field[0], field[1]; value == "" || utf8.RuneCountInString(value) > maxNameLength {
			return fmt.Errorf("%s must have 1 to %d characters", name, maxNameLength)
		}
	}
	switch {
	case !isFormat(request.GetPayloadFormat()):
		return errors.New(`payload_format must be "json" or "flatbuffers"`)
	case len(request.GetPayloadBytes()) > maxPayloadBytes:
		return fmt.Errorf("payload_bytes may hold at most %d bytes", maxPayloadBytes)
	}
	return nil
}

func isFormat(name string) bool { return name == envelope.JSON || name == envelope.FlatBuffers }

func (s *server) activeDevice(ctx context.Context, sessionID string) (devices.Device, error) {
	id, err := uuid.Parse(sessionID)
	if err != nil {
		return devices.Device{}, hub.ErrRevoked
	}
	device, cached := s.devices.Get(id)
	if !cached {
		if device, err = s.lookUpDevice(ctx, id); err != nil {
			return devices.Device{}, err
		}
	}
	if device.Revoked {
		return devices.Device{}, hub.ErrRevoked
	}
	return device, nil
}

func (s *server) lookUpDevice(ctx context.Context, id uuid.UUID) (devices.Device, error) {
	// Anyone can make up session ids, and each costs the database a query.
	if err := s.guard.Take(ctx, perNetwork(guard.LookupsPerIP, callerOf(ctx).ip)); err != nil {
		return devices.Device{}, err
	}
	deviceLookups.Inc()
	asked := time.Now()
	session, err := s.api.Session(ctx, id)
	if errors.Is(err, upstream.ErrNotFound) {
		return devices.Device{}, hub.ErrRevoked
	}
	if err != nil {
		return devices.Device{}, err
	}
	return s.devices.Put(devices.Device{
		ID: id, UserID: session.UserID, PublicKey: session.PublicKey,
		Revoked: session.Status != "active", ConfirmedAt: asked,
	}), nil
}

// jsonPayload returns a verified request's payload as JSON.
func jsonPayload(request *edgev1.SignedRequest) ([]byte, error) {
	if request.GetPayloadFormat() == envelope.JSON {
		return request.GetPayloadBytes(), nil
	}
	table, _, typed := fbs.Message(request.GetMessageType())
	if !typed {
		return nil, malformed(fmt.Errorf("%s has no FlatBuffers form; send JSON", request.GetMessageType()))
	}
	payload, err := table.Decode(request.GetPayloadBytes(), maxPayloadBytes)
	if err != nil {
		return nil, malformed(err)
	}
	return payload, nil
}
