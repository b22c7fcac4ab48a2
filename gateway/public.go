package gateway

import (
	"bytes"
	"crypto/ed25519"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
	"time"

	"github.com/google/uuid"

	"galaxy/gateway/internal/guard"
	"galaxy/gateway/internal/site"
	"galaxy/gateway/internal/upstream"
	"galaxy/internal/base/address"
)

const (
	publicPrefix   = "/api/v1/public/"
	maxPublicBytes = 16 << 10
)

// publicRoute is a POST that the gateway forwards for a visitor who has no device yet.
type publicRoute struct {
	name  string
	perIP guard.Limit
	// identityField names what the request is about, so that many networks cannot gang up on one victim.
	identityField string
	perIdentity   guard.Limit
	canonical     func(string) (string, error)
}

var publicRoutes = []publicRoute{
	{"auth/send-email-code", guard.CodesPerIP, "email", guard.CodesPerAddress, address.Normalize},
	{"auth/confirm-email-code", guard.ConfirmsPerIP, "challenge_id", guard.ConfirmsPerChallenge, canonicalID},
	{name: "auth/oidc-nonce", perIP: guard.ConfirmsPerIP},
	{name: "auth/confirm-oidc", perIP: guard.ConfirmsPerIP},
	{name: "auth/finish-oidc", perIP: guard.ConfirmsPerIP},
	{name: "auth/preview-link", perIP: guard.ConfirmsPerIP},
	{name: "auth/use-link", perIP: guard.ConfirmsPerIP},
	{name: "auth/session-standing", perIP: guard.LookupsPerIP},
	{name: "unsubscribe", perIP: guard.UnsubscribesPerIP},
}

func canonicalID(text string) (string, error) {
	id, err := uuid.Parse(strings.TrimSpace(text))
	return id.String(), err
}

// buckets reads the body as the api will, by the exact key, so that both mean the same identity.
func (route publicRoute) buckets(ip netip.Addr, body []byte) ([]guard.Bucket, error) {
	buckets := []guard.Bucket{perNetwork(route.perIP, ip)}
	if route.identityField == "" {
		return buckets, nil
	}
	var fields map[string]any
	if json.Unmarshal(bytes.TrimPrefix(body, []byte("\ufeff")), &fields) != nil {
		return nil, errors.New("the body must be a JSON object")
	}
	// The api refuses an identity that is missing or malformed, and says why.
	written, _ := fields[route.identityField].(string)
	if identity, err := route.canonical(written); err == nil {
		buckets = append(buckets, guard.Bucket{Limit: route.perIdentity, Subject: identity})
	}
	return buckets, nil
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
	client := site.Config{
		ResponsePublicKey: ed25519.PublicKey(s.key[ed25519.SeedSize:]),
		MailboxURL:        s.config.MailboxURL, OIDCIssuer: s.config.OIDCIssuer, OIDCClientID: s.config.OIDCClientID,
		SignUp: s.config.SignUp,
	}
	if s.config.Domain.Name != "" { // The inbox is the operator's alone.
		client.MailboxURL, client.NoMail = "", s.config.MailboxURL != ""
	}
	return client
}

func (s *server) serveConfig(w http.ResponseWriter, r *http.Request) {
	writeJSON(w, http.StatusOK, struct {
		site.Config
		WebPushPublicKey string `json:"web_push_public_key,omitempty"`
		ServerTimeMs     int64  `json:"server_time_ms"`
	}{s.clientConfig(), s.webPushKey.get(r.Context(), s.api), s.guard.NowMs()})
}

// forward answers a public request and returns its result code.
func (s *server) forward(w http.ResponseWriter, r *http.Request, route publicRoute) string {
	body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxPublicBytes))
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return writeError(w, http.StatusRequestEntityTooLarge, "request_too_large",
			fmt.Sprintf("the body may hold at most %d bytes", maxPublicBytes))
	}
	if err != nil {
		return writeError(w, http.StatusBadRequest, "invalid_request", "the body broke off")
	}
	ip := s.clientIP(r)
	buckets, err := route.buckets(ip, body)
	if err != nil {
		return writeError(w, http.StatusBadRequest, "invalid_request", err.Error())
	}

	requestID := uuid.NewString()
	w.Header().Set("X-Request-Id", requestID)
	var answer upstream.Answer
	if err = s.guard.Take(r.Context(), buckets...); err == nil {
		call := upstream.Request{
			Method: http.MethodPost, Target: publicPrefix + route.name, Body: body,
			Header: forwardedHeader(ip, requestID, r.Header),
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
