package stack

import (
	"context"
	"crypto/rand"
	"errors"
	"net"
	"os"
	"path/filepath"
	"strings"

	"galaxy/deploy/datadir"
	"galaxy/deploy/doctor"
	"galaxy/deploy/listen"
	"galaxy/deploy/postgres"
	"galaxy/deploy/redis"
	"galaxy/internal/platform/config"
	"galaxy/internal/upkeep/devoidc"
)

// The steps in this file settle every address and secret, and check them, before any server starts.

const (
	postgresDir  = "postgres"
	runDir       = "run"
	databaseName = "galaxy"

	postgresPassword = "postgres"
	redisPassword    = "redis"
)

// secretSettings are generated once and kept in the data folder, unless the environment gives them.
var secretSettings = map[string]func() string{
	"BACKEND_SECRET":                   datadir.NewPassword,
	"BACKEND_GATEWAY_TOKEN":            datadir.NewPassword,
	"BACKEND_ADMIN_BOOTSTRAP_PASSWORD": rand.Text,
	"GATEWAY_SIGNING_KEY":              datadir.NewKey,
}

func (s *stack) isSet(name string) bool { return strings.TrimSpace(s.Settings[name]) != "" }

// supply sets what the operator has left open.
func (s *stack) supply(name, value string) {
	if !s.isSet(name) {
		s.Settings[name] = value
	}
}

// share gives two names for one thing the value of whichever is set.
func (s *stack) share(first, second string) {
	s.supply(first, s.Settings[second])
	s.supply(second, s.Settings[first])
}

func (s *stack) openFolder(ctx context.Context) (err error) {
	s.ownTemporal = !s.isSet("BACKEND_TEMPORAL_ADDRESS")
	if s.ownTemporal && !hasTemporal {
		return errors.New("this lean build holds no Temporal server; set BACKEND_TEMPORAL_ADDRESS, or build without the tag lean")
	}
	if !s.isSet("BACKEND_DATABASE_URL") {
		// This comes first, so that a folder that we cannot read stays untouched.
		s.postgres = &postgres.Options{}
		if s.postgres.Programs, err = postgres.Find(ctx, filepath.Join(s.DataDir, postgresDir)); err != nil {
			return err
		}
	}
	if s.dir, err = datadir.Open(s.DataDir); err != nil {
		return err
	}
	s.stops = append(s.stops, s.dir.Close)
	return s.dir.Retract()
}

func (s *stack) planSecrets(context.Context) error {
	secrets, err := s.dir.Secrets(secretSettings)
	if err != nil {
		return err
	}
	s.supply("BACKEND_GATEWAY_TOKEN", s.Settings["GATEWAY_API_TOKEN"])
	for name := range secretSettings {
		s.supply(name, secrets[name])
	}
	s.supply("GATEWAY_API_TOKEN", s.Settings["BACKEND_GATEWAY_TOKEN"])
	s.supply("BACKEND_ADMIN_BOOTSTRAP_USER", "admin")
	return nil
}

func (s *stack) planListeners(ctx context.Context) error {
	s.supply("GATEWAY_LISTEN", "127.0.0.1:8080")
	s.Settings["GATEWAY_LISTEN"] = listen.Normalize(s.Settings["GATEWAY_LISTEN"])
	s.anyPort = strings.HasSuffix(s.Settings["GATEWAY_LISTEN"], ":0")
	if s.anyPort && isDefaultHost(s.Settings["GATEWAY_LISTEN"]) {
		delete(s.Settings, "GATEWAY_LISTEN") // The port of the last run is as good as any, and keeps browsers signed in.
	}
	ownInbox := !s.isSet("BACKEND_SMTP_URL")
	for _, part := range []struct {
		name, setting string
		usualPort     int
		wanted        bool
		url           *string
	}{
		{"gateway", "GATEWAY_LISTEN", 0, s.runs("gateway"), &s.endpoints.Gateway},
		{"api", "BACKEND_API_LISTEN", 8081, s.runs("api"), &s.endpoints.API},
		{"worker", "BACKEND_WORKER_LISTEN", 8082, s.runs("worker"), new(string)},
		{"metrics", "GALAXY_METRICS_LISTEN", 9464, true, &s.endpoints.Metrics},
		{"mailbox", "", 8025, ownInbox, &s.endpoints.Mailbox},
		{"smtp", "", 0, ownInbox, new(string)},
		{"oidc", "", 8026, s.DevOIDC, &s.endpoints.OIDCIssuer},
	} {
		if !part.wanted {
			continue
		}
		listener, err := s.listen(ctx, part.name, part.setting, part.usualPort)
		if err != nil {
			return err
		}
		s.onStop(func() { _ = listener.Close() }) // Its server has usually closed it already.
		s.listeners[part.name], *part.url = listener, listen.URL(listener)
	}

	s.supply("BACKEND_PUBLIC_URL", s.endpoints.Gateway)
	s.supply("GATEWAY_API_URL", s.endpoints.API)
	if ownInbox {
		s.supply("BACKEND_SMTP_URL", "smtp://"+s.listeners["smtp"].Addr().String())
		s.supply("GATEWAY_MAILBOX_URL", s.endpoints.Mailbox)
	}
	s.share("BACKEND_SIGN_UP", "GATEWAY_SIGN_UP")
	return s.planSingleSignOn()
}

