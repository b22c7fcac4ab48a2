// Package gateway is the public edge. It checks signed requests and passes them to the api, pushes
// events, forwards sign-in and serves the web client. It keeps no state of its own.
package gateway

import (
	"context"
	"crypto/ed25519"
	"errors"
	"fmt"
	stdlog "log"
	"log/slog"
	"net"
	"net/http"
	"net/netip"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/time/rate"

	"galaxy/gateway/internal/devices"
	"galaxy/gateway/internal/guard"
	"galaxy/gateway/internal/hub"
	"galaxy/gateway/internal/site"
	"galaxy/gateway/internal/upstream"
	"galaxy/internal/platform/config"
	"galaxy/web"
)

const (
	shutdownTimeout = 15 * time.Second
	idleTimeout     = 2 * time.Minute
	maxHeaderBytes  = 32 << 10
)

type server struct {
	webPushKey webPushKey

	config  config.Gateway
	log     *slog.Logger
	key     ed25519.PrivateKey
	proxies []netip.Prefix

	api     *upstream.Client
	guard   *guard.Guard
	devices *devices.Cache
	hub     *hub.Hub
	site    *site.Site

	// lifetime ends when the gateway has waited long enough for its clients.
	lifetime context.Context
	detached sync.WaitGroup // streams that have left the HTTP server

	failureLog rate.Sometimes
	recheckNow chan struct{}
	hearsRedis atomic.Bool
	reportErr  atomic.Pointer[error] // of the latest report to the api; nil before the first
	probe      probe
	uploads    uploads
}

// Run serves on listener until ctx ends. Then it ends the streams in a way that makes clients
// reconnect, lets running requests finish, and returns. A connection that is a *tls.Conn counts as coming
// straight from the internet.
func Run(ctx context.Context, settings config.Gateway, listener net.Listener, log *slog.Logger) error {
	network := upstream.Network()
	defer network.CloseIdleConnections()
	return RunBeside(ctx, network, settings, listener, log)
}

// RunBeside is Run for a gateway that has its own way to the api, as when they share a process.
func RunBeside(ctx context.Context, api http.RoundTripper, settings config.Gateway, listener net.Listener, log *slog.Logger) error {
	s, err := newServer(api, settings, log)
	if err != nil {
		return errors.Join(err, listener.Close())
	}

	background, stopBackground := context.WithCancel(context.WithoutCancel(ctx))
	s.lifetime = background
	var tasks sync.WaitGroup
	for _, task := range []func(context.Context){s.listenToRedis, s.keepRechecking, s.keepProbing, s.keepReporting} {
		tasks.Go(func() { task(background) })
	}
	tasks.Go(func() { s.site.DiscoverProvider(background, log) })

	err = s.serve(ctx, listener)
	stopBackground()
	tasks.Wait()
	return errors.Join(err, s.guard.Close())
}

func newServer(api http.RoundTripper, settings config.Gateway, log *slog.Logger) (*server, error) {
	if err := settings.Validate(); err != nil {
		return nil, err
	}
	s := &server{config: settings, log: log, failureLog: rate.Sometimes{Interval: time.Second}, recheckNow: make(chan struct{}, 1)}
	s.uploads.byNetwork = map[string]int{}
	apiURLs, err := settings.APIURLs()
	if err != nil {
		return nil, err
	}
	s.probe.url, s.probe.tried = settings.Probed(), make(chan struct{})
	s.api = upstream.New(apiURLs, settings.APIToken, api)
	s.hub = hub.New(s.api, settings.MaxStreamsPerUser)
	if s.key, err = settings.PrivateKey(); err != nil {
		return nil, err
	}
	if s.proxies, err = settings.Proxies(); err != nil {
		return nil, err
	}
	if s.devices, err = devices.NewCache(settings.SessionCacheSize); err != nil {
		return nil, err
	}
	bundle := web.Bundle()
	if settings.WebDir != "" {
		bundle = os.DirFS(settings.WebDir)
	}
	if s.site, err = site.New(bundle, s.clientConfig()); err != nil {
		return nil, fmt.Errorf("web client: %w", err)
	}
	s.guard, err = guard.Open(settings.RedisURL, settings.RateLimitScale)
	return s, err
}

func (s *server) serve(ctx context.Context, listener net.Listener) error {
	var protocols http.Protocols
	protocols.SetHTTP1(true)
	protocols.SetUnencryptedHTTP2(true)
	protocols.SetHTTP2(true) // Only where the listener's TLS offers it.
	httpServer := &http.Server{
		Handler:           s.routes(),
		Protocols:         &protocols,
		ReadHeaderTimeout: s.config.ClientTimeout / 3,
		ReadTimeout:       s.config.ClientTimeout,
		// It spans reading, the api's work and writing. A stream replaces it with a deadline for each event.
		WriteTimeout:   4 * s.config.ClientTimeout,
		IdleTimeout:    idleTimeout,
		MaxHeaderBytes: maxHeaderBytes,
		HTTP2:          &http.HTTP2Config{WriteByteTimeout: s.config.ClientTimeout, SendPingTimeout: idleTimeout},
		ErrorLog:       stdlog.New(newServerLog(s.log), "", 0),
	}
	failed := make(chan error, 1)
	go func() { failed <- httpServer.Serve(listener) }()

	var err error
	select {
	case err = <-failed:
	case <-ctx.Done():
	}
	s.hub.Close()
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownTimeout)
	defer cancel()
	if late := httpServer.Shutdown(grace); late != nil {
		s.log.Warn("cutting off clients that did not finish in time")
		return errors.Join(err, httpServer.Close())
	}
	go func() {
		s.detached.Wait()
		cancel()
	}()
	<-grace.Done()
	return err
}

func (s *server) routes() http.Handler {
	mux := http.NewServeMux()
	mux.Handle(s.edgeService())
	s.mountPublic(mux)
	mux.HandleFunc("GET /healthz", func(w http.ResponseWriter, _ *http.Request) {
		writeJSON(w, http.StatusOK, map[string]string{"status": "ok"})
	})
	mux.HandleFunc("GET /readyz", s.serveReadiness)
	mux.Handle("/", s.site)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.TLS != nil {
			w.Header().Set("Strict-Transport-Security", "max-age=15552000")
		}
		mux.ServeHTTP(w, r)
	})
}
