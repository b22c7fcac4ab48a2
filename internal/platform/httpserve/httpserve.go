// Package httpserve runs the plain HTTP servers of the api and the worker.
package httpserve

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"net"
	"net/http"
	"time"
)

const readinessTimeout = 3 * time.Second

// Run serves until ctx ends, then gives running requests the grace period to finish.
func Run(ctx context.Context, listener net.Listener, handler http.Handler, grace time.Duration) error {
	server := &http.Server{
		Handler:           handler,
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       30 * time.Second,
		WriteTimeout:      5 * time.Minute,
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    64 << 10,
	}
	if local, ok := listener.(*Local); ok {
		local.handler.Store(&handler)
		defer local.handler.Store(nil)
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), grace)
	defer cancel()
	if late := server.Shutdown(ctx); late != nil {
		return server.Close()
	}
	return nil
}

// Healthy answers 200.
func Healthy(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", "application/json")
	_, _ = io.WriteString(w, `{"status":"ok"}`)
}

// NotReady is the error of a check that is fit to be shown: it names no address or secret.
type NotReady string

func (n NotReady) Error() string { return string(n) }

// Ready answers 200 while check passes, and 503 otherwise.
func Ready(check func(context.Context) error) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		ctx, cancel := context.WithTimeout(r.Context(), readinessTimeout)
		defer cancel()
		err := check(ctx)
		if err == nil {
			Healthy(w, r)
			return
		}
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(http.StatusServiceUnavailable)
		why, given := errors.AsType[NotReady](err)
		if !given {
			why = "a dependency does not answer; galaxy doctor says which"
		}
		_ = json.NewEncoder(w).Encode(map[string]any{"error": map[string]any{"code": "service_unavailable", "message": why}})
	}
}
