// Package webpushtest is a push service on loopback, with the browsers behind it, after RFC 8030 and RFC 8291.
package webpushtest

import (
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

// Service takes messages for the browsers that it has made.
type Service struct {
	// Host is its host:port, for BACKEND_WEB_PUSH_HOSTS.
	Host string

	mu       sync.Mutex
	answer   http.HandlerFunc
	requests map[string][]Request
	accepted int
}

// Request is one attempt, whatever its answer.
type Request struct {
	Header http.Header
	Body   []byte
	At     time.Time
}

// Start runs a service that accepts everything, until the test ends.
func Start(tb testing.TB) *Service {
	s := &Service{requests: map[string][]Request{}}
	server := httptest.NewServer(s)
	tb.Cleanup(server.Close)
	s.Host = strings.TrimPrefix(server.URL, "http://")
	return s
}

func (s *Service) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	body, _ := io.ReadAll(r.Body) // A body that broke off fails to decrypt.
	s.mu.Lock()
	answer := s.answer
	s.requests[r.URL.Path] = append(s.requests[r.URL.Path], Request{Header: r.Header, Body: body, At: time.Now()})
	if answer == nil {
		s.accepted++
	}
	s.mu.Unlock()
	if answer == nil {
		answer = Reply(http.StatusCreated)
	}
	answer(w, r)
}

// Answer replaces the service's answer. With nil it accepts again.
func (s *Service) Answer(answer http.HandlerFunc) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.answer = answer
}

// Reply answers with a status and pairs of a header's name and value. Like a real service, it quotes the endpoint.
func Reply(status int, header ...string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		for pair := range slices.Chunk(header, 2) {
			w.Header().Set(pair[0], pair[1])
		}
		w.WriteHeader(status)
		_, _ = io.WriteString(w, r.URL.Path)
	}
}

// Accepted counts the messages that came while no other answer was set.
func (s *Service) Accepted() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.accepted
}

// Requests lists the attempts at a browser's endpoint.
func (b *Browser) Requests() []Request {
	b.service.mu.Lock()
	defer b.service.mu.Unlock()
	return slices.Clone(b.service.requests[b.Path])
}
