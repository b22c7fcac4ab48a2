// Package stack is `galaxy up`: a whole installation in one process.
package stack

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"maps"
	"net"
	"runtime/debug"
	"slices"
	"time"

	"galaxy/deploy/datadir"
	"galaxy/deploy/internal/https"
	"galaxy/deploy/postgres"
	"galaxy/deploy/redis"
	"galaxy/internal/platform/config"
)

// Options says what to run.
type Options struct {
	DataDir string
	// Settings are the environment variables. A part whose address they give is not started.
	Settings map[string]string
	// Without names the roles (gateway, api, worker) that run elsewhere.
	Without []string
	// DevOIDC adds an OpenID Connect provider that signs in anyone.
	DevOIDC bool
	// Progress gets the words meant for a person, and Log the log.
	Progress, Log io.Writer
}

type stack struct {
	Options
	// given are the settings as the operator wrote them.
	given     map[string]string
	dir       *datadir.Dir
	listeners map[string]net.Listener
	endpoints datadir.Endpoints

	// Each is nil or false when an outside server takes its place.
	postgres       *postgres.Options
	redis          *redis.Options
	ownTemporal    bool
	settleTemporal func()
	// anyPort is set by a gateway on port 0: no part then asks for its usual port.
	anyPort bool
	// certificate is nil without a domain.
	certificate *https.Certificate

	process config.Process
	backend config.Backend
	gateway config.Gateway
	log     *slog.Logger

	stops []func() error
	fail  context.CancelCauseFunc
}

// Run starts everything, and stops it in reverse order when ctx ends or a part fails.
func Run(ctx context.Context, options Options) error {
	began := time.Now()
	running, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	s := &stack{Options: options, given: options.Settings, listeners: map[string]net.Listener{}, fail: fail}
	s.Settings = maps.Clone(options.Settings)

	err := s.start(running)
	if err == nil {
		s.printReady(time.Since(began))
		<-running.Done()
		s.printf("\nStopping...\n")
	}
	switch {
	case ctx.Err() != nil:
		err = nil
	case running.Err() != nil:
		err = context.Cause(running)
	}
	for _, stop := range slices.Backward(s.stops) {
		err = errors.Join(err, stop())
	}
	if err == nil {
		s.printf("Stopped. The games are safe in %s.\n", options.DataDir)
	}
	return err
}

func (s *stack) start(ctx context.Context) error {
	for _, step := range []func(context.Context) error{
		s.openFolder, s.planSecrets, s.planDomain, s.planListeners, s.planServers, s.loadSettings, s.openDomain,
		s.startPostgres, s.startRedis, s.startTemporalAndMigrate, s.startHelpers, s.startRoles, s.keepCertificate,
	} {
		if err := step(ctx); err != nil {
			return err
		}
	}
	if s.ownTemporal {
		s.settleTemporal()
	}
	debug.FreeOSMemory() // The start leaves more garbage than an idle hour, and Go would keep its pages.
	return s.dir.Announce(s.endpoints, s.Settings)
}

// onStop registers a step of the shutdown. Later ones run first.
func (s *stack) onStop(stop func()) {
	s.stops = append(s.stops, func() error {
		stop()
		return nil
	})
}

// serve runs a part until its turn in the shutdown. If it returns earlier, everything stops.
func (s *stack) serve(ctx context.Context, name string, run func(context.Context) error) {
	ctx, cancel := context.WithCancel(context.WithoutCancel(ctx))
	result := make(chan error, 1)
	go func() {
		err := run(ctx)
		if ctx.Err() == nil {
			s.fail(fmt.Errorf("the %s stopped: %w", name, cmp.Or(err, io.EOF)))
			err = nil
		}
		result <- err
	}()
	s.onStop(func() {
		cancel()
		if err := <-result; err != nil {
			s.log.Warn("a part did not stop cleanly", "part", name, "error", err)
		}
	})
}

func (s *stack) runs(role string) bool { return !slices.Contains(s.Without, role) }
