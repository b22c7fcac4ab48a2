package https

import (
	"context"
	"log/slog"
	"net"
	"net/http"
	"strings"
	"time"
)

const redirectTimeout = 10 * time.Second

// ServeRedirect sends plain HTTP to publicURL and answers the authority's HTTP challenge, until ctx ends.
func (c *Certificate) ServeRedirect(ctx context.Context, listener net.Listener, publicURL string) error {
	server := &http.Server{
		Handler: c.issuer.HTTPChallengeHandler(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			path := r.URL.RequestURI()
			if !strings.HasPrefix(path, "/") { // Anything else could lengthen the host's name.
				path = "/"
			}
			http.Redirect(w, r, strings.TrimRight(publicURL, "/")+path, http.StatusPermanentRedirect)
		})),
		ReadTimeout: redirectTimeout, WriteTimeout: redirectTimeout, MaxHeaderBytes: 8 << 10,
		ErrorLog: slog.NewLogLogger(slog.DiscardHandler, slog.LevelError),
	}
	server.SetKeepAlivesEnabled(false)
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	if err := server.Serve(listener); ctx.Err() == nil {
		return err
	}
	return nil
}
