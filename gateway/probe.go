package gateway

import (
	"context"
	"net/http"
	"sync"
	"sync/atomic"
	"time"

	"galaxy/gateway/internal/upstream"
	"galaxy/internal/platform/publicurl"
)

// A probe that hangs counts as failed after this time, and a player's request counts for as long.
const probeMemory = 2 * reportInterval

// probe is what the gateway knows of the way by which players reach it.
type probe struct {
	url   string        // empty if nothing is probed
	tried chan struct{} // closed once the first probe has ended

	workedAt atomic.Pointer[time.Time]
	failed   atomic.Bool
	// heardAt is when a player last got through after a probe had failed.
	heardAt atomic.Pointer[time.Time]
}

func (p *probe) report() upstream.Report {
	if p.url == "" {
		return upstream.Report{}
	}
	recent := func(at *atomic.Pointer[time.Time]) bool {
		last := at.Load()
		return last != nil && time.Since(*last) < probeMemory
	}
	failing := p.failed.Load() || !recent(&p.workedAt)
	return upstream.Report{ProbeURL: p.url, ProbeFailing: failing, PlayerHeard: failing && recent(&p.heardAt)}
}

// keepProbing runs beside the reports, which a probe that hangs must not delay.
func (s *server) keepProbing(ctx context.Context) {
	tried := sync.OnceFunc(func() { close(s.probe.tried) })
	defer tried()
	for s.probe.url != "" {
		err := publicurl.Probe(ctx, s.probe.url)
		if ctx.Err() != nil {
			return
		}
		if err == nil {
			s.probe.workedAt.Store(new(time.Now()))
			s.probe.heardAt.Store(nil)
		}
		hadFailed := s.probe.failed.Swap(err != nil)
		if err != nil && !hadFailed {
			s.log.Warn("this gateway cannot reach the public URL", "error", err)
		} else if err == nil && hadFailed {
			s.log.Info("the public URL answers")
		}
		tried()
		if !pause(ctx, reportInterval) {
			return
		}
	}
}

// notePlayer takes a request that was verified: a stranger's would say nothing about players.
func (s *server) notePlayer(from caller) {
	if from.byPublicWay && s.probe.failed.Load() {
		s.probe.heardAt.Store(new(time.Now()))
	}
}

// cameByPublicWay is false for a request that passed the proxy by, such as a bot's on the same machine.
func (s *server) cameByPublicWay(r *http.Request) bool {
	if s.config.Domain.Name != "" {
		return r.TLS != nil
	}
	peer, _ := parseIP(r.RemoteAddr)
	return len(s.proxies) == 0 || s.isProxy(peer) && r.Header.Get("X-Forwarded-For") != ""
}
