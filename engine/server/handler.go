package server

import (
	"context"
	"crypto/subtle"
	"encoding/json"
	"errors"
	"io"
	"net/http"

	"galaxy/engine/engineapi"
)

const maxRequestSize = 256 << 20

// Handler serves an engine to callers that hold the token; an empty token admits
// nobody. GET /healthz is open.
func Handler(e engineapi.Engine, token string) http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET /healthz", func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, "ok\n") })
	for path, serve := range map[string]method{
		engineapi.PathInfo:      func(ctx context.Context, _ []byte) (any, error) { return e.Info(ctx) },
		engineapi.PathLoad:      func(ctx context.Context, body []byte) (any, error) { return struct{}{}, e.Load(ctx, body) },
		engineapi.PathCreate:    jsonMethod(e.Create),
		engineapi.PathCheck:     jsonMethod(e.Check),
		engineapi.PathBotOrders: jsonMethod(e.BotOrders),
		engineapi.PathTurn:      jsonMethod(e.Turn),
	} {
		mux.Handle("POST "+path, guard(token, serve))
	}
	return mux
}

func guard(token string, next http.Handler) http.HandlerFunc {
	wanted := []byte("Bearer " + token)
	return func(w http.ResponseWriter, r *http.Request) {
		if token == "" || subtle.ConstantTimeCompare([]byte(r.Header.Get("Authorization")), wanted) != 1 {
			http.Error(w, "the token is not this engine's", http.StatusUnauthorized)
			return
		}
		next.ServeHTTP(w, r)
	}
}

type method func(ctx context.Context, body []byte) (any, error)

func jsonMethod[Request, Answer any](call func(context.Context, Request) (Answer, error)) method {
	return func(ctx context.Context, body []byte) (any, error) {
		var req Request
		if err := json.Unmarshal(body, &req); err != nil {
			return nil, badRequest("%w", err)
		}
		return call(ctx, req)
	}
}

func (m method) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	var answer any
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxRequestSize))
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		err = badRequest("a request may have %d bytes", maxRequestSize)
	} else if err == nil {
		answer, err = m(r.Context(), body)
	}
	switch {
	case errors.Is(err, engineapi.ErrUnknownSnapshot):
		http.Error(w, err.Error(), http.StatusConflict)
	case errors.Is(err, engineapi.ErrBadRequest):
		http.Error(w, err.Error(), http.StatusBadRequest)
	case err != nil:
		http.Error(w, err.Error(), http.StatusInternalServerError)
	default:
		w.Header().Set("Content-Type", "application/json")
		encoder := json.NewEncoder(w)
		encoder.SetEscapeHTML(false) // the same bytes as in process
		_ = encoder.Encode(answer)   // fails only if the caller has gone
	}
}
