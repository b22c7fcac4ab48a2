package upstream

import (
	"context"
	"crypto/ed25519"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strconv"
	"time"

	"github.com/google/uuid"

	"galaxy/wire/bus"
)

const (
	// MaxBatch is the most ids that one call may ask about.
	MaxBatch = 1000

	eventPageSize   = 200
	internalTimeout = 5 * time.Second
)

// ErrNotFound is the api's answer for a device session that never existed.
var ErrNotFound = errors.New("not found")

// Refusal is any other error that the api answers. Its message is fit for anyone.
type Refusal struct{ Code, Message string }

func (r *Refusal) Error() string { return fmt.Sprintf("the api answered %s: %s", r.Code, r.Message) }

// Session is the api's record of a device.
type Session struct {
	UserID    uuid.UUID         `json:"user_id"`
	PublicKey ed25519.PublicKey `json:"client_public_key"`
	Status    string            `json:"status"`
}

// EventPage is a stretch of one user's event log.
type EventPage struct {
	Items []bus.Event `json:"items"`
	Head  int64       `json:"head"`
	// Refetch says that the cursor asked for is unknown or pruned.
	Refetch bool `json:"refetch"`
}

// Session looks up one device.
func (c *Client) Session(ctx context.Context, id uuid.UUID) (Session, error) {
	var session Session
	err := c.internal(ctx, http.MethodGet, "/sessions/"+id.String(), nil, &session)
	return session, err
}

// ActiveSessions returns those of ids that are not revoked.
func (c *Client) ActiveSessions(ctx context.Context, ids []uuid.UUID) (map[uuid.UUID]bool, error) {
	var answer struct {
		Active []uuid.UUID `json:"active"`
	}
	err := c.internal(ctx, http.MethodPost, "/sessions/check", map[string]any{"device_session_ids": ids}, &answer)
	active := make(map[uuid.UUID]bool, len(answer.Active))
	for _, id := range answer.Active {
		active[id] = true
	}
	return active, err
}

// EventsAfter returns the first page of a user's events behind a cursor.
func (c *Client) EventsAfter(ctx context.Context, userID uuid.UUID, cursor int64) (EventPage, error) {
	return c.events(ctx, userID, url.Values{
		"after": {strconv.FormatInt(cursor, 10)}, "limit": {strconv.Itoa(eventPageSize)},
	})
}

// Head returns the cursor of a user's latest event.
func (c *Client) Head(ctx context.Context, userID uuid.UUID) (int64, error) {
	page, err := c.events(ctx, userID, nil)
	return page.Head, err
}

func (c *Client) events(ctx context.Context, userID uuid.UUID, query url.Values) (EventPage, error) {
	var page EventPage
	err := c.internal(ctx, http.MethodGet, withQuery("/users/"+userID.String()+"/events", query), nil, &page)
	return page, err
}

// Heads is Head for many users. One who never had an event may be left out.
func (c *Client) Heads(ctx context.Context, userIDs []uuid.UUID) (map[uuid.UUID]int64, error) {
	var answer struct {
		Items []struct {
			UserID uuid.UUID `json:"user_id"`
			Head   int64     `json:"head"`
		} `json:"items"`
	}
	err := c.internal(ctx, http.MethodPost, "/events/heads", map[string]any{"user_ids": userIDs}, &answer)
	heads := make(map[uuid.UUID]int64, len(answer.Items))
	for _, item := range answer.Items {
		heads[item.UserID] = item.Head
	}
	return heads, err
}

// WebPushKey returns the key with which browsers subscribe, or "" if Web Push is off.
func (c *Client) WebPushKey(ctx context.Context) (string, error) {
	var answer struct {
		PublicKey string `json:"public_key"`
	}
	err := c.internal(ctx, http.MethodGet, "/web-push-key", nil, &answer)
	return answer.PublicKey, err
}

// Report is what a gateway knows of the way by which players reach it.
type Report struct {
	ProbeURL     string `json:"probe_url,omitempty"`
	ProbeFailing bool   `json:"probe_failing,omitempty"`
	PlayerHeard  bool   `json:"player_heard,omitempty"`
}

// ReportServing records that players can be served right now. The gaps between reports are outages.
func (c *Client) ReportServing(ctx context.Context, report Report) error {
	return c.internal(ctx, http.MethodPost, "/gateway-reports", report, nil)
}

func (c *Client) internal(ctx context.Context, method, target string, body, result any) error {
	request := Request{Method: method, Target: "/api/v1/internal" + target, timeout: internalTimeout, repeatable: true}
	if body != nil {
		var err error
		if request.Body, err = json.Marshal(body); err != nil {
			return err
		}
	}
	answer, err := c.Do(ctx, request)
	switch {
	case err != nil:
		return err
	case answer.Status == http.StatusNotFound:
		return ErrNotFound
	case answer.ErrorCode != "":
		var body struct{ Error Refusal }
		_ = json.Unmarshal(answer.Body, &body) // It has been read once already.
		return &body.Error
	case result == nil:
		return nil
	}
	return json.Unmarshal(answer.Body, result)
}
