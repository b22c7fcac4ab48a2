package integration_test

import (
	"crypto/tls"
	"encoding/pem"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"galaxy/integration/harness"
)

// temporalBehindTLS fronts a Temporal server with TLS and an API key, as a hosted one does.
func temporalBehindTLS(t *testing.T, address, apiKey string) *httptest.Server {
	t.Helper()
	var plainHTTP2 http.Protocols
	plainHTTP2.SetUnencryptedHTTP2(true)
	proxy := httputil.NewSingleHostReverseProxy(&url.URL{Scheme: "http", Host: address})
	proxy.Transport = &http.Transport{Protocols: &plainHTTP2}
	front := httptest.NewUnstartedServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("Authorization") != "Bearer "+apiKey {
			w.WriteHeader(http.StatusUnauthorized)
			return
		}
		proxy.ServeHTTP(w, r)
	}))
	front.EnableHTTP2, front.Config.ErrorLog = true, log.New(io.Discard, "", 0)
	front.StartTLS()
	t.Cleanup(front.Close)
	return front
}

// behindTLS fronts a Postgres or Redis with TLS, and returns its URL by way of that front.
func behindTLS(t *testing.T, serverURL string, certificates []tls.Certificate) *url.URL {
	t.Helper()
	server, err := url.Parse(serverURL)
	require.NoError(t, err)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	t.Cleanup(func() { _ = listener.Close() })

	relay := func(plain net.Conn) {
		defer plain.Close()
		if server.Scheme == "postgres" { // A client asks in eight bytes, and S says yes.
			_, _ = io.CopyN(io.Discard, plain, 8)
			_, _ = io.WriteString(plain, "S")
		}
		upstream, err := net.Dial("tcp", server.Host)
		if err != nil {
			return
		}
		defer upstream.Close()
		secure := tls.Server(plain, &tls.Config{Certificates: certificates})
		go func() { _, _ = io.Copy(secure, upstream) }()
		_, _ = io.Copy(upstream, secure)
	}
	go func() {
		for conn, err := listener.Accept(); err == nil; conn, err = listener.Accept() {
			go relay(conn)
		}
	}()
	front := *server
	front.Host = listener.Addr().String()
	return &front
}

func TestServersAreReachedOverTLSAndOnlyIfTrusted(t *testing.T) {
	t.Parallel()
	g := harness.Shared(t)
	temporal := temporalBehindTLS(t, g.Temporal, "the-key")
	authority := filepath.Join(t.TempDir(), "ca.pem")
	require.NoError(t, os.WriteFile(authority, pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: temporal.Certificate().Raw}), 0o600))

	postgres, redis := behindTLS(t, g.DatabaseURL, temporal.TLS.Certificates), behindTLS(t, g.RedisURL, temporal.TLS.Certificates)
	settings := slices.Concat(g.Settings(t), []string{
		"BACKEND_DATABASE_URL=" + strings.Replace(postgres.String(), "sslmode=disable", "sslmode=verify-full", 1),
		"BACKEND_REDIS_URL=" + strings.Replace(redis.String(), "redis://", "rediss://", 1),
		"BACKEND_TEMPORAL_ADDRESS=" + temporal.Listener.Addr().String(), "BACKEND_TEMPORAL_API_KEY=the-key",
	})
	output, err := harness.Run(t, settings, "doctor")
	require.Error(t, err)
	for _, subject := range []string{"Postgres", "Redis", "Temporal"} {
		require.Regexp(t, "✗ "+subject+" .*certificate", output)
	}

	postgres.RawQuery = url.Values{"sslmode": {"verify-full"}, "sslrootcert": {authority}}.Encode()
	settings = append(settings, "BACKEND_DATABASE_URL="+postgres.String(), "BACKEND_TEMPORAL_CA_FILE="+authority, "SSL_CERT_FILE="+authority)
	output, _ = harness.Run(t, settings, "doctor")
	require.Contains(t, output, "✓ Postgres")
	require.Contains(t, output, "✓ Temporal")
	if runtime.GOOS == "linux" { // macOS trusts only its keychain.
		require.NotContains(t, output, "✗")
	}
}
