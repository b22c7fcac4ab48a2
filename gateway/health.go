package gateway

import (
	"context"
	"net/http"
	"time"
)

const (
	reportInterval = 2 * time.Second
	retryInterval  = 250 * time.Millisecond
)

func (s *server) serveReadiness(w http.ResponseWriter, _ *http.Request) {
	switch {
	case !s.hearsRedis.Load():
		writeError(w, http.StatusServiceUnavailable, "service_unavailable", "Redis cannot be reached")
	case !s.reachesAPI.Load():
		writeError(w, http.StatusServiceUnavailable, "service_unavailable", "the api cannot be reached")
	default:
		writeJSON(w, http.StatusOK, map[string]string{"status": "ready"})
	}
}

// keepReporting tells the api that players can be served. A game whose players could not be gets more time.
func (s *server) keepReporting(ctx context.Context) {
	for failing := false; ; {
		err := s.guard.Take(ctx)
		if err == nil {
			err = s.api.ReportServing(ctx)
		}
		if ctx.Err() != nil {
			return
		}
		s.reachesAPI.Store(err == nil)
		if err != nil && !failing {
			s.log.Warn("cannot serve players", "error", err)
		} else if err == nil && failing {
			s.log.Info("serving players again")
		}

		wait := reportInterval
		if failing = err != nil; failing {
			wait = retryInterval
		}
		if !pause(ctx, wait) {
			return
		}
	}
}

// pause waits, and returns false if ctx ended first.
func pause(ctx context.Context, duration time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(duration):
		return true
	}
}
