package mailbox_test

import (
	"encoding/json"
	"net"
	"net/http"
	"net/http/httptest"
	"net/smtp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"galaxy/deploy/mailbox"
)

func start(t *testing.T) (*mailbox.Mailbox, func(to, message string) error) {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	box, served := new(mailbox.Mailbox), make(chan error)
	go func() { served <- box.ServeSMTP(t.Context(), listener) }()
	t.Cleanup(func() { require.NoError(t, <-served) })
	return box, func(to, message string) error {
		return smtp.SendMail(listener.Addr().String(), nil, "galaxy@example.com", []string{to}, []byte(message))
	}
}

func subjects(t *testing.T, box *mailbox.Mailbox, query string) []string {
	t.Helper()
	recorder := httptest.NewRecorder()
	box.Handler().ServeHTTP(recorder, httptest.NewRequest(http.MethodGet, "/messages?"+query, nil))
	var list struct{ Items []struct{ Subject string } }
	require.NoError(t, json.Unmarshal(recorder.Body.Bytes(), &list))
	require.NotNil(t, list.Items)
	found := []string{}
	for _, item := range list.Items {
		found = append(found, item.Subject)
	}
	return found
}

func TestMessagesAreListedByAddressNewestFirst(t *testing.T) {
	box, send := start(t)
	require.NoError(t, send("ann+a@example.com", "Subject: one\n\n1"))
	require.NoError(t, send("bo@xn--e1afmkfd.example", "Subject: two\n\n2"))
	require.NoError(t, send("ann+a@example.com", "Subject: three\n\n3"))

	require.Equal(t, []string{"three", "one"}, subjects(t, box, "to=Ann%2Ba@Example.com"))
	require.Equal(t, []string{"three", "one"}, subjects(t, box, "to=ann+a@example.com"))
	require.Equal(t, []string{"two"}, subjects(t, box, "to=bo@пример.example"))
	require.Equal(t, []string{"three", "two"}, subjects(t, box, "limit=2"))
	require.Empty(t, subjects(t, box, "to=nobody@example.com"))
}

func TestThePlainTextPartIsDecoded(t *testing.T) {
	box, send := start(t)
	require.NoError(t, send("ann@example.com", `Subject: =?UTF-8?B?0JrQvtC0?=
Message-ID: <1@example.com>
Content-Type: multipart/alternative; boundary=b

--b
Content-Type: text/html

<p>page</p>
--b
Content-Type: text/plain; charset=utf-8
Content-Transfer-Encoding: quoted-printable

=D0=9A=D0=BE=D0=B4
123456
--b--
`))
	message := box.Messages("ann@example.com")[0]
	require.Equal(t, "Код", message.Subject)
	require.Equal(t, "Код\n123456", message.Text)
	require.Equal(t, "<1@example.com>", message.MessageID)
}

func TestAnOversizedMessageIsRefused(t *testing.T) {
	box, send := start(t)
	require.ErrorContains(t, send("ann@example.com", "Subject: big\n\n"+strings.Repeat("0123456789\n", 30_000)), "552")
	require.Empty(t, box.Messages(""))
}
