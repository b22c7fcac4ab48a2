package hub_test

import (
	"context"
	"testing"
	"testing/synctest"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"galaxy/gateway/internal/devices"
	"galaxy/gateway/internal/hub"
	"galaxy/gateway/internal/upstream"
	"galaxy/wire/bus"
)

// countingLog holds the events 1 to head, and hands them out three at a time.
type countingLog struct {
	head  int64
	reads int
}

func (l *countingLog) Head(context.Context, uuid.UUID) (int64, error) { return l.head, nil }

func (l *countingLog) EventsAfter(_ context.Context, _ uuid.UUID, cursor int64) (upstream.EventPage, error) {
	l.reads++
	page := upstream.EventPage{Head: l.head, Refetch: cursor > l.head}
	for next := cursor + 1; next <= min(l.head, cursor+3); next++ {
		page.Items = append(page.Items, bus.Event{Cursor: next})
	}
	return page, nil
}

func open(t require.TestingT, log *countingLog) (*hub.Hub, *hub.Stream) {
	h := hub.New(log, 1)
	stream, err := h.Join(devices.Device{ConfirmedAt: time.Now()})
	require.NoError(t, err)
	_, err = stream.Seek(context.Background(), "")
	require.NoError(t, err)
	return h, stream
}

func TestEachEventOnceAndInOrderWhateverRedisDoes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		log := &countingLog{}
		h, stream := open(t, log)
		var delivered, announced int64
		read := func() bool {
			event, err := stream.Next(context.Background())
			require.NoError(t, err)
			if event == nil {
				require.GreaterOrEqual(t, delivered, announced, "an idle stream has delivered all that was announced")
				return false
			}
			delivered++
			require.Equal(t, delivered, event.Cursor)
			return true
		}
		announce := func(cursor int64) {
			h.Publish(&bus.Event{Cursor: cursor})
			announced = max(announced, cursor)
		}
		t.Repeat(map[string]func(*rapid.T){
			"commit unannounced": func(*rapid.T) { log.head++ },
			"commit a burst": func(t *rapid.T) {
				for range rapid.IntRange(1, 100).Draw(t, "count") {
					log.head++
					announce(log.head)
				}
			},
			"announce late or again": func(t *rapid.T) { announce(rapid.Int64Range(0, log.head).Draw(t, "cursor")) },
			"recheck with an old head": func(t *rapid.T) {
				h.NoteHead(uuid.Nil, rapid.Int64Range(0, log.head).Draw(t, "head"))
			},
			"read": func(*rapid.T) { read() },
		})
		h.NoteHead(uuid.Nil, log.head)
		for read() {
		}
		require.Equal(t, log.head, delivered)
	})
}

func TestAnUnbrokenStreamNeverReadsTheLog(t *testing.T) {
	log := &countingLog{}
	h, stream := open(t, log)
	for log.head = 1; log.head < 200; log.head++ {
		h.Publish(&bus.Event{Cursor: log.head})
		event, err := stream.Next(t.Context())
		require.NoError(t, err)
		h.NoteHead(uuid.Nil, event.Cursor)
	}
	require.Zero(t, log.reads)
}

func TestALogRestoredFromABackupGivesARefetch(t *testing.T) {
	log := &countingLog{head: 9}
	h, stream := open(t, log)
	log.head = 4
	h.NoteHead(uuid.Nil, log.head)
	event, err := stream.Next(t.Context())
	require.NoError(t, err)
	require.Equal(t, []any{"gateway.refetch", int64(4)}, []any{event.Type, event.Cursor})
}

func TestAnUnconfirmedDeviceGetsNothingAfterThirtySeconds(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		h, stream := open(t, &countingLog{})
		time.Sleep(20 * time.Second)
		h.Confirm(uuid.Nil, time.Now())
		time.Sleep(20 * time.Second)
		_, err := stream.Next(t.Context())
		require.NoError(t, err)

		time.Sleep(10 * time.Second)
		h.Publish(&bus.Event{Cursor: 1})
		_, err = stream.Next(t.Context())
		require.ErrorIs(t, err, hub.ErrUnconfirmed)
	})
}
