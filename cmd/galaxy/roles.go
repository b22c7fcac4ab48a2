package main

import (
	"context"
	"errors"
	"log/slog"
	"net"
	"os"
	"runtime"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"golang.org/x/sync/errgroup"

	"galaxy/api"
	"galaxy/deploy/doctor"
	"galaxy/deploy/listen"
	"galaxy/gateway"
	"galaxy/internal/platform"
	"galaxy/internal/platform/config"
	"galaxy/internal/platform/httpserve"
	"galaxy/internal/platform/metrics"
	"galaxy/internal/platform/tracing/otlp"
	"galaxy/worker"
)

type gatewayCommand struct{}

func (gatewayCommand) Run(ctx context.Context) error {
	settings := environment()
	process, processErr := config.Load[config.Process](settings)
	cfg, err := config.Load[config.Gateway](settings)
	if err := errors.Join(processErr, err); err != nil {
		return err
	}
	if cfg.Domain.Name != "" {
		return errors.New("GATEWAY_DOMAIN works only with `galaxy up`; put a TLS proxy in front of a separate gateway")
	}
	log := process.Logger(os.Stderr, "json", process.GatewayLogLevel).With("role", "gateway")
	for _, warning := range doctor.Warnings(cfg, settings["BACKEND_PUBLIC_URL"]) {
		log.Warn(warning)
	}
	return role{
		name: "gateway", process: process, log: log, setting: "GATEWAY_LISTEN", address: cfg.Listen,
		run: func(ctx context.Context, listener net.Listener) error { return gateway.Run(ctx, cfg, listener, log) },
	}.serve(ctx)
}

type apiCommand struct{}

func (apiCommand) Run(ctx context.Context) error {
	return serveBackend(ctx, "api", func(env platform.Env) role {
		return role{
			setting: "BACKEND_API_LISTEN", address: env.Config.APIListen, collectors: []prometheus.Collector{metrics.VitalsCollector(env)},
			run: func(ctx context.Context, listener net.Listener) error { return api.Run(ctx, env, listener) },
		}
	})
}

type workerCommand struct{}

func (workerCommand) Run(ctx context.Context) error {
	return serveBackend(ctx, "worker", func(env platform.Env) role {
		return role{
			setting: "BACKEND_WORKER_LISTEN", address: env.Config.WorkerListen,
			run: func(ctx context.Context, listener net.Listener) error { return worker.Run(ctx, env, listener) },
		}
	})
}

func serveBackend(ctx context.Context, name string, describe func(platform.Env) role) error {
	settings := environment()
	process, processErr := config.Load[config.Process](settings)
	cfg, err := config.Load[config.Backend](settings)
	if err := errors.Join(processErr, err); err != nil {
		return err
	}
	log := process.Logger(os.Stderr, "json", cfg.LogLevel).With("role", name)
	env, err := platform.Open(ctx, cfg, log)
	if err != nil {
		return err
	}
	defer env.Close()
	backend := describe(env)
	backend.name, backend.process, backend.log = name, process, log
	return env.DB.WhileCurrent(ctx, backend.serve)
}

// role is a gateway, api or worker that has a process to itself.
type role struct {
	name             string
	process          config.Process
	log              *slog.Logger
	setting, address string
	run              func(context.Context, net.Listener) error
	collectors       []prometheus.Collector
}

// heapFloor paces the garbage collector as if this much more were in use. A role's own heap is so
// small that it would be collected dozens of times a second. The bytes are never touched.
const heapFloor = 16 << 20

func (r role) serve(ctx context.Context) error {
	defer runtime.KeepAlive(make([]byte, heapFloor))
	stopTracing, err := otlp.Start(ctx, "galaxy-"+r.name, r.log)
	if err != nil {
		return err
	}
	defer stopTracing()
	listener, err := listen.On(ctx, r.setting, r.address)
	if err != nil {
		return err
	}
	group, ctx := errgroup.WithContext(ctx)
	if r.process.MetricsListen != "" {
		private, err := listen.On(ctx, "GALAXY_METRICS_LISTEN", r.process.MetricsListen)
		if err != nil {
			return errors.Join(err, listener.Close())
		}
		group.Go(func() error { return httpserve.Run(ctx, private, metrics.Handler(r.collectors...), time.Second) })
	}
	for _, warning := range config.Typos(environment()) {
		r.log.Warn(warning)
	}
	r.log.Info("listening", "address", listener.Addr().String(), "version", version())
	group.Go(func() error { return r.run(ctx, listener) })
	return group.Wait()
}
