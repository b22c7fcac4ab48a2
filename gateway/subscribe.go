package gateway

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"time"

	"connectrpc.com/connect"
	"github.com/google/uuid"

	"galaxy/gateway/internal/hub"
	"galaxy/wire/bus"
	"galaxy/wire/edgev1"
	"galaxy/wire/envelope"
	"galaxy/wire/fbs"
)

// subscription is one open stream: where its events come from and how they are written.
type subscription struct {
	server    *server
	events    *hub.Stream
	sessionID string
	format    string
	greeting  bus.Event
}

// SubscribeEvents streams a user's events until the client leaves, the device is revoked or the gateway stops.
func (s *server) SubscribeEvents(
	ctx context.Context, call *connect.Request[edgev1.SignedRequest], stream *connect.ServerStream[edgev1.SignedEvent],
) error {
	started := time.Now()
	sub, err := s.subscribe(ctx, call.Msg)
	if err != nil {
		refused := s.refusal(ctx, err)
		observeMessage(envelope.Subscribe, refused.Code().String(), started)
		return refused
	}
	observeMessage(envelope.Subscribe, envelope.ResultOK, started)

	// nginx would otherwise hold small events back in its buffer.
	stream.ResponseHeader().Set("X-Accel-Buffering", "no")
	stream.ResponseHeader().Set("Cache-Control", "no-store, no-transform")
	response := callerOf(ctx).response
	err = sub.run(ctx, func(event *edgev1.SignedEvent) error {
		if err := response.SetWriteDeadline(time.Now().Add(s.config.ClientTimeout)); err != nil {
			return err
		}
		return errors.Join(stream.Send(event), response.SetWriteDeadline(time.Time{}))
	})
	_ = response.SetWriteDeadline(time.Now().Add(s.config.ClientTimeout)) // It fails only if the client has gone.
	return s.refusal(ctx, err)
}

func (s *server) subscribe(ctx context.Context, request *edgev1.SignedRequest) (*subscription, error) {
	device, err := s.verify(ctx, request)
	if err != nil {
		return nil, err
	}
	afterCursor, format, err := subscribeOptions(request)
	if err != nil {
		return nil, err
	}
	events, err := s.hub.Join(device)
	if err != nil {
		return nil, err
	}
	cursor, err := events.Seek(ctx, afterCursor)
	if err != nil {
		events.Leave()
		return nil, err
	}
	// A revocation or a recheck may have passed between the verification and the joining.
	if latest, known := s.devices.Get(device.ID); latest.Revoked {
		s.hub.Revoke(device.ID)
	} else if known {
		s.hub.Confirm(device.ID, latest.ConfirmedAt)
	}
	return &subscription{
		server: s, events: events, sessionID: request.GetDeviceSessionId(), format: format,
		greeting: bus.Event{
			ID: uuid.New(), Type: envelope.ServerTime, Cursor: cursor, CorrelationID: request.GetRequestId(),
			Payload: fmt.Appendf(nil, `{"server_time_ms":%d}`, time.Now().UnixMilli()),
		},
	}, nil
}

func subscribeOptions(request *edgev1.SignedRequest) (afterCursor, format string, err error) {
	if request.GetMessageType() != envelope.Subscribe {
		return "", "", connect.NewError(connect.CodeUnimplemented, fmt.Errorf("a stream's message type is %q", envelope.Subscribe))
	}
	payload, err := jsonPayload(request)
	if err != nil {
		return "", "", err
	}
	var options struct {
		AfterCursor string `json:"after_cursor"`
		EventFormat string `json:"event_format"`
	}
	switch {
	case len(payload) > 0 && json.Unmarshal(payload, &options) != nil:
		return "", "", malformed(errors.New("the payload must be an object whose after_cursor and event_format are strings"))
	case options.EventFormat == "":
		options.EventFormat = envelope.FlatBuffers
	case !isFormat(options.EventFormat):
		return "", "", malformed(errors.New(`event_format must be "json" or "flatbuffers"`))
	}
	return options.AfterCursor, options.EventFormat, nil
}

var errClientGone = connect.NewError(connect.CodeUnavailable, errors.New("the client stopped reading"))

// run sends the greeting, then events and heartbeats, and returns why the stream ended.
func (sub *subscription) run(ctx context.Context, send func(*edgev1.SignedEvent) error) error {
	defer sub.events.Leave()
	openStreams.Inc()
	defer openStreams.Dec()

	interval := sub.server.config.HeartbeatInterval
	silence := time.NewTimer(interval)
	defer silence.Stop()
	if interval == 0 {
		silence.Stop()
	}
	for event := &sub.greeting; ; {
		var outgoing *edgev1.SignedEvent
		if event != nil {
			outgoing = sub.sign(event)
		} else {
			select {
			case <-ctx.Done():
				return ctx.Err()
			case <-sub.events.Ready():
			case <-silence.C:
				outgoing = &edgev1.SignedEvent{EventType: envelope.Heartbeat}
			}
		}
		if outgoing != nil {
			err := send(outgoing)
			if countSent(outgoing, err); err != nil {
				return errClientGone
			}
			if interval > 0 {
				silence.Reset(interval)
			}
		}
		var err error
		if event, err = sub.events.Next(ctx); err != nil {
			return err
		}
	}
}

func (sub *subscription) sign(event *bus.Event) *edgev1.SignedEvent {
	signed := &edgev1.SignedEvent{
		EventType: event.Type, EventId: event.ID.String(), Cursor: strconv.FormatInt(event.Cursor, 10),
		CorrelationId: event.CorrelationID, TimestampMs: time.Now().UnixMilli(),
		PayloadFormat: envelope.JSON, PayloadBytes: event.Payload,
	}
	// A payload that cannot be converted goes as it is, rather than block all that follow.
	if sub.format == envelope.FlatBuffers {
		if payload, err := fbs.Event(event.Type).EncodeKnown(event.Payload); err == nil {
			signed.PayloadFormat, signed.PayloadBytes = envelope.FlatBuffers, payload
		}
	}
	envelope.SignEvent(sub.server.key, sub.sessionID, signed)
	return signed
}
