package hub

import (
	"context"
	"strconv"
	"sync"
	"time"

	"github.com/google/uuid"

	"galaxy/gateway/internal/devices"
	"galaxy/wire/bus"
	"galaxy/wire/envelope"
)

// maxQueued bounds what a slow client can make the gateway hold.
const maxQueued = 64

// Stream is one client's place in its user's events. One goroutine reads it.
type Stream struct {
	hub              *Hub
	userID, deviceID uuid.UUID
	wake             chan struct{}
	backlog          []bus.Event // read from the log and not yet delivered

	mu          sync.Mutex
	cursor      int64        // of the last event delivered
	queue       []*bus.Event // as Redis brought them: perhaps doubled, unordered or with gaps
	behind      bool         // the log may hold more than the queue
	confirmedAt time.Time
	ended       error
}

// Seek places the stream behind a client's cursor, or at the present if that is empty, and returns
// the place. A cursor that the log does not know also leads to the present, and to a refetch event.
func (s *Stream) Seek(ctx context.Context, after string) (int64, error) {
	cursor, err := strconv.ParseInt(after, 10, 64)
	if err == nil && cursor >= 0 {
		s.moveTo(cursor)
		if err := s.readLog(ctx); err != nil {
			return 0, err
		}
		return s.cursor, nil
	}
	head, err := s.hub.log.Head(ctx, s.userID)
	s.moveTo(head)
	if after != "" {
		s.backlog = []bus.Event{refetch(head)}
	}
	return head, err
}

// Ready receives when Next may have something new to say.
func (s *Stream) Ready() <-chan struct{} { return s.wake }

// Next returns the next event, or nil if there is none for now. An error ends the stream.
func (s *Stream) Next(ctx context.Context) (*bus.Event, error) {
	for {
		event, behind, err := s.take()
		if event != nil || err != nil || !behind {
			return event, err
		}
		if err := s.readLog(ctx); err != nil {
			return nil, err
		}
	}
}

// take returns the next event that is at hand, or else whether the log must be read.
func (s *Stream) take() (event *bus.Event, behind bool, err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	switch {
	case s.ended != nil:
		return nil, false, s.ended
	case time.Since(s.confirmedAt) >= devices.TrustFor:
		return nil, false, ErrUnconfirmed
	case len(s.backlog) > 0:
		event, s.backlog = &s.backlog[0], s.backlog[1:]
	}
	for event == nil && len(s.queue) > 0 {
		if queued := s.queue[0]; queued.Cursor == s.cursor+1 {
			event = queued
		} else if queued.Cursor > s.cursor {
			s.behind = true
		}
		s.queue = s.queue[1:]
	}
	if event != nil {
		s.cursor = event.Cursor
		return event, false, nil
	}
	// An idle stream holds no buffers.
	behind, s.behind, s.queue, s.backlog = s.behind, false, nil, nil
	return nil, behind, nil
}

func (s *Stream) readLog(ctx context.Context) error {
	page, err := s.hub.log.EventsAfter(ctx, s.userID, s.cursor)
	if err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if page.Refetch {
		s.cursor, s.backlog = page.Head, []bus.Event{refetch(page.Head)}
		return nil
	}
	s.backlog = page.Items
	if count := len(page.Items); count > 0 && page.Items[count-1].Cursor < page.Head {
		s.behind = true
	}
	return nil
}

func (s *Stream) moveTo(cursor int64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.cursor = cursor
}

func refetch(head int64) bus.Event {
	return bus.Event{ID: uuid.New(), Type: envelope.Refetch, Cursor: head, Payload: []byte("{}")}
}
