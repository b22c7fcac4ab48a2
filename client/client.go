// Package client talks to a Galaxy gateway: it signs in, signs every request, verifies every
// answer and follows the event stream. docs/protocol.md lists the messages.
package client

import (
	"bytes"
	"context"
	"crypto/ed25519"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"
	"sync/atomic"
	"time"

	"connectrpc.com/connect"

	"galaxy/wire/edgev1/edgev1connect"
)

const (
	maxAnswerBytes = 64 << 20
	maxPublicBytes = 4 << 20
)

// Client is a connection to one gateway. It is safe for concurrent use.
type Client struct {
	baseURL     string
	http        *http.Client
	protocol    connect.ClientOption
	flatBuffers bool
	deviceName  string
	edge        edgev1connect.EdgeServiceClient

	serverKey   atomic.Pointer[ed25519.PublicKey]
	clockOffset atomic.Int64 // the server's time minus ours, in milliseconds
}

// Option configures a Client.
type Option func(*Client)

// WithHTTPClient sends all requests through httpClient. It must have no Timeout, which would cut streams.
func WithHTTPClient(httpClient *http.Client) Option {
	return func(c *Client) { c.http = httpClient }
}

// WithGRPC speaks gRPC over HTTP/2 in place of the Connect protocol.
func WithGRPC() Option {
	return func(c *Client) {
		c.protocol = connect.WithGRPC()
		if c.http == nil {
			var protocols http.Protocols
			protocols.SetHTTP2(true)
			protocols.SetUnencryptedHTTP2(true)
			c.http = &http.Client{Transport: &http.Transport{Protocols: &protocols, IdleConnTimeout: time.Minute}}
		}
	}
}

// WithGRPCWeb speaks gRPC-Web in place of the Connect protocol.
func WithGRPCWeb() Option {
	return func(c *Client) { c.protocol = connect.WithGRPCWeb() }
}

// WithFlatBuffers sends and receives FlatBuffers where a message has a schema. Callers still see JSON.
func WithFlatBuffers() Option {
	return func(c *Client) { c.flatBuffers = true }
}

// WithDeviceName names the devices that this client signs in, so that their owner can tell which to revoke.
func WithDeviceName(name string) Option {
	return func(c *Client) { c.deviceName = name }
}

// WithServerKey pins the key that must sign all answers. Without it, the gateway is asked for its key.
func WithServerKey(key ed25519.PublicKey) Option {
	return func(c *Client) { c.serverKey.Store(&key) }
}

// New returns a client of the gateway at baseURL. It makes no request yet.
func New(baseURL string, options ...Option) *Client {
	c := &Client{baseURL: strings.TrimRight(baseURL, "/"), protocol: connect.WithClientOptions()}
	for _, option := range options {
		option(c)
	}
	if c.http == nil {
		c.http = http.DefaultClient
	}
	c.edge = edgev1connect.NewEdgeServiceClient(c.http, c.baseURL, c.protocol, connect.WithReadMaxBytes(maxAnswerBytes))
	return c
}

func (c *Client) verificationKey(ctx context.Context) (ed25519.PublicKey, error) {
	if key := c.serverKey.Load(); key != nil {
		return *key, nil
	}
	var config struct {
		Key ed25519.PublicKey `json:"response_public_key"`
	}
	if err := c.rest(ctx, http.MethodGet, c.baseURL+"/api/v1/public/config", nil, &config); err != nil {
		return nil, err
	}
	if len(config.Key) != ed25519.PublicKeySize {
		return nil, fmt.Errorf("%s is not a Galaxy gateway: it has no response key", c.baseURL)
	}
	c.serverKey.Store(&config.Key)
	return config.Key, nil
}

func (c *Client) serverTimeMs() int64 { return time.Now().UnixMilli() + c.clockOffset.Load() }

// rest makes one unsigned JSON call.
func (c *Client) rest(ctx context.Context, method, url string, body, answer any) error {
	var payload []byte
	if body != nil {
		var err error
		if payload, err = json.Marshal(body); err != nil {
			return err
		}
	}
	request, err := http.NewRequestWithContext(ctx, method, url, bytes.NewReader(payload))
	if err != nil {
		return err
	}
	request.Header.Set("Content-Type", "application/json")
	response, err := c.http.Do(request)
	if err != nil {
		return unreachable(err)
	}
	payload, err = io.ReadAll(io.LimitReader(response.Body, maxPublicBytes))
	if err := errors.Join(err, response.Body.Close()); err != nil {
		return unreachable(err)
	}
	if response.StatusCode != http.StatusOK {
		return restError(response.StatusCode, payload)
	}
	return json.Unmarshal(payload, answer)
}
