package https

import (
	"context"
	"crypto/rand"
	"crypto/tls"
	"crypto/x509"
	"encoding/json"
	"log/slog"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"galaxy/internal/platform/config"
)

const patience = time.Minute

// site is a server's two ports and folder, with a Pebble of its own as the only authority.
type site struct {
	t        *testing.T
	settings config.Domain
}

func listenOn(t *testing.T, address string) net.Listener {
	listener, err := net.Listen("tcp", address)
	require.NoError(t, err)
	t.Cleanup(func() { _ = listener.Close() })
	return listener
}

// closedPort accepts and hangs up, so that no other test can be given its number.
func closedPort(t *testing.T) net.Listener {
	listener := listenOn(t, "127.0.0.1:0")
	go func() {
		for {
			connection, err := listener.Accept()
			if err != nil {
				return
			}
			_ = connection.Close()
		}
	}()
	return listener
}

func portOf(listener net.Listener) string { return strconv.Itoa(listener.Addr().(*net.TCPAddr).Port) }

// newSite has Pebble look for the challenges at the two listeners.
func newSite(t *testing.T, httpSeen, httpsSeen net.Listener, lifetime string) *site {
	roots := filepath.Join(t.TempDir(), "roots.pem")
	pebble := exec.Command("pebble", "-http-port", portOf(httpSeen), "-https-port", portOf(httpsSeen), "-roots", roots, "-lifetime", lifetime)
	input, err := pebble.StdinPipe()
	require.NoError(t, err)
	output, err := pebble.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, pebble.Start(), "`make tools` builds it into .tools/bin")
	t.Cleanup(func() {
		_ = input.Close()
		require.NoError(t, pebble.Wait())
	})
	var announced struct{ Directory string }
	require.NoError(t, json.NewDecoder(output).Decode(&announced))
	require.Contains(t, announced.Directory, "https://127.0.0.1:")
	// CertMagic keeps challenges by name for the whole process, so each site has its own.
	name := strings.ToLower(rand.Text()) + ".test"
	return &site{t, config.Domain{
		Name: name, Directory: announced.Directory, Roots: roots, CheckEvery: 100 * time.Millisecond, CertificateDir: t.TempDir(),
	}}
}

// serve runs what `galaxy up` would, with an empty page in the gateway's place.
func (s *site) serve(plain, secure net.Listener) (c *Certificate, stop func()) {
	s.settings.HTTPListen, s.settings.HTTPSListen = plain.Addr().String(), secure.Addr().String()
	c, err := NewCertificate(s.settings, slog.New(slog.DiscardHandler))
	require.NoError(s.t, err)
	require.Len(s.t, c.magic.Issuers, 1)
	require.Empty(s.t, c.issuer.TestCA, "no other authority may be asked")
	require.NoError(s.t, c.Load(s.t.Context()))

	ctx, cancel := context.WithCancel(context.Background())
	server := &http.Server{Handler: http.NotFoundHandler(), ErrorLog: slog.NewLogLogger(slog.DiscardHandler, slog.LevelError)}
	var running sync.WaitGroup
	running.Go(func() { _ = server.Serve(tls.NewListener(secure, c.TLSConfig())) })
	running.Go(func() { _ = c.ServeRedirect(ctx, plain, "https://"+s.settings.Name) })
	running.Go(func() { _ = c.Keep(ctx) })
	stop = sync.OnceFunc(func() {
		cancel()
		_ = server.Close()
		running.Wait()
		c.Close()
	})
	s.t.Cleanup(stop)
	return c, stop
}

func (s *site) await(c *Certificate) error {
	ctx, cancel := context.WithTimeout(s.t.Context(), patience)
	defer cancel()
	_, err := c.Await(ctx)
	return err
}

// handshake trusts only Pebble, and would like HTTP/2.
func (s *site) handshake() tls.ConnectionState {
	roots, err := readRoots(s.settings.Roots)
	require.NoError(s.t, err)
	connection, err := tls.Dial("tcp", s.settings.HTTPSListen, &tls.Config{ServerName: s.settings.Name, RootCAs: roots, NextProtos: []string{"h2", "http/1.1"}})
	require.NoError(s.t, err)
	defer connection.Close()
	return connection.ConnectionState()
}

func (s *site) served() *x509.Certificate { return s.handshake().PeerCertificates[0] }

func anyPort(t *testing.T) net.Listener { return listenOn(t, "127.0.0.1:0") }

