package gateway

import (
	"log/slog"
	"regexp"
	"strings"
	"time"

	"golang.org/x/time/rate"
)

var peerPattern = regexp.MustCompile(`(\d+(\.\d+){3}|\[[[:xdigit:]:.]+(%[^\]]+)?\]):\d+`)

// serverLog takes the complaints of net/http, which name visitors' addresses and which any visitor can cause.
type serverLog struct {
	log       *slog.Logger
	sometimes rate.Sometimes
}

func newServerLog(log *slog.Logger) *serverLog {
	return &serverLog{log: log, sometimes: rate.Sometimes{Interval: time.Second}}
}

func (l *serverLog) Write(line []byte) (int, error) {
	text := peerPattern.ReplaceAllString(strings.TrimSpace(string(line)), "(address)")
	switch {
	case strings.HasPrefix(text, "http: TLS handshake error"): // Scanners cause these all day.
		l.log.Debug(text)
	case strings.Contains(text, "panic serving"):
		l.log.Error(text)
	default:
		l.sometimes.Do(func() { l.log.Warn(text) })
	}
	return len(line), nil
}
