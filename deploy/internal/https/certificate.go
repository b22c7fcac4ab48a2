// Package https puts the gateway of `galaxy up` on the internet: it keeps a certificate, redirects
// plain HTTP and bounds connections.
package https

import (
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"net"
	"os"
	"strconv"
	"sync/atomic"
	"time"

	"github.com/caddyserver/certmagic"
	"github.com/mholt/acmez/v3"
	"go.uber.org/zap"

	"galaxy/internal/platform/config"
)

// afterGivingUp is the pause once CertMagic has ended its own retries.
const afterGivingUp = 10 * time.Minute

// Certificate is a domain's certificate, which it gets and renews by ACME.
//
// Its retries are CertMagic's and no workflow's: the keys and the ports belong to this one process.
type Certificate struct {
	settings config.Domain
	host     string
	log      *slog.Logger

	cache   *certmagic.Cache
	magic   *certmagic.Config
	issuer  *certmagic.ACMEIssuer
	failure atomic.Pointer[error] // of the latest attempt
}

// NewCertificate asks nothing of the authority yet. The settings must name the addresses that are really listened on.
func NewCertificate(settings config.Domain, log *slog.Logger) (*Certificate, error) {
	host, err := settings.Host()
	if err != nil {
		return nil, err
	}
	roots, err := readRoots(settings.Roots)
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(settings.CertificateDir, 0o700); err != nil {
		return nil, fmt.Errorf("GATEWAY_CERTIFICATE_DIR: %w", err)
	}
	c := &Certificate{settings: settings, host: host, log: log}
	c.note(nil)

	quiet := zap.NewNop() // CertMagic's own log holds visitors' addresses.
	var magic atomic.Pointer[certmagic.Config]
	c.cache = certmagic.NewCache(certmagic.CacheOptions{
		GetConfigForCert:   func(certmagic.Certificate) (*certmagic.Config, error) { return magic.Load(), nil },
		RenewCheckInterval: settings.CheckEvery, Logger: quiet,
	})
	c.magic = certmagic.New(c.cache, certmagic.Config{
		Storage: &certmagic.FileStorage{Path: settings.CertificateDir}, DefaultServerName: host,
		OCSP: certmagic.OCSPConfig{DisableStapling: true}, OnEvent: c.onEvent, Logger: quiet,
	})
	// CertMagic finds these ports taken, and leaves it to our listeners to answer the challenges.
	listenHost, httpsPort := splitAddress(settings.HTTPSListen)
	_, httpPort := splitAddress(settings.HTTPListen)
	c.issuer = certmagic.NewACMEIssuer(c.magic, certmagic.ACMEIssuer{
		CA: settings.Directory, TrustedRoots: roots, Email: settings.Email, Agreed: true, Logger: quiet,
		ListenHost: listenHost, AltTLSALPNPort: httpsPort, AltHTTPPort: httpPort, DisableHTTPChallenge: !settings.Redirects(),
	})
	c.magic.Issuers = []certmagic.Issuer{c.issuer}
	magic.Store(c.magic)
	measured.Store(c)
	return c, nil
}

func splitAddress(address string) (host string, port int) {
	host, digits, _ := net.SplitHostPort(address) // Only "off" has no port.
	port, _ = strconv.Atoi(digits)
	return host, port
}

func readRoots(path string) (*x509.CertPool, error) {
	if path == "" {
		return nil, nil
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("GATEWAY_ACME_ROOTS: %w", err)
	}
	roots := x509.NewCertPool()
	if !roots.AppendCertsFromPEM(text) {
		return nil, fmt.Errorf("GATEWAY_ACME_ROOTS: %s holds no certificate in PEM", path)
	}
	return roots, nil
}

// Load takes up the certificate of an earlier run, and discards one that is damaged.
func (c *Certificate) Load(ctx context.Context) error {
	_, err := c.magic.CacheManagedCertificate(ctx, c.host)
	if err == nil || errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if errors.Is(err, fs.ErrPermission) {
		return fmt.Errorf("read the certificate: %w", err)
	}
	c.log.Warn("the stored certificate is damaged; asking for a new one", "error", err)
	return c.magic.Storage.Delete(ctx, certmagic.StorageKeys.CertsSitePrefix(c.issuer.IssuerKey(), c.host))
}

// Keep gets the certificate and renews it, until ctx ends. Both ports must be served by then.
func (c *Certificate) Keep(ctx context.Context) error {
	for c.leaf() == nil {
		err := c.magic.ObtainCertAsync(ctx, c.host)
		if err == nil {
			_, err = c.magic.CacheManagedCertificate(ctx, c.host)
		}
		if err == nil || ctx.Err() != nil {
			break
		}
		c.note(err)
		select {
		case <-ctx.Done():
		case <-time.After(afterGivingUp):
		}
	}
	// One that fell due while Galaxy was stopped must not wait for the cache's first check.
	err := c.cache.RenewManagedCertificates(ctx)
	<-ctx.Done()
	return err
}

// Close ends the renewals.
func (c *Certificate) Close() { c.cache.Stop() }

// Await returns when a valid certificate expires, or else why the first attempt brought none.
func (c *Certificate) Await(ctx context.Context) (time.Time, error) {
	for {
		if leaf := c.leaf(); leaf != nil && time.Now().Before(leaf.NotAfter) {
			return leaf.NotAfter, nil
		}
		if failure := c.failure.Load(); failure != nil {
			return time.Time{}, *failure
		}
		select {
		case <-ctx.Done():
			return time.Time{}, errors.New("the authority has not answered yet")
		case <-time.After(20 * time.Millisecond):
		}
	}
}

// TLSConfig serves the newest certificate, and answers the authority's TLS challenge.
func (c *Certificate) TLSConfig() *tls.Config {
	protocols := []string{"http/1.1", acmez.ACMETLS1Protocol}
	if c.settings.HTTP2 {
		protocols = append([]string{"h2"}, protocols...)
	}
	return &tls.Config{GetCertificate: c.magic.GetCertificate, NextProtos: protocols, MinVersion: tls.VersionTLS12}
}

func (c *Certificate) leaf() *x509.Certificate {
	for _, certificate := range c.cache.AllMatchingCertificates(c.host) {
		return certificate.Leaf
	}
	return nil
}

func (c *Certificate) onEvent(ctx context.Context, event string, data map[string]any) error {
	switch err, _ := data["error"].(error); {
	case event == "cert_obtained":
		c.log.Info("got a certificate", "domain", c.host, "renewal", data["renewal"])
		c.note(nil)
	case event == "cert_failed" && ctx.Err() == nil:
		c.note(err)
	}
	return nil
}
