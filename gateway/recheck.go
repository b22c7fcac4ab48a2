package gateway

import (
	"bytes"
	"context"
	"slices"
	"time"

	"github.com/google/uuid"

	"galaxy/gateway/internal/upstream"
)

// recheckInterval leaves room for a failed round before the trust in a device runs out.
const recheckInterval = 10 * time.Second

// keepRechecking finds the revocations and events that Redis never announced, because the link was
// down or a publisher died after its commit.
func (s *server) keepRechecking(ctx context.Context) {
	for wait := recheckInterval; ; {
		select {
		case <-ctx.Done():
			return
		case <-s.recheckNow:
		case <-time.After(wait):
		}
		err := s.recheckDevices(ctx)
		if err == nil {
			err = s.recheckCursors(ctx)
		}
		wait = recheckInterval
		if err != nil {
			s.log.Debug("could not recheck devices and streams", "error", err)
			wait = time.Second
		}
	}
}

func (s *server) recheckDevices(ctx context.Context) error {
	ids := append(s.devices.Sweep(), s.hub.Devices()...)
	slices.SortFunc(ids, func(a, b uuid.UUID) int { return bytes.Compare(a[:], b[:]) })
	for batch := range slices.Chunk(slices.Compact(ids), upstream.MaxBatch) {
		asked := time.Now()
		active, err := s.api.ActiveSessions(ctx, batch)
		if err != nil {
			return err
		}
		for _, id := range batch {
			if active[id] {
				s.devices.Confirm(id, asked)
				s.hub.Confirm(id, asked)
			} else {
				s.revoke(id)
			}
		}
	}
	return nil
}

func (s *server) recheckCursors(ctx context.Context) error {
	for batch := range slices.Chunk(s.hub.Users(), upstream.MaxBatch) {
		heads, err := s.api.Heads(ctx, batch)
		if err != nil {
			return err
		}
		for _, userID := range batch {
			s.hub.NoteHead(userID, heads[userID])
		}
	}
	return nil
}
