package stack

import (
	"context"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"time"

	"galaxy/api"
	"galaxy/deploy/doctor"
	"galaxy/deploy/listen"
	"galaxy/gateway"
	"galaxy/internal/platform"
	"galaxy/internal/platform/httpserve"
	"galaxy/internal/platform/metrics"
	"galaxy/worker"
)

const (
	rolePatience = 2 * time.Minute
	rolePoll     = 20 * time.Millisecond
)

// startRoles starts the gateway last, so that it stops first and its requests still find the api.
func (s *stack) startRoles(ctx context.Context) error {
	env, err := s.openPlatform(ctx, "metrics")
	if err != nil {
		return err
	}
	s.serveHTTP(ctx, "metrics", metrics.Handler(metrics.VitalsCollector(env)))

	if err := s.startBackend(ctx, "worker", worker.Run); err != nil {
		return err
	}
	runGateway := s.linkGatewayToAPI()
	if err := s.startBackend(ctx, "api", api.Run); err != nil {
		return err
	}
	if err := s.awaitReady(ctx, "api"); err != nil {
		return err
	}
	if s.runs("gateway") {
		log := s.process.Logger(s.Log, "text", s.process.GatewayLogLevel).With("role", "gateway")
		s.serve(ctx, "gateway", func(ctx context.Context) error { return runGateway(ctx, log) })
	}
	if err := s.awaitReady(ctx, "gateway"); err != nil {
		return err
	}
	return s.awaitReady(ctx, "worker")
}

// linkGatewayToAPI spares each request a second connection, unless the settings name another api.
func (s *stack) linkGatewayToAPI() (runGateway func(context.Context, *slog.Logger) error) {
	if !s.runs("api") || s.Settings["GATEWAY_API_URL"] != s.endpoints.API {
		return func(ctx context.Context, log *slog.Logger) error {
			return gateway.Run(ctx, s.gateway, s.listeners["gateway"], log)
		}
	}
	local := &httpserve.Local{Listener: s.listeners["api"]}
	s.listeners["api"] = local
	return func(ctx context.Context, log *slog.Logger) error {
		return gateway.RunBeside(ctx, local, s.gateway, s.listeners["gateway"], log)
	}
}

// openPlatform gives each role its own pool, so that a burst of turns cannot starve players' requests.
func (s *stack) openPlatform(ctx context.Context, role string) (platform.Env, error) {
	env, err := platform.Open(ctx, s.backend, s.log.With("role", role))
	if err == nil {
		s.onStop(env.Close)
	}
	return env, err
}

func (s *stack) startBackend(ctx context.Context, role string, run func(context.Context, platform.Env, net.Listener) error) error {
	if !s.runs(role) {
		return nil
	}
	env, err := s.openPlatform(ctx, role)
	if err == nil {
		s.serve(ctx, role, func(ctx context.Context) error {
			return env.DB.WhileCurrent(ctx, func(ctx context.Context) error { return run(ctx, env, s.listeners[role]) })
		})
	}
	return err
}

func (s *stack) serveHTTP(ctx context.Context, name string, handler http.Handler) {
	s.serve(ctx, name, func(ctx context.Context) error { return httpserve.Run(ctx, s.listeners[name], handler, time.Second) })
}

func (s *stack) awaitReady(ctx context.Context, role string) error {
	if !s.runs(role) {
		return nil
	}
	ctx, cancel := context.WithTimeout(ctx, rolePatience)
	defer cancel()
	for doctor.Ready(ctx, listen.URL(s.listeners[role])) != nil {
		select {
		case <-ctx.Done():
			return fmt.Errorf("the %s did not become ready; the log above may say why, and so may `galaxy doctor`", role)
		case <-time.After(rolePoll):
		}
	}
	return nil
}
