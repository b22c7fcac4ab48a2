package doctor

import (
	"net"
	"net/url"
	"strings"

	"galaxy/internal/platform/config"
)

// Warnings lists the ways in which a gateway is unfit for players on other machines.
// publicURL is BACKEND_PUBLIC_URL, or empty where that is not known.
func Warnings(gateway config.Gateway, publicURL string) []string {
	if !IsPublic(gateway.Listen, publicURL) {
		return nil
	}

	var warnings []string
	if gateway.MailboxURL != "" {
		warnings = append(warnings, "Other machines can reach the gateway, but mail goes to the local inbox, "+
			"so players will get no login code. Set BACKEND_SMTP_URL, or hand out sign-in links.")
	}
	hasProxy, secure := gateway.TrustedProxies != "", strings.HasPrefix(publicURL, "https://")
	switch {
	case gateway.Domain.Name != "":
	case !secure && (publicURL != "" || !hasProxy):
		warnings = append(warnings, "Other machines can reach the gateway, but no HTTPS is configured in front of it, "+
			"and browsers sign in only over HTTPS. Use `galaxy up --domain`; or add a TLS proxy, and set BACKEND_PUBLIC_URL and GATEWAY_TRUSTED_PROXIES.")
	case !hasProxy:
		warnings = append(warnings, "GATEWAY_TRUSTED_PROXIES is empty, so all players behind the proxy share one rate limit.")
	}
	return warnings
}

// IsPublic reports whether other machines can reach a gateway, directly or through a proxy.
func IsPublic(listen, publicURL string) bool {
	if host, _, err := net.SplitHostPort(listen); err == nil && !isLoopback(host) {
		return true
	}
	parsed, err := url.Parse(publicURL)
	return err == nil && parsed.Host != "" && !isLoopback(parsed.Hostname())
}

func isLoopback(host string) bool { return host == "localhost" || net.ParseIP(host).IsLoopback() }