func TestEitherPortAloneEarnsTheCertificate(t *testing.T) {
	t.Parallel()
	for _, open := range []string{"http", "https"} {
		t.Run(open, func(t *testing.T) {
			t.Parallel()
			plain, secure := anyPort(t), anyPort(t)
			seen := map[string]net.Listener{"http": closedPort(t), "https": closedPort(t)}
			seen[open] = map[string]net.Listener{"http": plain, "https": secure}[open]
			s := newSite(t, seen["http"], seen["https"], "2160h")
			c, _ := s.serve(plain, secure)
			require.NoError(t, s.await(c))
			require.Equal(t, "http/1.1", s.handshake().NegotiatedProtocol)
			require.Empty(t, LastFailure(s.settings.CertificateDir))
		})
	}
}

func TestACertificateIsRenewedWhileItIsServed(t *testing.T) {
	t.Parallel()
	plain, secure := anyPort(t), anyPort(t)
	s := newSite(t, plain, secure, "6s")
	c, _ := s.serve(plain, secure)
	require.Eventually(t, func() bool { return c.leaf() != nil }, patience, 10*time.Millisecond)
	first := c.leaf()

	// Unverified, since on a slow machine so brief a certificate may have expired.
	require.Eventually(t, func() bool {
		connection, err := tls.Dial("tcp", s.settings.HTTPSListen, &tls.Config{ServerName: s.settings.Name, InsecureSkipVerify: true})
		if err != nil {
			return false
		}
		defer connection.Close()
		return connection.ConnectionState().PeerCertificates[0].NotAfter.After(first.NotAfter)
	}, patience, 50*time.Millisecond)
}

func TestARestartKeepsTheCertificateAndReplacesADamagedOne(t *testing.T) {
	t.Parallel()
	plain, secure := anyPort(t), anyPort(t)
	s := newSite(t, plain, secure, "2160h")
	c, stop := s.serve(plain, secure)
	require.NoError(t, s.await(c))
	first := s.served()
	restart := func() {
		stop()
		c, stop = s.serve(listenOn(t, s.settings.HTTPListen), listenOn(t, s.settings.HTTPSListen))
		require.NoError(t, s.await(c))
	}

	s.settings.HTTP2 = true
	restart()
	require.Equal(t, first.SerialNumber, s.served().SerialNumber)
	require.Equal(t, "h2", s.handshake().NegotiatedProtocol)

	keys, err := filepath.Glob(filepath.Join(s.settings.CertificateDir, "certificates", "*", s.settings.Name, "*.key"))
	require.NoError(t, err)
	require.Len(t, keys, 1)
	require.NoError(t, os.Truncate(keys[0], 0))
	restart()
	require.NotEqual(t, first.SerialNumber, s.served().SerialNumber)
}

func TestAFailedIssuanceNamesWhatToMend(t *testing.T) {
	t.Parallel()
	for want, breakIt := range map[string]func(*site){
		"open ports 80 and 443":      func(*site) {},
		"set GATEWAY_ACME_ROOTS":     func(s *site) { s.settings.Roots = "" },
		"cannot reach the authority": func(s *site) { s.settings.Directory = "https://" + closedPort(s.t).Addr().String() + "/dir" },
	} {
		t.Run(want, func(t *testing.T) {
			t.Parallel()
			s := newSite(t, closedPort(t), closedPort(t), "2160h")
			breakIt(s)
			c, _ := s.serve(anyPort(t), anyPort(t))
			require.ErrorContains(t, s.await(c), want)
			require.Contains(t, LastFailure(s.settings.CertificateDir), want)
		})
	}
}

func TestPlainHTTPLeadsOnlyToThePublicURL(t *testing.T) {
	t.Parallel()
	plain, secure := anyPort(t), anyPort(t)
	s := newSite(t, plain, secure, "2160h")
	s.serve(plain, secure)
	for target, want := range map[string]string{
		"/games/1?tab=map": "/games/1?tab=map", "//other.test/": "//other.test/", "*": "/", "/.well-known/acme-challenge/x": "/.well-known/acme-challenge/x",
	} {
		request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, "http://"+plain.Addr().String(), nil)
		require.NoError(t, err)
		request.Host = "other.test"
		request.URL.Path, request.URL.RawQuery, _ = strings.Cut(target, "?")
		response, err := new(http.Transport).RoundTrip(request)
		require.NoError(t, err)
		require.NoError(t, response.Body.Close())
		require.Equal(t, http.StatusPermanentRedirect, response.StatusCode, target)
		require.Equal(t, "https://"+s.settings.Name+want, response.Header.Get("Location"))
	}
}
