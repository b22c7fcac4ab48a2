// Package hub hands each user's events to that user's open streams, each once and in order.
//
// Redis only makes this fast. The truth is the event log behind the api: a stream that sees a gap in
// its cursors, or whose queue overflows, reads on from there.
package hub

import (
	"context"
	"errors"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/google/uuid"

	"galaxy/gateway/internal/devices"
	"galaxy/gateway/internal/upstream"
	"galaxy/wire/bus"
)

// Why a stream is refused or ends.
var (
	ErrTooMany     = errors.New("this account has too many open event streams")
	ErrRevoked     = errors.New("the device session is unknown or revoked")
	ErrClosed      = errors.New("the gateway is stopping; reconnect")
	ErrUnconfirmed = errors.New("the device session cannot be checked at the moment; reconnect")
)

// Log is the durable record of every user's events.
type Log interface {
	Head(ctx context.Context, userID uuid.UUID) (int64, error)
	EventsAfter(ctx context.Context, userID uuid.UUID, cursor int64) (upstream.EventPage, error)
}

// Hub is the set of one gateway's streams.
type Hub struct {
	log        Log
	maxPerUser int

	mu       sync.RWMutex
	byUser   index
	byDevice index
	closed   bool
}

type index map[uuid.UUID][]*Stream

func (x index) remove(id uuid.UUID, stream *Stream) {
	x[id] = slices.DeleteFunc(x[id], func(other *Stream) bool { return other == stream })
	if len(x[id]) == 0 {
		delete(x, id)
	}
}

// New returns an empty hub.
func New(log Log, maxPerUser int) *Hub {
	return &Hub{log: log, maxPerUser: maxPerUser, byUser: index{}, byDevice: index{}}
}

// Join starts collecting events for a device. Call Seek next, and Leave in the end.
func (h *Hub) Join(device devices.Device) (*Stream, error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	switch {
	case h.closed:
		return nil, ErrClosed
	case len(h.byUser[device.UserID]) >= h.maxPerUser:
		return nil, ErrTooMany
	}
	stream := &Stream{
		hub: h, userID: device.UserID, deviceID: device.ID, confirmedAt: device.ConfirmedAt,
		wake: make(chan struct{}, 1),
	}
	h.byUser[device.UserID] = append(h.byUser[device.UserID], stream)
	h.byDevice[device.ID] = append(h.byDevice[device.ID], stream)
	return stream, nil
}

// Leave forgets the stream.
func (s *Stream) Leave() {
	s.hub.mu.Lock()
	defer s.hub.mu.Unlock()
	s.hub.byUser.remove(s.userID, s)
	s.hub.byDevice.remove(s.deviceID, s)
}

// Publish queues an event for its user's streams. It never waits for a client.
func (h *Hub) Publish(event *bus.Event) {
	h.each(h.byUser, event.UserID, func(s *Stream) bool {
		if len(s.queue) < maxQueued {
			s.queue = append(s.queue, event)
		} else {
			s.behind = true
		}
		return true
	})
}

// NoteHead sends a user's streams to the log unless they stand at its head.
func (h *Hub) NoteHead(userID uuid.UUID, head int64) {
	h.each(h.byUser, userID, func(s *Stream) bool {
		s.behind = s.behind || s.cursor != head
		return s.behind
	})
}

// Confirm records that the api still holds a device for active.
func (h *Hub) Confirm(deviceID uuid.UUID, at time.Time) {
	h.each(h.byDevice, deviceID, func(s *Stream) bool {
		s.confirmedAt = at
		return false
	})
}

// Revoke ends a device's streams.
func (h *Hub) Revoke(deviceID uuid.UUID) { h.end(deviceID, ErrRevoked) }

// Close ends every stream and admits no more.
func (h *Hub) Close() {
	h.mu.Lock()
	h.closed = true
	h.mu.Unlock()
	for _, deviceID := range h.Devices() {
		h.end(deviceID, ErrClosed)
	}
}

// Users returns the users that have a stream.
func (h *Hub) Users() []uuid.UUID { return h.ids(h.byUser) }

// Devices returns the devices that have a stream.
func (h *Hub) Devices() []uuid.UUID { return h.ids(h.byDevice) }

func (h *Hub) ids(streams index) []uuid.UUID {
	h.mu.RLock()
	defer h.mu.RUnlock()
	return slices.Collect(maps.Keys(streams))
}

func (h *Hub) end(deviceID uuid.UUID, reason error) {
	h.each(h.byDevice, deviceID, func(s *Stream) bool {
		if s.ended == nil {
			s.ended = reason
		}
		return true
	})
}

// each changes some streams under their locks, and wakes those for which change returns true.
func (h *Hub) each(streams index, id uuid.UUID, change func(*Stream) bool) {
	h.mu.RLock()
	defer h.mu.RUnlock()
	for _, stream := range streams[id] {
		stream.mu.Lock()
		woken := change(stream)
		stream.mu.Unlock()
		if woken {
			select {
			case stream.wake <- struct{}{}:
			default:
			}
		}
	}
}
