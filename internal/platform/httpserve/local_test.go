package httpserve_test

import (
	"context"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"galaxy/internal/platform/httpserve"
)

func TestACallInMemoryIsAnsweredLikeOneOverAConnection(t *testing.T) {
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
	require.NoError(t, err)
	local := &httpserve.Local{Listener: listener}
	call := func(ctx context.Context, by http.RoundTripper) (string, error) {
		request, err := http.NewRequestWithContext(ctx, http.MethodPut, "http://"+listener.Addr().String()+"/a%2Fb?c=d", strings.NewReader("body"))
		require.NoError(t, err)
		response, err := by.RoundTrip(request)
		if err != nil {
			return "", err
		}
		defer response.Body.Close()
		body, err := io.ReadAll(response.Body)
		return http.StatusText(response.StatusCode) + " " + response.Header.Get("Seen") + " " + string(body), err
	}
	serving, stop := context.WithCancel(t.Context())
	stopped := make(chan error)
	go func() {
		stopped <- httpserve.Run(serving, local, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Seen", r.Method+r.URL.RequestURI())
			w.WriteHeader(http.StatusConflict)
			_, _ = io.Copy(w, r.Body)
		}), time.Second)
	}()

	for _, by := range []http.RoundTripper{http.DefaultTransport, local} {
		answer, err := call(t.Context(), by)
		require.NoError(t, err)
		assert.Equal(t, "Conflict PUT/a%2Fb?c=d body", answer)
	}
	stop()
	_, err = call(serving, local)
	require.Error(t, err, "a call that was given up has no answer")
	require.NoError(t, <-stopped)
	_, err = call(t.Context(), local)
	require.ErrorContains(t, err, "nothing serves")
}
