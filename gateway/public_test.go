package gateway_test

import (
	"encoding/base64"
	"fmt"
	"io"
	"net"
	"net/http"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/require"

	"galaxy/gateway/internal/guard"
)

func (f *fixture) public(method, route, body string, headers ...string) reply {
	return f.http(method, f.url+"/api/v1/public/"+route, body, headers...)
}

func (f *fixture) sendCode(email string, headers ...string) reply {
	return f.public(http.MethodPost, "auth/send-email-code", fmt.Sprintf(`{"email":%q}`, email), headers...)
}

func TestPublicRoutes(t *testing.T) {
	f := newFixture(t)
	config := f.public(http.MethodGet, "config", "")
	require.Contains(t, config.body, `"response_public_key":"`+base64.StdEncoding.EncodeToString(serverKey))
	require.Contains(t, config.body, `"web_push_public_key":"BKey"`)
	require.Regexp(t, `"server_time_ms":\d{13}`, config.body)

	for want, answer := range map[int]reply{
		http.StatusMethodNotAllowed:      f.public(http.MethodGet, "auth/send-email-code", ""),
		http.StatusRequestEntityTooLarge: f.sendCode(strings.Repeat("a", 20_000)),
		http.StatusBadRequest:            f.public(http.MethodPost, "auth/send-email-code", `{"email":"a@example.com"} more`),
		http.StatusNotFound:              f.http(http.MethodGet, f.url+"/api/v1/internal/sessions/"+uuid.NewString(), ""),
	} {
		require.Equal(t, want, answer.status)
		require.Contains(t, answer.body, `{"error":{"code":`)
	}
	require.Empty(t, f.api.received())

	const refusal = `{"error":{"code":"invalid_request","message":"email: not an address"}}`
	f.api.answerWith(http.StatusBadRequest, refusal)
	answer := f.sendCode("nobody", "Accept-Language", "ru", "X-User-ID", uuid.NewString())
	require.Equal(t, []any{http.StatusBadRequest, refusal}, []any{answer.status, answer.body})
	require.Equal(t, "ru", f.api.lastCall().header.Get("Accept-Language"))
	require.Empty(t, f.api.lastCall().header.Get("X-User-ID"))

	f.public(http.MethodPost, "unsubscribe?token=a%2Bb&other=1", "List-Unsubscribe=One-Click")
	require.Equal(t, "/api/v1/public/unsubscribe?token=a%2Bb", f.api.lastCall().target)
	require.Equal(t, "/unsubscribe?token=t", f.public(http.MethodGet, "unsubscribe?token=t", "").header.Get("Location"))
}

// admitted counts the requests that pass before the first 429.
func admitted(t *testing.T, send func(i int) reply) int {
	for i := range 200 {
		if answer := send(i); answer.status != http.StatusOK {
			require.Equal(t, http.StatusTooManyRequests, answer.status)
			require.Contains(t, answer.body, `"rate_limited"`)
			seconds, err := strconv.Atoi(answer.header.Get("Retry-After"))
			require.NoError(t, err)
			require.Positive(t, seconds)
			return i
		}
	}
	return -1
}

func TestSignInLimits(t *testing.T) {
	// At a fifth of the limits, a bucket takes half a minute or more to earn one request back.
	f := newFixture(t, "GATEWAY_TRUSTED_PROXIES=127.0.0.1", "GATEWAY_RATE_LIMIT_SCALE=0.2")
	from := func(format string, i int) []string { return []string{"X-Forwarded-For", fmt.Sprintf(format, i)} }
	spellings := []string{"ann@пример.рф", " ANN@xn--e1afmkfd.xn--p1ai ", "Ann@ПРИМЕР.рф"}
	challenge := uuid.NewString()

	require.Equal(t, guard.CodesPerAddress.Burst/5, admitted(t, func(i int) reply {
		return f.sendCode(spellings[i%3], from("192.0.2.%d", i)...)
	}), "one mailbox, however it is typed")
	require.Equal(t, guard.CodesPerIP.Burst/5, admitted(t, func(i int) reply {
		return f.sendCode(fmt.Sprintf("u%d@example.com", i), from("2001:db8::%d", i+1)...)
	}), "one IPv6 network")
	require.Equal(t, guard.ConfirmsPerChallenge.Burst/5, admitted(t, func(i int) reply {
		id := []string{challenge, strings.ToUpper(challenge)}[i%2]
		return f.public(http.MethodPost, "auth/confirm-email-code", `{"challenge_id":"`+id+`"}`, from("192.0.2.%d", i)...)
	}), "one challenge")
	for _, disguised := range []struct{ route, body string }{
		{"auth/send-email-code", `{"email":"ann@пример.рф","EMAIL":""}`},
		{"auth/send-email-code", "\ufeff" + `{"email":"ann@пример.рф"}`},
		{"auth/confirm-email-code", `{"challenge_id":"` + challenge + `","Challenge_ID":""}`},
	} {
		answer := f.public(http.MethodPost, disguised.route, disguised.body, from("198.51.100.%d", 2)...)
		require.Equal(t, http.StatusTooManyRequests, answer.status, disguised.body)
	}
	require.Equal(t, http.StatusOK, f.sendCode("bystander@example.com", from("198.51.100.%d", 1)...).status)

	keys, err := f.bus.Keys(f.ctx(), "*").Result()
	require.NoError(t, err)
	require.NotContains(t, strings.Join(keys, " "), "example.com")
}

func TestForwardedForIsBelievedOnlyFromProxies(t *testing.T) {
	f := newFixture(t, "GATEWAY_TRUSTED_PROXIES=127.0.0.0/8, 10.0.0.0/8")
	for chain, want := range map[string]string{
		"":                                 "127.0.0.1",
		"203.0.113.9":                      "203.0.113.9",
		"192.0.2.1, 203.0.113.9, 10.0.0.7": "203.0.113.9",
		"[2001:db8::1]:4711":               "2001:db8::1",
		"::ffff:203.0.113.9":               "203.0.113.9",
		"203.0.113.9, not-an-ip, 10.0.0.7": "10.0.0.7",
	} {
		f.sendCode("a@example.com", "X-Forwarded-For", chain)
		require.Equal(t, want, f.api.lastCall().header.Get("X-Forwarded-For"), chain)
	}
}

func TestASlowSenderIsDisconnected(t *testing.T) {
	f := newFixture(t)
	impatient := f.startGateway("GATEWAY_CLIENT_TIMEOUT=2s")
	var connections []net.Conn
	for _, unfinished := range []string{
		"",
		"POST /api/v1/public/auth/send-email-code HTTP/1.1\r\nHost: x\r\n",
		"POST /api/v1/public/auth/send-email-code HTTP/1.1\r\nHost: x\r\nContent-Length: 99\r\n\r\n{",
		"POST /galaxy.edge.v1.EdgeService/SubscribeEvents HTTP/1.1\r\nHost: x\r\nContent-Type: application/connect+proto\r\nContent-Length: 99\r\n\r\n\x00",
	} {
		connection, err := net.Dial("tcp", strings.TrimPrefix(impatient.url, "http://"))
		require.NoError(t, err)
		t.Cleanup(func() { _ = connection.Close() })
		_, err = io.WriteString(connection, unfinished)
		require.NoError(t, err)
		connections = append(connections, connection)
	}
	for i, connection := range connections {
		require.NoError(t, connection.SetReadDeadline(time.Now().Add(patience)))
		_, err := io.ReadAll(connection)
		require.NoError(t, err, "the gateway closes connection %d", i)
	}
}
