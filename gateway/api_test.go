package gateway_test

import (
	"crypto/ed25519"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"sync"
	"testing"

	"github.com/google/uuid"
	"github.com/stretchr/testify/require"

	"galaxy/wire/bus"
)

const apiToken = "the-gateways-token"

type object = map[string]any

type device struct {
	id, userID uuid.UUID
	key        ed25519.PrivateKey
	revoked    bool
}

type forwarded struct {
	method, target, body string
	header               http.Header
}

// scriptedAPI lets a test do what the real api never does on demand: lose a publication,
// prune a log, hang or answer nonsense. The integration tests run the real one.
type scriptedAPI struct {
	*httptest.Server
	tb testing.TB

	mu      sync.Mutex
	devices map[uuid.UUID]*device
	logs    map[uuid.UUID][]bus.Event
	pruned  int
	lookups int
	calls   []forwarded
	reports []object
	answer  http.HandlerFunc
}

func newScriptedAPI(tb testing.TB) *scriptedAPI {
	a := &scriptedAPI{tb: tb, devices: map[uuid.UUID]*device{}, logs: map[uuid.UUID][]bus.Event{}}
	a.answerWith(http.StatusOK, `{"fine":true}`)
	mux := http.NewServeMux()
	for pattern, serve := range map[string]func(*http.Request) any{
		"GET /api/v1/internal/sessions/{id}": a.session, "POST /api/v1/internal/sessions/check": a.check,
		"GET /api/v1/internal/users/{id}/events": a.events, "POST /api/v1/internal/events/heads": a.heads,
		"POST /api/v1/internal/gateway-reports": a.report,
		"GET /api/v1/internal/web-push-key":     func(*http.Request) any { return object{"public_key": "BKey"} },
	} {
		mux.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) {
			a.mu.Lock()
			defer a.mu.Unlock()
			answer := serve(r)
			if answer == nil || r.Header.Get("X-Gateway-Token") != apiToken {
				w.WriteHeader(http.StatusNotFound)
				answer = object{"error": object{"code": "not_found"}}
			}
			_ = json.NewEncoder(w).Encode(answer)
		})
	}
	mux.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		a.mu.Lock()
		a.calls = append(a.calls, forwarded{r.Method, r.RequestURI, string(body), r.Header})
		answer := a.answer
		a.mu.Unlock()
		answer(w, r)
	})
	a.Server = httptest.NewServer(mux)
	tb.Cleanup(a.Close)
	return a
}

func (a *scriptedAPI) with(change func()) {
	a.mu.Lock()
	defer a.mu.Unlock()
	change()
}

func (a *scriptedAPI) answerWith(status int, body string) {
	a.with(func() {
		a.answer = func(w http.ResponseWriter, _ *http.Request) {
			w.WriteHeader(status)
			_, _ = io.WriteString(w, body)
		}
	})
}

func (a *scriptedAPI) received() (calls []forwarded) {
	a.with(func() { calls = slices.Clone(a.calls) })
	return calls
}

func (a *scriptedAPI) lastCall() forwarded {
	calls := a.received()
	require.NotEmpty(a.tb, calls)
	return calls[len(calls)-1]
}

func (a *scriptedAPI) newDevice() *device {
	_, key, err := ed25519.GenerateKey(nil)
	require.NoError(a.tb, err)
	d := &device{id: uuid.New(), userID: uuid.New(), key: key}
	a.with(func() { a.devices[d.id] = d })
	return d
}

// revoke and record commit a change and return its announcement, for the test to publish or to lose.
func (a *scriptedAPI) revoke(d *device) bus.Message {
	a.with(func() { d.revoked = true })
	return bus.Message{RevokedSessions: []uuid.UUID{d.id}}
}

func (a *scriptedAPI) record(d *device, gameID string) bus.Message {
	a.mu.Lock()
	defer a.mu.Unlock()
	cursor := int64(len(a.logs[d.userID]) + 1)
	event := bus.Event{
		UserID: d.userID, Cursor: cursor, ID: uuid.New(), Type: "game.turn.ready",
		Payload: fmt.Appendf(nil, `{"game_id":%q,"turn":%d}`, gameID, cursor),
	}
	a.logs[d.userID] = append(a.logs[d.userID], event)
	return bus.Message{Events: []bus.Event{event}}
}

func (a *scriptedAPI) session(r *http.Request) any {
	a.lookups++
	d := a.devices[uuid.MustParse(r.PathValue("id"))]
	if d == nil {
		return nil
	}
	return object{"user_id": d.userID, "client_public_key": d.key.Public(), "status": map[bool]string{false: "active", true: "revoked"}[d.revoked]}
}

func idsIn(r *http.Request, field string) []uuid.UUID {
	var body map[string][]uuid.UUID
	_ = json.NewDecoder(r.Body).Decode(&body)
	return body[field]
}

func (a *scriptedAPI) check(r *http.Request) any {
	return object{"active": slices.DeleteFunc(idsIn(r, "device_session_ids"), func(id uuid.UUID) bool { return a.devices[id].revoked })}
}

func (a *scriptedAPI) heads(r *http.Request) any {
	var items []object
	for _, id := range idsIn(r, "user_ids") {
		items = append(items, object{"user_id": id, "head": len(a.logs[id])})
	}
	return object{"items": items}
}

func (a *scriptedAPI) events(r *http.Request) any {
	log := a.logs[uuid.MustParse(r.PathValue("id"))]
	after, err := strconv.Atoi(r.FormValue("after"))
	if err != nil || after < a.pruned || after > len(log) {
		return object{"head": len(log), "refetch": err == nil}
	}
	limit, _ := strconv.Atoi(r.FormValue("limit"))
	return object{"head": len(log), "items": log[after:min(len(log), after+limit)]}
}

func (a *scriptedAPI) report(r *http.Request) any {
	var report object
	_ = json.NewDecoder(r.Body).Decode(&report)
	a.reports = append(a.reports, report)
	return object{}
}