func isDefaultHost(address string) bool { return strings.HasPrefix(address, "127.0.0.1:") }

func (s *stack) listen(ctx context.Context, name, setting string, usualPort int) (net.Listener, error) {
	if !s.isSet(setting) {
		return s.dir.Listen(ctx, name, s.usual(usualPort))
	}
	if name == "gateway" {
		return listen.On(ctx, "--listen", s.Settings[setting])
	}
	return listen.On(ctx, setting, s.Settings[setting])
}

func (s *stack) usual(port int) int {
	if s.anyPort {
		return 0
	}
	return port
}

func (s *stack) planSingleSignOn() error {
	s.share("BACKEND_OIDC_ISSUER", "GATEWAY_OIDC_ISSUER")
	s.share("BACKEND_OIDC_CLIENT_ID", "GATEWAY_OIDC_CLIENT_ID")
	if !s.DevOIDC {
		return nil
	}
	if s.isSet("BACKEND_OIDC_ISSUER") {
		return errors.New("--dev-oidc and BACKEND_OIDC_ISSUER exclude each other")
	}
	if doctor.IsPublic(s.Settings["GATEWAY_LISTEN"], s.Settings["BACKEND_PUBLIC_URL"]) {
		return errors.New("--dev-oidc lets anyone sign in as anyone, so it needs --listen and BACKEND_PUBLIC_URL on loopback")
	}
	for _, side := range []string{"BACKEND", "GATEWAY"} {
		s.Settings[side+"_OIDC_ISSUER"], s.Settings[side+"_OIDC_CLIENT_ID"] = s.endpoints.OIDCIssuer, devoidc.ClientID
	}
	return nil
}

func (s *stack) planServers(ctx context.Context) (err error) {
	if s.postgres != nil {
		if *s.postgres, err = privatePostgres(ctx, s.dir, s.postgres.Programs); err != nil {
			return err
		}
		s.supply("BACKEND_DATABASE_URL", s.postgres.URL(databaseName))
		s.supply("BACKEND_DATABASE_DISK", s.postgres.Dir)
	}
	if !s.isSet("BACKEND_REDIS_URL") && !s.isSet("GATEWAY_REDIS_URL") {
		secrets, err := s.dir.Secrets(map[string]func() string{redisPassword: datadir.NewPassword})
		if err != nil {
			return err
		}
		s.redis = &redis.Options{RunDir: s.dir.Path(runDir), Password: secrets[redisPassword]}
		if s.redis.Port, err = s.dir.Port(ctx, "redis", 0); err != nil {
			return err
		}
		s.supply("BACKEND_REDIS_URL", s.redis.URL())
	}
	s.share("BACKEND_REDIS_URL", "GATEWAY_REDIS_URL")
	return os.MkdirAll(s.dir.Path(runDir), 0o700)
}

func (s *stack) loadSettings(context.Context) error {
	// On a terminal, a line for every request would bury the addresses.
	s.supply("BACKEND_LOG_LEVEL", "warn")
	s.supply("GATEWAY_LOG_LEVEL", s.Settings["BACKEND_LOG_LEVEL"])

	var processErr, backendErr, gatewayErr error
	s.process, processErr = config.Load[config.Process](s.Settings)
	s.backend, backendErr = config.Load[config.Backend](s.Settings)
	if s.runs("gateway") {
		s.gateway, gatewayErr = config.Load[config.Gateway](s.Settings)
	}
	s.log = s.process.Logger(s.Log, "text", s.backend.LogLevel)
	s.endpoints.DatabaseURL, s.endpoints.RedisURL = s.backend.DatabaseURL, s.backend.RedisURL
	s.endpoints.AdminUsername, s.endpoints.AdminPassword = s.backend.Identity.AdminUsername, s.backend.Identity.AdminPassword
	if backendErr != nil {
		return errors.Join(s.ofOperator(processErr), backendErr, s.ofOperator(gatewayErr))
	}
	return errors.Join(processErr, gatewayErr)
}

// ofOperator drops the complaints about settings that were only copied from wrong ones of the backend.
func (s *stack) ofOperator(err error) error {
	if err == nil {
		return nil
	}
	var kept []error
	for line := range strings.SplitSeq(err.Error(), "\n") {
		if name, _, _ := strings.Cut(line, " "); s.given[strings.TrimSuffix(name, ",")] != "" {
			kept = append(kept, errors.New(line))
		}
	}
	return errors.Join(kept...)
}
