package stack

import (
	"context"
	"fmt"
	"log/slog"
	"strings"
	"time"

	"go.temporal.io/sdk/client"
	"golang.org/x/sync/errgroup"

	"galaxy/deploy/doctor"
	"galaxy/deploy/mailbox"
	"galaxy/deploy/namespace"
	"galaxy/deploy/postgres"
	"galaxy/deploy/redis"
	"galaxy/internal/platform/temporalclient"
	"galaxy/internal/upkeep/devoidc"
)

const outsideServerPatience = 15 * time.Second

func (s *stack) startPostgres(ctx context.Context) error {
	s.printf("Starting Galaxy in %s\n", s.DataDir)
	if s.postgres == nil {
		s.printPart("Postgres", "at BACKEND_DATABASE_URL")
		// Now, since such a start may fail with an error that names no cause.
		if warning := doctor.PoolerWarning(ctx, s.backend.DatabaseURL); warning != "" {
			s.printf("\nWarning: %s\n\n", warning)
		}
		return nil
	}
	s.postgres.Log = s.log
	cluster, err := postgres.Start(ctx, *s.postgres)
	if err != nil {
		return err
	}
	s.onStop(cluster.Stop)
	s.printPart("Postgres", fmt.Sprintf("private cluster, version %d", s.postgres.Programs.Major))
	return postgres.EnsureDatabase(ctx, s.postgres.URL("postgres"), databaseName)
}

func (s *stack) startRedis(ctx context.Context) error {
	if s.redis == nil {
		s.printPart("Redis", "at BACKEND_REDIS_URL")
		return nil
	}
	s.redis.Log = s.log
	server, err := redis.Start(ctx, *s.redis)
	if err != nil {
		return err
	}
	s.onStop(server.Stop)
	s.printPart("Redis", server.Kind)
	return nil
}

// startTemporalAndMigrate does the two slowest steps of a first start side by side.
func (s *stack) startTemporalAndMigrate(ctx context.Context) error {
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error { return s.prepareDatabase(ctx) })
	group.Go(func() error {
		kind := "at BACKEND_TEMPORAL_ADDRESS"
		if s.ownTemporal {
			kind = "embedded, stored in Postgres"
			if err := s.startTemporal(ctx); err != nil {
				return err
			}
		}
		s.endpoints.Temporal = s.backend.Temporal.Address
		if err := s.prepareNamespace(ctx); err != nil {
			return err
		}
		s.printPart("Temporal", kind)
		return nil
	})
	return group.Wait()
}

func (s *stack) prepareNamespace(ctx context.Context) error {
	temporal, err := temporalclient.Dial(s.backend.Temporal, slog.New(slog.DiscardHandler))
	if err != nil {
		return err
	}
	defer temporal.Close()
	if !s.ownTemporal {
		ctx, cancel := context.WithTimeout(ctx, outsideServerPatience)
		defer cancel()
		if _, err := temporal.CheckHealth(ctx, &client.CheckHealthRequest{}); err != nil {
			return fmt.Errorf("no Temporal answers at BACKEND_TEMPORAL_ADDRESS: %w", err)
		}
	}
	return namespace.Ensure(ctx, temporal, s.backend.Temporal.Namespace)
}

func (s *stack) startHelpers(ctx context.Context) error {
	if listener, ok := s.listeners["smtp"]; ok {
		inbox := new(mailbox.Mailbox)
		s.serve(ctx, "inbox", func(ctx context.Context) error { return inbox.ServeSMTP(ctx, listener) })
		s.serveHTTP(ctx, "mailbox", inbox.Handler())
		s.printPart("Mail", "kept in the local inbox")
	} else {
		s.printPart("Mail", "sent through BACKEND_SMTP_URL")
	}
	if s.DevOIDC {
		redirectURL := strings.TrimRight(s.backend.PublicURL, "/") + "/auth/callback"
		s.serveHTTP(ctx, "oidc", devoidc.New(s.endpoints.OIDCIssuer, redirectURL))
		s.printPart("Sign-on", "development provider; it signs in anyone")
	}
	return nil
}
