package apitest

import (
	"encoding/json"
	"io"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// Call runs the operation with this id, which on the user surface is its message type.
// The payload's fields go to the path, the query or the body as the route asks.
func (c *Caller) Call(operationID string, payload any) Answer {
	c.t.Helper()
	spec := c.api.spec()
	route, ok := spec.byID[operationID]
	require.True(c.t, ok, "openapi.yaml has no operation %q; run `go generate ./api`", operationID)

	encoded, err := json.Marshal(payload)
	require.NoError(c.t, err)
	var fields map[string]json.RawMessage
	require.NoError(c.t, json.Unmarshal(encoded, &fields))

	path, query := route.Path, url.Values{}
	for _, parameter := range route.Operation.Parameters {
		name := parameter.Value.Name
		value, given := fields[name]
		delete(fields, name)
		if parameter.Value.In == "path" {
			require.True(c.t, given, "%s needs %s", operationID, name)
			path = strings.Replace(path, "{"+name+"}", url.PathEscape(asText(value)), 1)
		} else if given && asText(value) != "" {
			query.Set(name, asText(value))
		}
	}
	var body []byte
	if len(fields) > 0 && route.Method != http.MethodGet && route.Method != http.MethodDelete {
		body, err = json.Marshal(fields)
		require.NoError(c.t, err)
	}
	return c.Do(route.Method, path+"?"+query.Encode(), string(body))
}

func asText(value json.RawMessage) string {
	var text string
	if json.Unmarshal(value, &text) != nil {
		return string(value)
	}
	return text
}

// Do sends a request exactly as given.
func (c *Caller) Do(method, path, body string) Answer {
	c.t.Helper()
	request, err := http.NewRequestWithContext(c.t.Context(), method, c.api.URL+path, strings.NewReader(body))
	require.NoError(c.t, err)
	request.Header = c.Header.Clone()
	request.Header.Set("Content-Type", "application/json")
	response, err := c.api.client.Do(request)
	require.NoError(c.t, err)
	defer func() { _ = response.Body.Close() }()

	answer := Answer{t: c.t, request: method + " " + path, Status: response.StatusCode, Header: response.Header}
	answer.Body, err = io.ReadAll(response.Body)
	require.NoError(c.t, err)
	request.Body, request.GetBody = io.NopCloser(strings.NewReader(strings.TrimPrefix(body, "\ufeff"))), nil
	if body == "" { // The api takes this for no body, and the validator would for bad JSON.
		request.Header.Del("Content-Type")
	}
	require.NoError(c.t, c.api.spec().validate(request, answer), "%s does not match openapi.yaml", answer.request)
	return answer
}

// Answer is what the api said.
type Answer struct {
	Status  int
	Header  http.Header
	Body    []byte
	t       testing.TB
	request string
}

// Code returns "ok" or the error's code, as a signed response would.
func (a Answer) Code() string {
	if a.Status < http.StatusMultipleChoices {
		return "ok"
	}
	return a.problem().Code
}

// OK requires success, and returns the answer's fields.
func (a Answer) OK() Object {
	a.t.Helper()
	return Into[Object](a)
}

// Items requires a list, and returns its items.
func (a Answer) Items() []Object {
	a.t.Helper()
	return Into[struct{ Items []Object }](a).Items
}

// Refused requires an error with this code, whose message mentions each of the given texts.
func (a Answer) Refused(code string, mentions ...string) {
	a.t.Helper()
	require.Equal(a.t, code, a.Code(), "%s: %s", a.request, a.Body)
	for _, mention := range mentions {
		require.Contains(a.t, a.problem().Message, mention)
	}
}

// Into requires success, and decodes the answer.
func Into[T any](a Answer) T {
	a.t.Helper()
	require.Equal(a.t, "ok", a.Code(), "%s: %s", a.request, a.Body)
	var decoded T
	if a.Status != http.StatusNoContent {
		require.NoError(a.t, json.Unmarshal(a.Body, &decoded))
	}
	return decoded
}

type problem struct{ Code, Message string }

func (a Answer) problem() problem {
	var body struct{ Error problem }
	require.NoError(a.t, json.Unmarshal(a.Body, &body))
	return body.Error
}
