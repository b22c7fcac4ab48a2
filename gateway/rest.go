package gateway

import (
	"encoding/json"
	"net/http"
)

// only refuses every other method with a JSON error.
func only(method string, handler http.HandlerFunc) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.Method != method {
			w.Header().Set("Allow", method)
			writeError(w, http.StatusMethodNotAllowed, "method_not_allowed", "this route takes only "+method)
			return
		}
		handler(w, r)
	})
}

// writeError returns the code, for the caller's metrics.
func writeError(w http.ResponseWriter, status int, code, message string) string {
	writeBody(w, status, errorBody(code, message))
	return code
}

func errorBody(code, message string) []byte {
	return mustJSON(map[string]any{"error": map[string]string{"code": code, "message": message}})
}

func writeJSON(w http.ResponseWriter, status int, value any) { writeBody(w, status, mustJSON(value)) }

func writeBody(w http.ResponseWriter, status int, body []byte) {
	w.Header().Set("Content-Type", "application/json")
	w.Header().Set("Cache-Control", "no-store")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.WriteHeader(status)
	_, _ = w.Write(body) // The client has gone; nobody is left to tell.
}

// mustJSON is for the gateway's own values, which hold only strings and integers.
func mustJSON(value any) []byte {
	encoded, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return encoded
}
