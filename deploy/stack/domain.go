package stack

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"net/url"
	"strconv"
	"time"

	"galaxy/deploy/internal/https"
	"galaxy/deploy/listen"
	"galaxy/internal/platform/config"
)

// The steps in this file put the gateway on the internet, when a domain is set.

const (
	certificateDir      = "certificates"
	certificatePatience = 45 * time.Second
)

// privateListeners are the settings that could open another part, or the gateway's plain HTTP, to the internet.
var privateListeners = []string{"GATEWAY_LISTEN", "BACKEND_API_LISTEN", "BACKEND_WORKER_LISTEN", "GALAXY_METRICS_LISTEN"}

// sharedAddresses are private too; VPNs such as Tailscale use them.
var sharedAddresses = netip.MustParsePrefix("100.64.0.0/10")

func (s *stack) hasDomain() bool { return s.isSet("GATEWAY_DOMAIN") }

func (s *stack) planDomain(ctx context.Context) error {
	if !s.hasDomain() {
		return nil
	}
	if !s.runs("gateway") {
		return errors.New("--domain (GATEWAY_DOMAIN) and --without gateway exclude each other")
	}
	domain, err := config.Load[config.Domain](s.Settings)
	if err := errors.Join(err, s.checkPrivacy()); err != nil {
		return err
	}
	host, _ := domain.Host() // The settings are valid.
	if err := s.checkPublicURL(host); err != nil {
		return err
	}
	if err := s.listenPublicly(ctx, "https", "GATEWAY_HTTPS_LISTEN", domain.HTTPSListen); err != nil {
		return err
	}
	if domain.Redirects() {
		if err := s.listenPublicly(ctx, "http", "GATEWAY_HTTP_LISTEN", domain.HTTPListen); err != nil {
			return err
		}
	}
	s.Settings["GATEWAY_DOMAIN"] = host
	if address, _ := s.listeners["https"].Addr().(*net.TCPAddr); address.Port != 443 {
		host = net.JoinHostPort(host, strconv.Itoa(address.Port))
	}
	s.supply("BACKEND_PUBLIC_URL", "https://"+host)
	s.supply("GATEWAY_CERTIFICATE_DIR", s.dir.Path(certificateDir))
	s.endpoints.PublicURL = s.Settings["BACKEND_PUBLIC_URL"]
	return nil
}

func (s *stack) checkPrivacy() error {
	var problems []error
	for _, setting := range privateListeners {
		host, _, err := net.SplitHostPort(listen.Normalize(s.Settings[setting]))
		ip, _ := netip.ParseAddr(host)
		if err != nil || host == "localhost" || ip.IsLoopback() || ip.IsPrivate() || sharedAddresses.Contains(ip) {
			continue
		}
		problem := fmt.Errorf("with a domain, only HTTPS may face the internet: give %s a loopback or private address, not %q",
			setting, s.Settings[setting])
		if setting == "GATEWAY_LISTEN" {
			problem = fmt.Errorf("%w. That setting, or --listen, is the gateway's plain HTTP; --https-listen moves HTTPS", problem)
		}
		problems = append(problems, problem)
	}
	return errors.Join(problems...)
}

// checkPublicURL lets the operator name another port, as behind a router that forwards 443.
func (s *stack) checkPublicURL(host string) error {
	if !s.isSet("BACKEND_PUBLIC_URL") {
		return nil
	}
	parsed, err := url.Parse(s.Settings["BACKEND_PUBLIC_URL"])
	if err == nil && parsed.Scheme == "https" {
		if named, _ := (config.Domain{Name: parsed.Hostname()}).Host(); named == host {
			return nil
		}
	}
	return fmt.Errorf("BACKEND_PUBLIC_URL must begin with https://%s, which the certificate is for; or leave it out", host)
}

func (s *stack) listenPublicly(ctx context.Context, name, setting, address string) error {
	if _, err := strconv.Atoi(address); err == nil {
		address = ":" + address // Here a bare port cannot mean loopback.
	}
	listener, err := listen.On(ctx, setting, address)
	if err != nil {
		return err
	}
	s.onStop(func() { _ = listener.Close() }) // Its server has usually closed it already.
	s.listeners[name], s.Settings[setting] = listener, listener.Addr().String()
	return nil
}

// openDomain adds the public connections to those of the gateway's listener.
func (s *stack) openDomain(ctx context.Context) (err error) {
	if !s.hasDomain() {
		return nil
	}
	if s.certificate, err = https.NewCertificate(s.gateway.Domain, s.log); err != nil {
		return err
	}
	s.onStop(s.certificate.Close)
	if err := s.certificate.Load(ctx); err != nil {
		return err
	}

	proxies, _ := s.gateway.Proxies() // The settings are valid.
	limits := https.NewLimits(s.gateway.Domain, proxies)
	both := https.Join(s.listeners["gateway"], tls.NewListener(limits.Wrap(s.listeners["https"]), s.certificate.TLSConfig()))
	s.onStop(func() { _ = both.Close() })
	s.listeners["gateway"] = both
	if plain, ok := s.listeners["http"]; ok {
		s.serve(ctx, "redirect", func(ctx context.Context) error {
			return s.certificate.ServeRedirect(ctx, limits.Wrap(plain), s.backend.PublicURL)
		})
	}
	return nil
}

// keepCertificate never fails: turns must run without one, and a service that restarted would pester the authority.
func (s *stack) keepCertificate(ctx context.Context) error {
	if !s.hasDomain() {
		return nil
	}
	s.serve(ctx, "certificate's keeper", s.certificate.Keep)
	waiting, cancel := context.WithTimeout(ctx, certificatePatience)
	defer cancel()
	expiry, err := s.certificate.Await(waiting)
	if err == nil {
		s.printPart("HTTPS", "the certificate is valid until "+expiry.Format(time.DateOnly)+", and renews itself")
	} else if ctx.Err() == nil {
		s.printf("  ✗ %-9s no certificate, so players cannot connect yet: %s.\n", "HTTPS", err)
		s.printf("    %-9s Galaxy keeps trying, and `galaxy doctor` tells how it stands.\n", "")
	}
	return ctx.Err()
}
