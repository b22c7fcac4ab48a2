package httpserve

import (
	"bytes"
	"errors"
	"io"
	"net"
	"net/http"
	"sync/atomic"
)

var errNotServing = errors.New("nothing serves this listener now")

// Local is a listener whose server can also be called from inside the process, without a connection.
// While Run serves it, RoundTrip goes through the same handler as a request from outside.
type Local struct {
	net.Listener
	handler atomic.Pointer[http.Handler]
}

// RoundTrip serves the request on the caller's goroutine.
func (l *Local) RoundTrip(request *http.Request) (*http.Response, error) {
	handler := l.handler.Load()
	if handler == nil {
		return nil, &net.OpError{Op: "dial", Net: "local", Err: errNotServing}
	}
	served := *request
	served.RemoteAddr = "127.0.0.1:0"
	if served.Body == nil {
		served.Body = http.NoBody
	}
	w := &answer{header: http.Header{}, status: http.StatusOK}
	(*handler).ServeHTTP(w, &served)
	// What a handler says of work that was cut short is no decision, and a connection would not have carried it.
	if err := request.Context().Err(); err != nil {
		return nil, err
	}
	return &http.Response{StatusCode: w.status, Header: w.header, ContentLength: int64(w.Len()), Body: io.NopCloser(&w.Buffer)}, nil
}

type answer struct {
	bytes.Buffer
	header http.Header
	status int
}

func (a *answer) Header() http.Header    { return a.header }
func (a *answer) WriteHeader(status int) { a.status = status }
