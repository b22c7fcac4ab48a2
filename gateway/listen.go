package gateway

import (
	"context"
	"encoding/json"
	"time"

	"github.com/google/uuid"
	"github.com/redis/go-redis/v9"

	"galaxy/wire/bus"
)

const (
	pingInterval = 2 * time.Second
	// linkSilence is how long Redis may leave pings unanswered before the link counts as broken.
	linkSilence = 3 * pingInterval
)

// listenToRedis holds the gateway's one subscription, and renews it until ctx ends.
func (s *server) listenToRedis(ctx context.Context) {
	for {
		err := s.listenOnce(ctx)
		if s.hearsRedis.Load() {
			s.setHearing(false)
			if ctx.Err() == nil {
				s.log.Warn("lost the link to Redis", "error", err)
			}
		}
		if !pause(ctx, retryInterval) {
			return
		}
	}
}

func (s *server) listenOnce(ctx context.Context) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	subscription := s.guard.Redis().Subscribe(ctx, bus.Channel)
	go func() {
		for pause(ctx, pingInterval) && subscription.Ping(ctx) == nil {
		}
		_ = subscription.Close() // Its only purpose is to fail the Receive below.
	}()

	for {
		received, err := subscription.ReceiveTimeout(ctx, linkSilence)
		if err != nil {
			return err
		}
		switch received := received.(type) {
		case *redis.Subscription:
			s.setHearing(true)
		case *redis.Message:
			s.dispatch(received.Payload)
		}
	}
}

// setHearing makes up for whatever was announced while the link was down.
func (s *server) setHearing(hearing bool) {
	s.devices.SetHearing(hearing)
	s.hearsRedis.Store(hearing)
	if !hearing {
		redisLinkBreaks.Inc()
		return
	}
	select {
	case s.recheckNow <- struct{}{}:
	default:
	}
}

func (s *server) dispatch(payload string) {
	var message bus.Message
	if err := json.Unmarshal([]byte(payload), &message); err != nil {
		s.log.Warn("ignoring an unreadable message from Redis", "error", err)
		return
	}
	for _, id := range message.RevokedSessions {
		s.revoke(id)
	}
	for i := range message.Events {
		s.hub.Publish(&message.Events[i])
	}
}

// revoke marks the cache first: a stream that joins the hub meanwhile looks there afterwards.
func (s *server) revoke(deviceID uuid.UUID) {
	s.devices.Revoke(deviceID)
	s.hub.Revoke(deviceID)
}
