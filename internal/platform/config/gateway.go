package config

import (
	"crypto/ed25519"
	"encoding/base64"
	"errors"
	"fmt"
	"math"
	"net/netip"
	"net/url"
	"strings"
	"time"
)

// Gateway holds the settings of the public edge.
type Gateway struct {
	Listen     string `env:"GATEWAY_LISTEN" envDefault:"127.0.0.1:8080" help:"Address that players connect to."`
	APIURL     string `env:"GATEWAY_API_URL" help:"Base URL of the api. Separate several with commas; calls are spread over those that answer."`
	APIToken   string `env:"GATEWAY_API_TOKEN" help:"Secret that the gateway shows to the api; the same as BACKEND_GATEWAY_TOKEN."`
	RedisURL   string `env:"GATEWAY_REDIS_URL" help:"redis:// or rediss:// URL of the Redis that the api and worker use."`
	SigningKey string `env:"GATEWAY_SIGNING_KEY" help:"Base64 of 32 random bytes: the Ed25519 seed that signs responses and events. The same on every gateway."`

	TrustedProxies string  `env:"GATEWAY_TRUSTED_PROXIES" help:"Comma-separated CIDRs of the proxies whose X-Forwarded-For is believed."`
	ProbeURL       string  `env:"GATEWAY_PROBE_URL,expand" envDefault:"${BACKEND_PUBLIC_URL}" help:"The public URL, whose /healthz the gateway asks every 2 s to notice a fault in front of it; or off."`
	RateLimitScale float64 `env:"GATEWAY_RATE_LIMIT_SCALE" envDefault:"1" help:"Multiplies every rate limit."`

	HeartbeatInterval time.Duration `env:"GATEWAY_PUSH_HEARTBEAT_INTERVAL" envDefault:"15s" help:"Silence after which a stream gets a heartbeat; 0s sends none."`
	MaxStreamsPerUser int           `env:"GATEWAY_PUSH_MAX_STREAMS_PER_USER" envDefault:"32" help:"Event streams that one user may hold open on one gateway."`
	SessionCacheSize  int           `env:"GATEWAY_SESSION_CACHE_SIZE" envDefault:"50000" help:"Devices whose keys are kept in memory."`
	ClientTimeout     time.Duration `env:"GATEWAY_CLIENT_TIMEOUT" envDefault:"30s" help:"Time a client gets to send a request or to take an event, before it is disconnected."`

	WebDir       string `env:"GATEWAY_WEB_DIR" help:"Folder with a build of the web client, read at start, to serve in place of the embedded one."`
	MailboxURL   string `env:"GATEWAY_MAILBOX_URL" help:"The local inbox, if mail goes there; galaxy up sets it. The sign-in page links to it, or tells a visitor who cannot reach it to ask for a sign-in link."`
	OIDCIssuer   string `env:"GATEWAY_OIDC_ISSUER" help:"OpenID Connect issuer that the sign-in page offers; the same as BACKEND_OIDC_ISSUER."`
	OIDCClientID string `env:"GATEWAY_OIDC_CLIENT_ID" help:"Client id at that issuer; the same as BACKEND_OIDC_CLIENT_ID."`
	SignUp       string `env:"GATEWAY_SIGN_UP" help:"With invited, the sign-in page says that a newcomer needs an invite; the same as BACKEND_SIGN_UP, which enforces it."`

	Domain Domain
}

