package gateway

import (
	"context"
	"errors"
	"net/http"
	"net/netip"
	"strconv"
	"time"

	"connectrpc.com/connect"

	"galaxy/gateway/internal/guard"
	"galaxy/gateway/internal/hub"
	"galaxy/wire/edgev1/edgev1connect"
	"galaxy/wire/envelope"
)

const (
	maxPayloadBytes = 2 << 20
	// maxEnvelopeBytes leaves room for a full payload in base64.
	maxEnvelopeBytes = maxPayloadBytes*4/3 + 8<<10
	compressFrom     = 2 << 10
)

// caller is what an RPC needs from its HTTP request.
type caller struct {
	ip          netip.Addr
	byPublicWay bool
	response    *http.ResponseController
	header      http.Header // of the response
	detachable  *detachable // nil unless the stream may leave net/http
}

type callerKey struct{}

func callerOf(ctx context.Context) caller {
	found, _ := ctx.Value(callerKey{}).(caller)
	return found
}

func (s *server) edgeService() (path string, handler http.Handler) {
	path, service := edgev1connect.NewEdgeServiceHandler(s,
		connect.WithReadMaxBytes(maxEnvelopeBytes),
		connect.WithCompression("gzip", newDecompressor, newCompressor),
		connect.WithCompressMinBytes(compressFrom),
	)
	return path, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		from := caller{s.clientIP(r), s.cameByPublicWay(r), http.NewResponseController(w), w.Header(), asDetachable(w, r)}
		r = r.WithContext(context.WithValue(r.Context(), callerKey{}, from))
		// Only on the copy: net/http looks at the original body to close a connection whose request broke off.
		r.Body = http.MaxBytesReader(w, r.Body, maxEnvelopeBytes)
		if r.TLS != nil {
			body := &upload{ReadCloser: r.Body, uploads: &s.uploads, network: networkOf(from.ip)}
			defer body.release()
			r.Body = body
		}
		if from.detachable != nil {
			w = from.detachable
		}
		service.ServeHTTP(w, r)
	})
}

func malformed(err error) *connect.Error { return connect.NewError(connect.CodeInvalidArgument, err) }

// refusal is the one place where a failure becomes an RPC's error. What it does not know stays in the log.
func (s *server) refusal(ctx context.Context, err error) *connect.Error {
	if known, ok := errors.AsType[*connect.Error](err); ok {
		return known
	}
	if limited, ok := errors.AsType[*guard.LimitedError](err); ok {
		refused := connect.NewError(connect.CodeResourceExhausted, err)
		refused.Meta().Set("Retry-After", retryAfter(limited))
		return refused
	}
	switch {
	case errors.Is(err, envelope.ErrHash):
		return malformed(err)
	case errors.Is(err, envelope.ErrSignature), errors.Is(err, hub.ErrRevoked):
		return connect.NewError(connect.CodeUnauthenticated, err)
	case errors.Is(err, guard.ErrStale):
		refused := connect.NewError(connect.CodeFailedPrecondition, err)
		refused.Meta().Set(envelope.ServerTimeHeader, strconv.FormatInt(s.guard.NowMs(), 10))
		return refused
	case errors.Is(err, guard.ErrReplayed):
		return connect.NewError(connect.CodeAlreadyExists, err)
	case errors.Is(err, hub.ErrTooMany):
		return connect.NewError(connect.CodeResourceExhausted, err)
	case errors.Is(err, hub.ErrClosed), errors.Is(err, hub.ErrUnconfirmed):
		return connect.NewError(connect.CodeUnavailable, err)
	case ctx.Err() != nil:
		return connect.NewError(connect.CodeCanceled, ctx.Err())
	}
	s.logFailure(err)
	return connect.NewError(connect.CodeUnavailable, errUnavailable)
}

var errUnavailable = errors.New("the service is temporarily unavailable")

// logFailure writes at most a line a second, since an outage fails every request alike.
func (s *server) logFailure(err error) {
	s.failureLog.Do(func() { s.log.Warn("requests are failing", "error", err) })
}

func retryAfter(limited *guard.LimitedError) string {
	return strconv.FormatInt(int64((limited.RetryAfter+time.Second-1)/time.Second), 10)
}
