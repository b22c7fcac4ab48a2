package harness

import (
	"bytes"
	"encoding/json"
	"io"
	"log/slog"
	"net/http"
	"net/url"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/stretchr/testify/require"
	"go.temporal.io/sdk/client"

	"galaxy/deploy/mailbox"
)

// unpooled leaves no idle connection for a restart to break.
var unpooled = &http.Client{Transport: &http.Transport{DisableKeepAlives: true}, Timeout: Patience}

// Admin calls a path under /api/v1/admin as the first admin and returns the status.
// The answer, an error's too, is decoded into response. body and response may be nil.
func (g *Galaxy) Admin(tb testing.TB, method, path string, body, response any) int {
	tb.Helper()
	var encoded []byte
	if body != nil {
		var err error
		encoded, err = json.Marshal(body)
		require.NoError(tb, err)
	}
	request, err := http.NewRequestWithContext(tb.Context(), method, g.API+"/api/v1/admin"+path, bytes.NewReader(encoded))
	require.NoError(tb, err)
	request.Header.Set("Content-Type", "application/json")
	request.SetBasicAuth(g.AdminUsername, g.AdminPassword)
	status, answer := send(tb, request)
	if response != nil && len(answer) > 0 {
		require.NoError(tb, json.Unmarshal(answer, response), "%s %s answered %d %s", method, path, status, answer)
	}
	return status
}

// Get fetches a URL and returns the status and the body.
func Get(tb testing.TB, url string) (int, string) {
	tb.Helper()
	request, err := http.NewRequestWithContext(tb.Context(), http.MethodGet, url, nil)
	require.NoError(tb, err)
	status, body := send(tb, request)
	return status, string(body)
}

func send(tb testing.TB, request *http.Request) (int, []byte) {
	tb.Helper()
	response, err := unpooled.Do(request)
	require.NoError(tb, err)
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	require.NoError(tb, err)
	return response.StatusCode, body
}

// Mail lists what the local inbox holds for an address, newest first. A restart of `up` empties it.
func (g *Galaxy) Mail(tb testing.TB, to string) []mailbox.Message {
	tb.Helper()
	_, body := Get(tb, g.Mailbox+"/messages?to="+url.QueryEscape(to))
	var list struct {
		Items []mailbox.Message `json:"items"`
	}
	require.NoError(tb, json.Unmarshal([]byte(body), &list))
	return list.Items
}

// AwaitMail returns the newest mail to an address whose subject or text holds the phrase.
func (g *Galaxy) AwaitMail(tb testing.TB, to, phrase string) mailbox.Message {
	tb.Helper()
	var found mailbox.Message
	Eventually(tb, "mail that says "+phrase, func() bool {
		for _, found = range g.Mail(tb, to) {
			if strings.Contains(found.Subject, phrase) || strings.Contains(found.Text, phrase) {
				return true
			}
		}
		return false
	})
	return found
}

// TemporalClient connects to the installation's Temporal until the test ends.
func (g *Galaxy) TemporalClient(tb testing.TB) client.Client {
	tb.Helper()
	temporal, err := client.NewLazyClient(client.Options{HostPort: g.Temporal, Logger: slog.New(slog.DiscardHandler)})
	require.NoError(tb, err)
	tb.Cleanup(temporal.Close)
	return temporal
}

// DB connects to the game database until the test ends.
func (g *Galaxy) DB(tb testing.TB) *pgxpool.Pool {
	tb.Helper()
	pool, err := pgxpool.New(tb.Context(), g.DatabaseURL)
	require.NoError(tb, err)
	tb.Cleanup(pool.Close)
	return pool
}
