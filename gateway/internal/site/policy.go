package site

import (
	"context"
	"crypto/sha256"
	"encoding/base64"
	"log/slog"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/coreos/go-oidc/v3/oidc"
)

const discoveryTimeout = 10 * time.Second

var (
	inlineScriptPattern = regexp.MustCompile(`(?s)<script\b[^>]*>(.*?)</script>`)
	originPattern       = regexp.MustCompile(`^https?://[\w.:\[\]-]+$`)
)

func scriptHashes(page []byte) []string {
	var hashes []string
	for _, script := range inlineScriptPattern.FindAllSubmatch(page, -1) {
		if len(script[1]) > 0 {
			sum := sha256.Sum256(script[1])
			hashes = append(hashes, "'sha256-"+base64.StdEncoding.EncodeToString(sum[:])+"'")
		}
	}
	return hashes
}

// setPolicy lets the page run only the bundle's scripts, and call only the gateway and the origins of providerURLs.
func (s *Site) setPolicy(providerURLs ...string) {
	connect := []string{"connect-src 'self'"}
	for _, address := range providerURLs {
		if parsed, err := url.Parse(address); err == nil {
			origin := parsed.Scheme + "://" + parsed.Host
			if originPattern.MatchString(origin) && !slices.Contains(connect, origin) {
				connect = append(connect, origin)
			}
		}
	}
	policy := strings.Join([]string{
		"default-src 'self'",
		strings.Join(append([]string{"script-src 'self'"}, s.inlineScripts...), " "),
		strings.Join(connect, " "),
		"img-src 'self' data: blob:",
		"object-src 'none'",
		"base-uri 'none'",
		"form-action 'self'",
		"frame-ancestors 'none'",
	}, "; ")
	s.policy.Store(&policy)
}

// DiscoverProvider adds the sign-in provider's token endpoint to the policy, since some providers keep
// it on another host than the issuer. It tries until it succeeds or ctx ends.
func (s *Site) DiscoverProvider(ctx context.Context, log *slog.Logger) {
	if s.issuer == "" {
		return
	}
	for wait := time.Second; ; wait = min(2*wait, time.Minute) {
		attempt, cancel := context.WithTimeout(ctx, discoveryTimeout)
		provider, err := oidc.NewProvider(attempt, s.issuer)
		cancel()
		if err == nil {
			s.setPolicy(s.issuer, provider.Endpoint().TokenURL)
			return
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(wait):
			log.Warn("cannot read the sign-in provider's discovery document; trying again", "error", err)
		}
	}
}
