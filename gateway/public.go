package gateway

import (
	"crypto/ed25519"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"time"

	"github.com/google/uuid"

	"galaxy/gateway/internal/guard"
	"galaxy/gateway/internal/site"
	"galaxy/gateway/internal/upstream"
	"galaxy/internal/address"
)

const (
	publicPrefix   = "/api/v1/public/"
	maxPublicBytes = 16 << 10
)

// publicRoute is a POST that the gateway forwards for a visitor who has no device yet.
type publicRoute struct {
	name  string
	perIP guard.Limit
	// identity finds what the request is about, so that many networks cannot gang up on one victim.
	identity func(publicFields) (guard.Bucket, bool)
}

type publicFields struct {
	Email       string `json:"email"`
	ChallengeID string `json:"challenge_id"`
}

var publicRoutes = []publicRoute{
	{"auth/send-email-code", guard.CodesPerIP, func(fields publicFields) (guard.Bucket, bool) {
		mailbox, err := address.Normalize(fields.Email)
		return guard.Bucket{Limit: guard.CodesPerAddress, Subject: mailbox}, err == nil
	}},
	{"auth/confirm-email-code", guard.ConfirmsPerIP, func(fields publicFields) (guard.Bucket, bool) {
		id, err := uuid.Parse(fields.ChallengeID)
		return guard.Bucket{Limit: guard.ConfirmsPerChallenge, Subject: id.String()}, err == nil
	}},
	{"auth/oidc-nonce", guard.ConfirmsPerIP, nil},
	{"auth/confirm-oidc", guard.ConfirmsPerIP, nil},
	{"unsubscribe", guard.UnsubscribesPerIP, nil},
}

func (s *server) mountPublic(mux *http.ServeMux) {
	mux.Handle(publicPrefix+"config", only(http.MethodGet, s.serveConfig))
	for _, route := range publicRoutes {
		mux.Handle(publicPrefix+route.name, only(http.MethodPost, func(w http.ResponseWriter, r *http.Request) {
			started := time.Now()
			observeRequest(route.name, s.forward(w, r, route), started)
		}))
	}
	// A mail program that cannot unsubscribe by itself opens the link; the page asks before it acts.
	mux.HandleFunc("GET "+publicPrefix+"unsubscribe", func(w http.ResponseWriter, r *http.Request) {
		http.Redirect(w, r, "/unsubscribe?"+tokenQuery(r), http.StatusSeeOther)
	})
	mux.HandleFunc("/api/", func(w http.ResponseWriter, _ *http.Request) {
		writeError(w, http.StatusNotFound, "not_found", "no such route")
	})
}

func (s *server) clientConfig() site.Config {
	return site.Config{
		ResponsePublicKey: ed25519.PublicKey(s.key[ed25519.SeedSize:]),
		MailboxURL:        s.config.MailboxURL, OIDCIssuer: s.config.OIDCIssuer, OIDCClientID: s.config.OIDCClientID,
	}
}

func (s *server) serveConfig(w http.ResponseWriter, _ *http.Request) {
	writeJSON(w, http.StatusOK, struct {
		site.Config
		ServerTimeMs int64 `json:"server_time_ms"`
	}{s.clientConfig(), time.Now().UnixMilli()})
}

// forward answers a public request and returns its result code.
func (s *server) forward(w http.ResponseWriter, r *http.Request, route publicRoute) string {
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxPublicBytes))
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return writeError(w, http.StatusRequestEntityTooLarge, "request_too_large",
			fmt.Sprintf("the body may hold at most %d bytes", maxPublicBytes))
	}
	var fields publicFields
	if err != nil || route.identity != nil && json.Unmarshal(body, &fields) != nil {
		return writeError(w, http.StatusBadRequest, "invalid_request", "the body must be a JSON object whose fields are strings")
	}

	ip := s.clientIP(r)
	buckets := []guard.Bucket{perNetwork(route.perIP, ip)}
	if route.identity != nil {
		if bucket, named := route.identity(fields); named {
			buckets = append(buckets, bucket)
		}
	}
	var answer upstream.Answer
	if err = s.guard.Take(r.Context(), buckets...); err == nil {
		call := upstream.Request{
			Method: http.MethodPost, Target: publicPrefix + route.name, Body: body,
			Header: forwardedHeader(ip, uuid.NewString(), r.Header),
		}
		if r.URL.Query().Has("token") {
			call.Target += "?" + tokenQuery(r)
		}
		answer, err = s.api.Do(r.Context(), call)
	}
	return s.writeAnswer(w, answer, err)
}

func (s *server) writeAnswer(w http.ResponseWriter, answer upstream.Answer, err error) string {
	if limited, ok := errors.AsType[*guard.LimitedError](err); ok {
		w.Header().Set("Retry-After", retryAfter(limited))
		return writeError(w, http.StatusTooManyRequests, "rate_limited", limited.Error())
	}
	if err != nil {
		s.logFailure(err)
		return writeError(w, http.StatusServiceUnavailable, "service_unavailable", errUnavailable.Error())
	}
	if wait := answer.Header.Get("Retry-After"); wait != "" {
		w.Header().Set("Retry-After", wait)
	}
	writeBody(w, answer.Status, answer.Body)
	if answer.ErrorCode != "" {
		return answer.ErrorCode
	}
	return "ok"
}

func tokenQuery(r *http.Request) string {
	return url.Values{"token": {r.URL.Query().Get("token")}}.Encode()
}
