// Package upstream is the gateway's client of the api.
package upstream

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"sync/atomic"
	"time"

	"galaxy/internal/platform/tracing"
)

const (
	maxAnswerBytes = 64 << 20
	dialTimeout    = 2 * time.Second
	callTimeout    = 30 * time.Second
	// restAfterFailure is how long an api that failed is tried only after the others.
	restAfterFailure = 2 * time.Second
	pooledPerAPI     = 256
)

// Client spreads calls over one or more apis.
type Client struct {
	apis      []*api
	next      atomic.Uint32
	token     string
	transport http.RoundTripper
}

type api struct {
	baseURL  string
	failedAt atomic.Pointer[time.Time]
}

// Request is one REST call.
type Request struct {
	Method string
	Target string // path and query
	Header http.Header
	Body   []byte

	timeout    time.Duration
	repeatable bool
}

// Answer is what the api decided. With an ErrorCode, Body is the JSON error.
type Answer struct {
	Status    int
	Header    http.Header
	Body      []byte
	ErrorCode string
}

// Network returns the way to apis in other processes.
func Network() *http.Transport {
	return &http.Transport{
		DialContext:         (&net.Dialer{Timeout: dialTimeout}).DialContext,
		MaxIdleConnsPerHost: pooledPerAPI,
		IdleConnTimeout:     30 * time.Second,
		DisableCompression:  true,
	}
}

// New returns a client that shows token to the apis at baseURLs.
func New(baseURLs []string, token string, transport http.RoundTripper) *Client {
	c := &Client{token: token, transport: transport}
	for _, baseURL := range baseURLs {
		c.apis = append(c.apis, &api{baseURL: baseURL})
	}
	return c
}

// Do returns an error only when no api decided the request. It tries another api
// only if the first cannot have acted, or if acting twice is harmless.
func (c *Client) Do(ctx context.Context, request Request) (Answer, error) {
	first := c.choose()
	var err error
	for i := range c.apis {
		target := c.apis[(first+i)%len(c.apis)]
		var answer Answer
		if answer, err = c.send(ctx, target, request); err == nil || ctx.Err() != nil {
			return answer, err
		}
		target.failedAt.Store(new(time.Now()))
		failure, ok := errors.AsType[*net.OpError](err)
		if neverSent := ok && failure.Op == "dial"; !neverSent && !request.repeatable && request.Method != http.MethodGet {
			break
		}
	}
	return Answer{}, err
}

func (c *Client) choose() int {
	first := int(c.next.Add(1) % uint32(len(c.apis)))
	for i := range c.apis {
		candidate := (first + i) % len(c.apis)
		if failed := c.apis[candidate].failedAt.Load(); failed == nil || time.Since(*failed) > restAfterFailure {
			return candidate
		}
	}
	return first
}

func (c *Client) send(ctx context.Context, target *api, request Request) (Answer, error) {
	if request.timeout == 0 {
		request.timeout = callTimeout
	}
	ctx, cancel := context.WithTimeout(ctx, request.timeout)
	defer cancel()
	outgoing, err := http.NewRequestWithContext(ctx, request.Method, target.baseURL+request.Target, bytes.NewReader(request.Body))
	if err != nil {
		return Answer{}, errors.Unwrap(err) // The outer url.Error quotes the query, which may hold a secret.
	}
	outgoing.Header["User-Agent"] = nil // Sends none; each header costs both sides.
	if len(request.Body) > 0 {
		outgoing.Header["Content-Type"] = []string{"application/json"}
	}
	for name, values := range request.Header {
		outgoing.Header[name] = values
	}
	outgoing.Header["X-Gateway-Token"] = []string{c.token}
	if parent := tracing.Parent(ctx); parent != "" {
		outgoing.Header[tracing.Header] = []string{parent}
	}

	response, err := c.transport.RoundTrip(outgoing)
	if err != nil {
		return Answer{}, err
	}
	body := bytes.NewBuffer(make([]byte, 0, min(max(response.ContentLength, 0), maxAnswerBytes)+bytes.MinRead))
	_, err = body.ReadFrom(io.LimitReader(response.Body, maxAnswerBytes+1))
	if err := errors.Join(err, response.Body.Close()); err != nil {
		return Answer{}, err
	}
	return interpret(response, body.Bytes())
}

// interpret tells the api's own refusals from those of something in between, such as a load balancer.
func interpret(response *http.Response, body []byte) (Answer, error) {
	answer := Answer{Status: response.StatusCode, Header: response.Header, Body: body}
	if len(body) > maxAnswerBytes {
		return Answer{}, fmt.Errorf("the api's answer is over %d MiB", maxAnswerBytes>>20)
	}
	if response.StatusCode/100 == 2 {
		return answer, nil
	}
	if response.StatusCode == http.StatusUnauthorized {
		return Answer{}, errors.New("the api refuses GATEWAY_API_TOKEN")
	}
	var refusal struct {
		Error struct {
			Code string `json:"code"`
		} `json:"error"`
	}
	if json.Unmarshal(body, &refusal) != nil || refusal.Error.Code == "" {
		return Answer{}, fmt.Errorf("status %d, and not from the api", response.StatusCode)
	}
	answer.ErrorCode = refusal.Error.Code
	return answer, nil
}

func withQuery(path string, query url.Values) string {
	if len(query) == 0 {
		return path
	}
	return path + "?" + query.Encode()
}