// Validate names every setting that is missing or unusable.
func (g Gateway) Validate() error {
	var problems []error
	require := func(ok bool, problem string) {
		if !ok {
			problems = append(problems, errors.New(problem))
		}
	}
	_, apiErr := g.APIURLs()
	_, keyErr := g.PrivateKey()
	_, proxyErr := g.Proxies()
	problems = append(problems, apiErr, keyErr, proxyErr, g.Domain.Validate())

	require(g.APIToken != "", "GATEWAY_API_TOKEN is not set")
	require(g.RedisURL != "", "GATEWAY_REDIS_URL is not set")
	require(g.RateLimitScale > 0 && !math.IsInf(g.RateLimitScale, 0), "GATEWAY_RATE_LIMIT_SCALE must be a number above 0")
	require(g.HeartbeatInterval >= 0, "GATEWAY_PUSH_HEARTBEAT_INTERVAL must not be negative")
	require(g.MaxStreamsPerUser > 0, "GATEWAY_PUSH_MAX_STREAMS_PER_USER must be at least 1")
	require(g.SessionCacheSize > 0, "GATEWAY_SESSION_CACHE_SIZE must be at least 1")
	require(g.ClientTimeout > 0, "GATEWAY_CLIENT_TIMEOUT must be above 0s")
	require((g.OIDCIssuer == "") == (g.OIDCClientID == ""), "set both GATEWAY_OIDC_ISSUER and GATEWAY_OIDC_CLIENT_ID, or neither")
	require(g.OIDCIssuer == "" || isWebURL(g.OIDCIssuer), "GATEWAY_OIDC_ISSUER must be an http:// or https:// URL")
	require(g.MailboxURL == "" || isWebURL(g.MailboxURL), "GATEWAY_MAILBOX_URL must be an http:// or https:// URL")
	require(g.SignUp == "" || g.SignUp == SignUpOpen || g.SignUp == SignUpInvited, "GATEWAY_SIGN_UP must be open or invited")
	require(g.Probed() == "" || isWebURL(g.ProbeURL), "GATEWAY_PROBE_URL, or else BACKEND_PUBLIC_URL, must be an http:// or https:// URL")
	return errors.Join(problems...)
}

// Probed returns the public URL to probe, or "".
func (g Gateway) Probed() string {
	if strings.EqualFold(g.ProbeURL, "off") {
		return ""
	}
	return g.ProbeURL
}

// APIURLs returns the base URL of each api, without a trailing slash.
func (g Gateway) APIURLs() ([]string, error) {
	urls := commaSeparated(g.APIURL)
	if len(urls) == 0 {
		return nil, errors.New("GATEWAY_API_URL is not set")
	}
	for i, address := range urls {
		if !isWebURL(address) {
			return nil, errors.New("GATEWAY_API_URL must hold http:// or https:// URLs")
		}
		urls[i] = strings.TrimRight(address, "/")
	}
	return urls, nil
}

// PrivateKey returns the key that signs responses and events.
func (g Gateway) PrivateKey() (ed25519.PrivateKey, error) {
	seed, err := base64.StdEncoding.DecodeString(strings.TrimSpace(g.SigningKey))
	if err != nil || len(seed) != ed25519.SeedSize {
		return nil, errors.New("GATEWAY_SIGNING_KEY must be the base64 of 32 bytes; make one with: openssl rand -base64 32")
	}
	return ed25519.NewKeyFromSeed(seed), nil
}

// Proxies returns the trusted networks. A bare address stands for itself alone.
func (g Gateway) Proxies() ([]netip.Prefix, error) {
	var networks []netip.Prefix
	for _, entry := range commaSeparated(g.TrustedProxies) {
		network, err := netip.ParsePrefix(entry)
		if err != nil {
			address, err := netip.ParseAddr(entry)
			if err != nil {
				return nil, fmt.Errorf("GATEWAY_TRUSTED_PROXIES: %q is not a CIDR such as 10.0.0.0/8", entry)
			}
			network = netip.PrefixFrom(address, address.BitLen())
		}
		networks = append(networks, network)
	}
	return networks, nil
}

func commaSeparated(list string) []string {
	return strings.Fields(strings.ReplaceAll(list, ",", " "))
}

func isWebURL(text string) bool {
	parsed, err := url.Parse(text)
	return err == nil && (parsed.Scheme == "http" || parsed.Scheme == "https") && parsed.Host != ""
}
