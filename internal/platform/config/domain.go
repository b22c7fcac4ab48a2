package config

import (
	"errors"
	"fmt"
	"net/mail"
	"net/netip"
	"strings"
	"time"

	"golang.org/x/net/idna"
)

// Domain holds the settings with which `galaxy up` serves HTTPS itself.
type Domain struct {
	Name        string `env:"GATEWAY_DOMAIN" help:"The server's name, such as galaxy.example.org. With it, galaxy up gets a certificate and serves HTTPS; --domain sets it too."`
	HTTPSListen string `env:"GATEWAY_HTTPS_LISTEN" envDefault:":443" help:"Where HTTPS is served."`
	HTTPListen  string `env:"GATEWAY_HTTP_LISTEN" envDefault:":80" help:"Where HTTP is redirected to HTTPS; or off."`
	HTTP2       bool   `env:"GATEWAY_HTTP2" envDefault:"false" help:"Offer HTTP/2 there, which gRPC needs. Only for a build with Go 1.26.10 or later."`

	MaxConnections           int `env:"GATEWAY_MAX_CONNECTIONS" envDefault:"10000" help:"Open connections on those two ports, in all."`
	MaxConnectionsPerNetwork int `env:"GATEWAY_MAX_CONNECTIONS_PER_NETWORK" envDefault:"200" help:"Open connections of one IPv4 address or IPv6 /48. It may open as many at once, and as many again every 10 s."`

	Directory      string        `env:"GATEWAY_ACME_DIRECTORY" envDefault:"https://acme-v02.api.letsencrypt.org/directory" help:"The certificate authority's ACME directory. Using it accepts that authority's terms."`
	Roots          string        `env:"GATEWAY_ACME_ROOTS" help:"PEM file with the certificates by which a private authority's directory is trusted."`
	Email          string        `env:"GATEWAY_ACME_EMAIL" help:"Contact address for the authority. Let's Encrypt needs none."`
	CheckEvery     time.Duration `env:"GATEWAY_ACME_CHECK_EVERY" envDefault:"10m" help:"How often to see whether the certificate is due for renewal."`
	CertificateDir string        `env:"GATEWAY_CERTIFICATE_DIR" help:"Folder for the certificate and its keys; by default certificates in the data folder."`
}

// Validate names every setting that is unusable. Without a name, none is used.
func (d Domain) Validate() error {
	if d.Name == "" {
		return nil
	}
	_, nameErr := d.Host()
	var emailErr error
	if parsed, err := mail.ParseAddress(d.Email); d.Email != "" && (err != nil || parsed.Address != d.Email) {
		emailErr = errors.New("GATEWAY_ACME_EMAIL must be a bare e-mail address")
	}
	return errors.Join(nameErr, emailErr,
		mustBeURL("GATEWAY_ACME_DIRECTORY", d.Directory, "https"),
		mustBePositive("GATEWAY_ACME_CHECK_EVERY", d.CheckEvery),
		mustBePositive("GATEWAY_MAX_CONNECTIONS", d.MaxConnections),
		mustBePositive("GATEWAY_MAX_CONNECTIONS_PER_NETWORK", d.MaxConnectionsPerNetwork),
	)
}

var hostNames = idna.New(idna.MapForLookup(), idna.BidiRule(), idna.VerifyDNSLength(true))

// Host returns the name as a certificate spells it. It takes one that was copied from a browser's address bar.
func (d Domain) Host() (string, error) {
	name := strings.TrimPrefix(strings.TrimPrefix(strings.ToLower(d.Name), "https://"), "http://")
	name = strings.TrimSuffix(strings.TrimRight(name, "/"), ".")
	if _, err := netip.ParseAddr(strings.Trim(name, "[]")); err == nil {
		return "", fmt.Errorf("--domain (GATEWAY_DOMAIN) takes a name, not an address: point a DNS name at %s", name)
	}
	host, err := hostNames.ToASCII(name)
	if err != nil || !strings.Contains(host, ".") || strings.HasSuffix(host, ".") {
		return "", fmt.Errorf("--domain (GATEWAY_DOMAIN) must be one full name such as galaxy.example.org, with no port or path, not %q", d.Name)
	}
	return host, nil
}

// Redirects reports whether plain HTTP is served.
func (d Domain) Redirects() bool { return !strings.EqualFold(d.HTTPListen, "off") }
