package doctor

import (
	"context"
	"errors"
	"net/http"
	"net/url"
	"strings"

	"github.com/coreos/go-oidc/v3/oidc"

	"galaxy/internal/diplomacy/translate"
	"galaxy/internal/game/hosting/container"
	"galaxy/internal/identity/geo"
	"galaxy/internal/platform/config"
	"galaxy/internal/platform/publicurl"
)

// probe makes a check of something that either works or does not.
func probe(subject, whenFine, advice string, try func(context.Context) error) check {
	return check{subject, func(ctx context.Context) Finding {
		if err := try(ctx); err != nil {
			return problem(err, advice)
		}
		return fine(whenFine)
	}}
}

func backendChecks(cfg config.Backend) []check {
	checks := []check{
		{"Postgres", func(ctx context.Context) Finding { return checkPostgres(ctx, cfg) }},
		{"Disk", func(ctx context.Context) Finding { return checkDisk(ctx, cfg) }},
		{"Redis", func(ctx context.Context) Finding { return checkRedis(ctx, "BACKEND_REDIS_URL", cfg.RedisURL) }},
		{"Temporal", func(ctx context.Context) Finding { return checkTemporal(ctx, cfg.Temporal) }},
		mailCheck(cfg),
	}
	if cfg.Upkeep.BackupDir != "" {
		checks = append(checks, check{"Backups", func(ctx context.Context) Finding { return checkBackups(ctx, cfg) }})
	}
	if cfg.Play.UsesDocker() {
		checks = append(checks, dockerChecks(cfg.Play)...)
	}
	if cfg.Messaging.TranslatorURL != "" {
		checks = append(checks, probe("Translator", "answers", "Start LibreTranslate, or unset BACKEND_DIPLOMAIL_TRANSLATOR_URL.",
			func(ctx context.Context) error { return translate.Check(ctx, cfg.Messaging) }))
	}
	if path := cfg.Identity.GeoIPDB; path != "" {
		checks = append(checks, probe("GeoIP", "the file is readable", "Point BACKEND_GEOIP_DB at a country .mmdb file, or unset it.",
			func(context.Context) error { return geo.Check(path) }))
	}
	if issuer := cfg.Identity.OIDCIssuer; issuer != "" {
		checks = append(checks, probe("Sign-on", "the provider answers", "BACKEND_OIDC_ISSUER must be exactly the issuer that the provider names.",
			func(ctx context.Context) error {
				_, err := oidc.NewProvider(ctx, issuer)
				return err
			}))
	}
	return checks
}

const reachDocker = "Start the daemon, let this user reach it, and check BACKEND_DOCKER_HOSTS."

func dockerChecks(cfg config.Play) []check {
	hosts, err := container.Hosts(cfg)
	if err != nil {
		return []check{{"Docker", func(context.Context) Finding { return problem(err, reachDocker) }}}
	}
	checks := make([]check, len(hosts))
	for i, host := range hosts {
		checks[i] = check{"Docker", func(ctx context.Context) Finding { return checkDocker(ctx, host) }}
	}
	return checks
}

func checkDocker(ctx context.Context, host *container.Host) Finding {
	if err := host.Ping(ctx); err != nil {
		return problem(err, reachDocker)
	}
	switch ignored, err := host.IgnoredIsolation(ctx); {
	case err != nil:
		return problem(err, reachDocker)
	case len(ignored) > 0:
		return warning(host.Name()+" ignores "+strings.Join(ignored, " and ")+", so engines may reach each other and the outside",
			"Podman does so. Run only engine images that you trust, or use Docker.")
	}
	return fine(host.Name() + " answers")
}

func gatewayChecks(cfg config.Gateway, backendRedisURL string) []check {
	var checks []check
	if cfg.RedisURL != backendRedisURL {
		checks = append(checks, check{"Redis", func(ctx context.Context) Finding { return checkRedis(ctx, "GATEWAY_REDIS_URL", cfg.RedisURL) }})
	}
	apis, _ := cfg.APIURLs() // The settings are valid.
	for _, api := range apis {
		checks = append(checks, check{"API", func(ctx context.Context) Finding { return checkAPI(ctx, api, cfg.APIToken) }})
	}
	if cfg.Domain.Name != "" {
		checks = append(checks, check{"HTTPS", func(ctx context.Context) Finding { return checkCertificate(ctx, cfg.Domain) }})
	}
	if cfg.Probed() != "" {
		checks = append(checks, check{"Public URL", func(ctx context.Context) Finding { return checkPublicURL(ctx, cfg.Probed()) }})
	}
	return checks
}

// checkPublicURL only warns, since players may get through where this machine cannot.
func checkPublicURL(ctx context.Context, publicURL string) Finding {
	if err := publicurl.Probe(ctx, publicURL); err != nil {
		return warning("no gateway answers there: "+oneLine(err),
			"Check DNS, the certificate and any proxy. If only this machine cannot reach it, Galaxy will not notice when players cannot.")
	}
	return fine("a gateway answers there")
}

func checkAPI(ctx context.Context, baseURL, token string) Finding {
	const advice = "Start `galaxy api` (or `galaxy up`), and check GATEWAY_API_URL."
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, baseURL+"/api/v1/internal/sessions/check",
		strings.NewReader(`{"device_session_ids": []}`))
	if err != nil {
		return problem(err, advice)
	}
	request.Header.Set("Content-Type", "application/json")
	request.Header.Set("X-Gateway-Token", token)
	response, err := direct.Do(request)
	if err != nil {
		return problem(err, advice)
	}
	defer response.Body.Close()
	host := (&url.URL{Scheme: request.URL.Scheme, Host: request.URL.Host}).String()
	switch response.StatusCode {
	case http.StatusOK:
		return fine(host + " accepts the gateway's token")
	case http.StatusUnauthorized:
		return problem(errors.New(host+" refuses the gateway's token"), "Make GATEWAY_API_TOKEN equal to that api's BACKEND_GATEWAY_TOKEN.")
	}
	return problem(errors.New(host+" answers "+response.Status), advice)
}
