package engineapi

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"strings"
)

// The HTTP form of Engine: each method is a POST with a bearer token. Bodies
// are JSON, except that Load takes the snapshot's bytes. A failure is plain
// text, with status 409 for ErrUnknownSnapshot and 400 for ErrBadRequest.
const (
	PathInfo      = "/v1/info"
	PathCreate    = "/v1/create"
	PathLoad      = "/v1/load"
	PathCheck     = "/v1/check"
	PathBotOrders = "/v1/bot-orders"
	PathTurn      = "/v1/turn"
)

const (
	maxAnswerSize = 1 << 30
	maxErrorSize  = 1 << 10
)

// Client is an Engine in another process.
type Client struct {
	baseURL string
	token   string
	http    *http.Client
}

var _ Engine = (*Client)(nil)

// NewClient calls the engine at baseURL. A nil httpClient means the default
// one; deadlines come from each call's context.
func NewClient(baseURL, token string, httpClient *http.Client) *Client {
	if httpClient == nil {
		httpClient = http.DefaultClient
	}
	return &Client{baseURL: strings.TrimSuffix(baseURL, "/"), token: token, http: httpClient}
}

// Info implements Engine.
func (c *Client) Info(ctx context.Context) (Info, error) {
	return call[Info](ctx, c, PathInfo, struct{}{})
}

// Create implements Engine.
func (c *Client) Create(ctx context.Context, req CreateRequest) (Outcome, error) {
	return call[Outcome](ctx, c, PathCreate, req)
}

// Load implements Engine.
func (c *Client) Load(ctx context.Context, snapshot []byte) error {
	return c.post(ctx, PathLoad, bytes.NewReader(snapshot), &struct{}{})
}

// Check implements Engine.
func (c *Client) Check(ctx context.Context, req CheckRequest) (CheckResult, error) {
	return call[CheckResult](ctx, c, PathCheck, req)
}

// BotOrders implements Engine.
func (c *Client) BotOrders(ctx context.Context, req BotOrdersRequest) ([]Order, error) {
	return call[[]Order](ctx, c, PathBotOrders, req)
}

// Turn implements Engine.
func (c *Client) Turn(ctx context.Context, req TurnRequest) (Outcome, error) {
	return call[Outcome](ctx, c, PathTurn, req)
}

func call[T any](ctx context.Context, c *Client, path string, req any) (T, error) {
	var answer T
	var body bytes.Buffer
	encoder := json.NewEncoder(&body)
	encoder.SetEscapeHTML(false) // escaping would lengthen commands, whose size is limited
	if err := encoder.Encode(req); err != nil {
		return answer, fmt.Errorf("%w: %w", ErrBadRequest, err)
	}
	err := c.post(ctx, path, &body, &answer)
	return answer, err
}

func (c *Client) post(ctx context.Context, path string, body io.Reader, answer any) error {
	req, err := http.NewRequestWithContext(ctx, http.MethodPost, c.baseURL+path, body)
	if err != nil {
		return fmt.Errorf("call the engine: %w", err)
	}
	req.Header.Set("Authorization", "Bearer "+c.token)
	resp, err := c.http.Do(req)
	if err != nil {
		return fmt.Errorf("call the engine: %w", err)
	}
	defer func() { _ = resp.Body.Close() }()
	if resp.StatusCode != http.StatusOK {
		return failure(resp)
	}
	if err := json.NewDecoder(io.LimitReader(resp.Body, maxAnswerSize)).Decode(answer); err != nil {
		return fmt.Errorf("read the engine's answer: %w", err)
	}
	return nil
}

func failure(resp *http.Response) error {
	body, _ := io.ReadAll(io.LimitReader(resp.Body, maxErrorSize)) // the status alone will do
	text := strings.TrimSpace(string(body))
	switch resp.StatusCode {
	case http.StatusConflict:
		return ErrUnknownSnapshot
	case http.StatusBadRequest:
		return fmt.Errorf("%w: %s", ErrBadRequest, strings.TrimPrefix(text, ErrBadRequest.Error()+": "))
	default:
		return fmt.Errorf("the engine answered %s: %s", resp.Status, text)
	}
}
