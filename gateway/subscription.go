package gateway

import (
	"context"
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

var errClientGone = connect.NewError(connect.CodeUnavailable, errors.New("the client stopped reading"))

// subscription is one open stream: where its events come from and how they are written.
type subscription struct {
	server    *server
	events    *hub.Stream
	sessionID string
	format    string
	start     int64 // the cursor behind which it begins
}

func (sub *subscription) greeting(requestID string) *edgev1.SignedEvent {
	return sub.sign(&bus.Event{
		ID: uuid.New(), Type: envelope.ServerTime, Cursor: sub.start, CorrelationID: requestID,
		Payload: fmt.Appendf(nil, `{"server_time_ms":%d}`, sub.server.guard.NowMs()),
	})
}

// run sends events and heartbeats, and returns why the stream ended.
func (sub *subscription) run(ctx context.Context, send func(*edgev1.SignedEvent) error) error {
	defer sub.events.Leave()
	openStreams.Inc()
	defer openStreams.Dec()
	for {
		event, err := sub.next(ctx)
		if err != nil {
			return err
		}
		err = send(event)
		countSent(event, err)
		if err != nil {
			return errClientGone
		}
	}
}

// next waits for an event, or for enough silence to send a heartbeat.
func (sub *subscription) next(ctx context.Context) (*edgev1.SignedEvent, error) {
	var silence <-chan time.Time
	for {
		event, err := sub.events.Next(ctx)
		if err != nil {
			return nil, err
		}
		if event != nil {
			return sub.sign(event), nil
		}
		if interval := sub.server.config.HeartbeatInterval; silence == nil && interval > 0 {
			silence = time.After(interval)
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-sub.events.Ready():
		case <-silence:
			return &edgev1.SignedEvent{EventType: envelope.Heartbeat}, nil
		}
	}
}

func (sub *subscription) sign(event *bus.Event) *edgev1.SignedEvent {
	signed := &edgev1.SignedEvent{
		EventType: event.Type, EventId: event.ID.String(), Cursor: strconv.FormatInt(event.Cursor, 10),
		CorrelationId: event.CorrelationID, TimestampMs: sub.server.guard.NowMs(),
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
