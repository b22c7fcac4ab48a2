//go:build linux

package chaos_test

import (
	"context"
	"io"
	"log"
	"math/rand/v2"
	"net"
	"net/http"
	"net/http/httputil"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"galaxy/integration/harness"
)

// frontProxy is the players' way in. Each of its connections goes to a gateway at random, or to another if that is down.
type frontProxy struct {
	address  string
	gateways atomic.Pointer[[]*harness.Role]
	server   *http.Server
}

func startFrontProxy(t *testing.T, address string) *frontProxy {
	p := &frontProxy{address: address}
	p.sendTo()
	p.start(t)
	t.Cleanup(p.stop)
	return p
}

func (p *frontProxy) url() string { return "http://" + p.address }

func (p *frontProxy) sendTo(gateways ...*harness.Role) { p.gateways.Store(&gateways) }

func (p *frontProxy) start(t *testing.T) {
	listener, err := net.Listen("tcp", p.address)
	require.NoError(t, err)
	quiet := log.New(io.Discard, "", 0)
	server := &http.Server{ErrorLog: quiet, Handler: &httputil.ReverseProxy{
		Rewrite:   func(r *httputil.ProxyRequest) { r.Out.URL.Scheme, r.Out.URL.Host = "http", "gateway" },
		Transport: &http.Transport{DialContext: p.dial, IdleConnTimeout: time.Second},
		ErrorLog:  quiet,
	}}
	p.server = server
	go func() { _ = server.Serve(listener) }()
}

func (p *frontProxy) stop() { _ = p.server.Close() }

func (p *frontProxy) dial(ctx context.Context, network, _ string) (net.Conn, error) {
	gateways := *p.gateways.Load()
	for _, i := range rand.Perm(len(gateways)) {
		connection, err := (&net.Dialer{Timeout: time.Second}).DialContext(ctx, network, strings.TrimPrefix(gateways[i].URL, "http://"))
		if err == nil {
			return connection, nil
		}
	}
	return nil, net.ErrClosed
}
